package fcsql

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// RenameLayers replaces the layer names in the text of a valid query, and leaves the rest as it was
// written. A bare pattern such as "dog" has no name to replace.
func RenameLayers(text string, rename func(Layer) Layer) string {
	source, err := tokens.LexString("", text)
	if err != nil {
		return text
	}
	all, err := lexer.ConsumeAll(source)
	if err != nil {
		return text
	}
	all = slices.DeleteFunc(all, func(t lexer.Token) bool { return t.Type == spaceToken })

	var renamed strings.Builder
	copied := 0
	for i := 1; i < len(all); i++ {
		identifier := all[i-1]
		if operator := all[i].Value; identifier.Type != nameToken || operator != "=" && operator != "!=" {
			continue
		}
		layer := Layer{Identifier: identifier.Value}
		start := identifier.Pos.Offset
		if i >= 3 && all[i-2].Value == ":" {
			layer.Qualifier = all[i-3].Value
			start = all[i-3].Pos.Offset
		}
		if other := rename(layer); other != layer && start >= copied {
			renamed.WriteString(text[copied:start])
			renamed.WriteString(other.String())
			copied = identifier.Pos.Offset + len(identifier.Value)
		}
	}
	return renamed.String() + text[copied:]
}
