package tree

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Pattern is a path in a small part of XPath: steps with / and //, the names a, @a, * and (a|b),
// the tests [a], [a="text"] and [not(…)], and a closing text(). Prefixes are ignored, names are
// compared by [Key], and texts without regard to case. A relative path starts within the root.
type Pattern []step

type step struct {
	keys     []string // nil for any element
	anywhere bool     // below the step before, and not only directly
	tests    []test
}

type test struct {
	key, text string
	negated   bool
}

var (
	stepSyntax = regexp.MustCompile(`^(//?)(\*|[@\pL\d_:.-]+|\([@\pL\d_:.|-]+\))((?:\[[^\]]*\])*)`)
	testSyntax = regexp.MustCompile(`^\[\s*(not\()?(?:\./)?([@\pL_][\pL\d_:.-]*)\s*(?:=\s*(?:"([^"]*)"|'([^']*)'))?\)?\s*\]`)
	prefix     = regexp.MustCompile(`[\w.-]+:`)
)

// WithoutPrefixes returns a path with local names only.
func WithoutPrefixes(path string) string { return prefix.ReplaceAllString(path, "") }

// Compile parses a pattern.
func Compile(path string) (Pattern, error) {
	rest, allText := strings.CutSuffix(path, "//text()")
	if rest = strings.TrimSuffix(rest, "/text()"); allText {
		rest += "//*"
	}
	if !strings.HasPrefix(rest, "/") {
		rest = "/*/" + rest
	}
	var p Pattern
	for rest != "" {
		m := stepSyntax.FindStringSubmatch(rest)
		if m == nil || strings.Contains(m[2], "::") || strings.Trim(m[2], ".") == "" {
			return nil, unsupported(path, rest)
		}
		s := step{anywhere: m[1] == "//"}
		if m[2] != "*" {
			s.keys = strings.Split(Key(WithoutPrefixes(strings.Trim(m[2], "()"))), "|")
		}
		for tests := m[3]; tests != ""; {
			t := testSyntax.FindStringSubmatch(tests)
			if t == nil {
				return nil, unsupported(path, tests)
			}
			s.tests, tests = append(s.tests, test{Key(WithoutPrefixes(t[2])), t[3] + t[4], t[1] != ""}), tests[len(t[0]):]
		}
		p, rest = append(p, s), rest[len(m[0]):]
	}
	return p, nil
}

func unsupported(path, rest string) error {
	return fmt.Errorf(`the path %q is not understood from %q on; use only names, *, /, //, [@name="text"] and text()`, path, rest)
}

// Patterns compiles paths of the program's own, which are separated by white space.
func Patterns(paths string) (patterns []Pattern) {
	for path := range strings.FieldsSeq(paths) {
		p, err := Compile(path)
		if err != nil {
			panic(err)
		}
		patterns = append(patterns, p)
	}
	return patterns
}

// An Index lists the nodes of a tree by key. A pattern is matched from its last step upwards, so
// that one which names nothing in the tree costs one look-up.
type Index struct {
	root  *Node
	all   []*Node
	byKey map[string][]*Node
}

// NewIndex indexes root and all below it.
func NewIndex(root *Node) *Index {
	x := &Index{root: root, byKey: make(map[string][]*Node, 64)}
	x.add(root)
	return x
}

func (x *Index) add(n *Node) {
	x.all, x.byKey[n.Key] = append(x.all, n), append(x.byKey[n.Key], n)
	for _, c := range n.Children {
		x.add(c)
	}
}

// Find returns the nodes that match: by pattern, then by the name in its last step, then as in the document.
func (x *Index) Find(patterns ...Pattern) (found []*Node) {
	for _, p := range patterns {
		last := p[len(p)-1]
		if last.keys == nil {
			found = x.filter(found, x.all, p)
		}
		for _, key := range last.keys {
			found = x.filter(found, x.byKey[key], p)
		}
	}
	return found
}

func (x *Index) filter(found, candidates []*Node, p Pattern) []*Node {
	var (
		parent *Node // siblings share the answer, so that a test of their parent is made once
		placed bool
	)
	for i, n := range candidates {
		if i == 0 || n.Parent != parent {
			parent, placed = n.Parent, x.placed(n, p)
		}
		if placed && p[len(p)-1].matches(n) {
			found = append(found, n)
		}
	}
	return found
}

// placed reports whether the ancestors of n match all but the last step of p.
func (x *Index) placed(n *Node, p Pattern) bool {
	anywhere, before := p[len(p)-1].anywhere, p[:len(p)-1]
	if len(before) == 0 {
		return anywhere || n == x.root
	}
	for n != x.root {
		n = n.Parent
		if before[len(before)-1].matches(n) && x.placed(n, before) {
			return true
		}
		if !anywhere {
			break
		}
	}
	return false
}

func (s *step) matches(n *Node) bool {
	if s.keys == nil && n.IsAttribute() || s.keys != nil && !slices.Contains(s.keys, n.Key) {
		return false
	}
	for _, t := range s.tests {
		if t.finds(n) == t.negated {
			return false
		}
	}
	return true
}

func (t test) finds(n *Node) bool {
	for _, c := range n.Children {
		if c.Key == t.key && (t.text == "" || strings.EqualFold(c.Text, t.text)) {
			return true
		}
		if strings.HasPrefix(t.key, "@") && !c.IsAttribute() { // attributes come first
			break
		}
	}
	return false
}
