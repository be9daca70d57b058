package fill

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// coded returns the target for a field whose values are codes, names, or both. It prefers the code.
func coded(f record.Field) Target {
	return func(r *record.Record, nodes []*tree.Node) (added bool) {
		values := make([]string, len(nodes))
		codes := make([]bool, len(nodes))
		groups := map[*tree.Node]siblingCounts{}
		for i, n := range nodes {
			values[i] = codeOrName(n)
			codes[i] = isCode(values[i])
			groups[groupOf(n)] = groups[groupOf(n)].with(values[i], codes[i])
		}
		for i, n := range nodes {
			if codes[i] || !groups[groupOf(n)].covers(n) {
				added = add(r, f, record.Value{Original: values[i]}) || added
			}
		}
		return added
	}
}

type siblingCounts struct{ codes, names int }

func (t siblingCounts) with(value string, isCode bool) siblingCounts {
	if isCode {
		t.codes++
	} else if !isPlaceholder(value) {
		t.names++
	}
	return t
}

// covers reports whether the codes make a sibling name redundant. Elements that are not
// marked as names, such as Dublin Core's, are each a separate value.
func (t siblingCounts) covers(name *tree.Node) bool {
	if t.codes == 0 {
		return false
	}
	parent := groupOf(name).Key // one language's element may give its name in several languages
	return strings.HasSuffix(parent, "language") || strings.HasSuffix(parent, "country") || t.codes >= t.names && strings.HasSuffix(name.Key, "name")
}

// groupOf returns the parent of n, skipping a wrapper for a code such as CMDI's ISO639.
func groupOf(n *tree.Node) *tree.Node {
	if p := n.Parent; p != nil && p.Parent != nil && strings.HasPrefix(p.Key, "iso") {
		return p.Parent
	}
	return n.Parent
}

func codeOrName(n *tree.Node) string {
	code := n.Value("@code", "@olaclanguage", "@ident", "code", "alternatename", "languageid", "id", "identifier")
	if text := oneLine(name(n)); text != "" && (code == "" || !isCode(code)) {
		return text
	}
	return code
}

var (
	codeShape  = regexp.MustCompile(`^(\S+[:/#])?([a-z]{2,3}|[A-Z]{2,3})([-_]\w+)*$`)
	noLanguage = regexp.MustCompile(`(?i)(^|[:/])(und|mis|xxx?|q[a-t][a-z])$`)
)

// isCode is true of "deu", "de-AT", "DE" and "ISO639-3:deu", but not of codes for an unknown or private-use language.
func isCode(text string) bool { return codeShape.MatchString(text) && !noLanguage.MatchString(text) }
