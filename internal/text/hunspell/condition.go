package hunspell

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A condition is a pattern for the end of a word at which an affix attaches, such as [^aeiou]y.
type condition []characterClass

type characterClass struct {
	members string
	negated bool
}

func (c characterClass) matches(r rune) bool { return strings.ContainsRune(c.members, r) != c.negated }

// parseCondition lets the end of the pattern close an open bracket, as some dictionaries rely on.
func parseCondition(pattern string) condition {
	if pattern == "." {
		return nil
	}
	var classes condition
	for pattern != "" {
		_, size := utf8.DecodeRuneInString(pattern)
		class := characterClass{members: pattern[:size]}
		pattern = pattern[size:]
		switch class.members {
		case ".":
			class = characterClass{negated: true}
		case "[":
			class.members, pattern, _ = strings.Cut(pattern, "]")
			class.members, class.negated = strings.CutPrefix(class.members, "^")
		}
		classes = append(classes, class)
	}
	return classes
}

func (c condition) matchesStart(word string) bool {
	for _, class := range c {
		r, size := utf8.DecodeRuneInString(word)
		if size == 0 || !class.matches(r) {
			return false
		}
		word = word[size:]
	}
	return true
}

func (c condition) matchesEnd(word string) bool {
	for _, class := range slices.Backward(c) {
		r, size := utf8.DecodeLastRuneInString(word)
		if size == 0 || !class.matches(r) {
			return false
		}
		word = word[:len(word)-size]
	}
	return true
}
