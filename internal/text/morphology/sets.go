package morphology

import (
	"fmt"
	"regexp"
	"strings"
)

// sets holds a table's lists of alternatives by their names, which start with $.
type sets map[string][]string

var setName = regexp.MustCompile(`^\$[a-z0-9]+`)

// expand spells out the alternatives in texts: a{b,c{,d}} gives ab, ac and acd.
func (s sets) expand(texts ...string) ([]string, error) {
	var words []string
	for _, text := range texts {
		expanded, rest := s.sequence(text)
		if rest != "" {
			return nil, fmt.Errorf("undefined set or unbalanced brace at %s", rest)
		}
		words = append(words, expanded...)
	}
	return words, nil
}

// sequence expands text up to a comma, a closing brace or an error, and returns the rest.
func (s sets) sequence(text string) (words []string, rest string) {
	words = []string{""}
	for text != "" {
		alternatives, after := s.element(text)
		if alternatives == nil {
			break
		}
		words = product(words, alternatives)
		text = after
	}
	return words, text
}

// element expands the set, braces or literal at the start of text. It returns no words if there is none.
func (s sets) element(text string) (words []string, rest string) {
	switch end := strings.IndexAny(text, "${,}"); {
	case end < 0:
		return []string{text}, ""
	case end > 0:
		return []string{text[:end]}, text[end:]
	case text[0] == '$':
		name := setName.FindString(text)
		return s[name], text[len(name):]
	case text[0] == '{':
		return s.braces(text)
	}
	return nil, text
}

func (s sets) braces(text string) (words []string, rest string) {
	for {
		alternative, after := s.sequence(text[1:])
		words = append(words, alternative...)
		if strings.HasPrefix(after, "}") {
			return words, after[1:]
		}
		if !strings.HasPrefix(after, ",") {
			return nil, text
		}
		text = after
	}
}

func product(heads, tails []string) []string {
	words := make([]string, 0, len(heads)*len(tails))
	for _, head := range heads {
		for _, tail := range tails {
			words = append(words, head+tail)
		}
	}
	return words
}
