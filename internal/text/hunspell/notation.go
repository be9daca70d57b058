package hunspell

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/text/fold"
)

// A notation is how the two files write text, flags and morphological fields.
type notation struct {
	decoder           *encoding.Decoder // nil for UTF-8
	splitFlags        flagSyntax
	roles             map[flag]role
	flagAliases       []string // AF
	morphologyAliases []string // AM
}

// setEncoding takes the names of the SET directive, two of which are peculiar to Hunspell.
func (n *notation) setEncoding(name string) error {
	name = strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(name), "microsoft-"), "-2533")
	switch name {
	case "utf-8":
		n.decoder = nil
		return nil
	case "tis620":
		name = "tis-620"
	}
	codePage, err := charset.Lookup(name)
	if err != nil {
		return err
	}
	n.decoder = codePage.NewDecoder()
	return nil
}

// decode returns text in UTF-8. It copies the text, so that the file is not kept in memory.
func (n *notation) decode(text string) string {
	if n.decoder == nil || fold.IsASCII(text) {
		return strings.Clone(text)
	}
	decoded, _ := n.decoder.String(text) // a decoder replaces what is invalid, and does not fail
	return decoded
}

// flagSet parses flags, or their alias.
func (n *notation) flagSet(text string) flagSet {
	if len(n.flagAliases) > 0 {
		text, _ = resolveAlias(text, n.flagAliases)
	}
	set := flagSet{sorted: n.splitFlags(text)}
	slices.Sort(set.sorted)
	for f, r := range n.roles {
		if set.has(f) {
			set.roles |= r
		}
	}
	return set
}

// morphology parses morphological fields, or their alias. A field that starts with # begins a comment.
func (n *notation) morphology(items []string) string {
	comment := slices.IndexFunc(items, func(item string) bool { return item[0] == '#' })
	if comment >= 0 {
		items = items[:comment]
	}
	text := strings.Join(items, " ")
	resolved, isAlias := resolveAlias(text, n.morphologyAliases)
	if isAlias {
		return resolved
	}
	return n.decode(text)
}

// resolveAlias returns the row of a table whose number, from 1, is in text.
func resolveAlias(text string, table []string) (string, bool) {
	number, ok := leadingNumber(text)
	if !ok || number < 1 || number > len(table) {
		return "", false
	}
	return table[number-1], true
}
