package fill

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// coded returns the target for a field whose values come as a code, a name, or both. Of both, it
// takes the code.
func coded(f record.Field) Target {
	return func(r *record.Record, nodes []*tree.Node) (said bool) {
		values, groups := make([]string, len(nodes)), map[*tree.Node]tally{}
		for i, n := range nodes {
			values[i] = codeOrName(n)
			groups[groupOf(n)] = groups[groupOf(n)].with(n.Key, values[i])
		}
		for i, n := range nodes {
			// In a list of elements of one name, a code and a name are two different things.
			if g := groups[groupOf(n)]; isCode(values[i]) || g.codes < g.names || g.codeKey == n.Key {
				said = add(r, f, record.Value{Original: values[i]}) || said
			}
		}
		return said
	}
}

// A tally counts the codes and the names that stand side by side.
type tally struct {
	codes, names int
	codeKey      string
}

func (t tally) with(key, value string) tally {
	if isCode(value) {
		t.codes, t.codeKey = t.codes+1, key
	} else if !isPlaceholder(value) && !noLanguage.MatchString(value) {
		t.names++
	}
	return t
}

// groupOf returns the parent of n, passing over a wrapper for a code such as CMDI's ISO639.
func groupOf(n *tree.Node) *tree.Node {
	if p := n.Parent; p != nil && strings.HasPrefix(p.Key, "iso") {
		return p.Parent
	}
	return n.Parent
}

func codeOrName(n *tree.Node) string {
	code := n.Value("@code", "@olaclanguage", "@ident", "code", "alternatename", "languageid", "id", "identifier")
	if text := oneLine(name(n)); text != "" && !isCode(code) {
		return text
	}
	return code
}

var (
	codeShape  = regexp.MustCompile(`^(\S+[:/#])?([a-z]{2,3}|[A-Z]{2,3})([-_]\w+)*$`)
	noLanguage = regexp.MustCompile(`(?i)(^|[:/])(und|mis|xxx?|q[a-t][a-z])$`)
)

// isCode is true of "deu", "de-AT", "DE" and "ISO639-3:deu", but not of the codes that name nothing.
func isCode(text string) bool { return codeShape.MatchString(text) && !noLanguage.MatchString(text) }
