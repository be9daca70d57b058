package tree

import (
	"fmt"
	"regexp"
	"strings"
)

// A Pattern is a path in a small part of XPath: steps with / and //, the names a, @a, * and (a|b),
// the tests [a], [a="text"] and [not(…)], and a closing text(). Prefixes are ignored, names are
// compared by [Key], and texts without regard to case. A relative path starts within the root.
type Pattern []step

type step struct {
	keys     []string // nil for any element
	anywhere bool     // any descendant of the previous step, not only a child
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
	rest = strings.TrimSuffix(rest, "/text()")
	if allText {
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
			s.tests = append(s.tests, test{Key(WithoutPrefixes(t[2])), t[3] + t[4], t[1] != ""})
			tests = tests[len(t[0]):]
		}
		p = append(p, s)
		rest = rest[len(m[0]):]
	}
	return p, nil
}

func unsupported(path, rest string) error {
	return fmt.Errorf(`the path %q has unsupported syntax at %q; use only names, *, /, //, [@name="text"] and text()`, path, rest)
}

// Patterns compiles built-in paths, which are separated by white space. It panics if one is invalid.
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
