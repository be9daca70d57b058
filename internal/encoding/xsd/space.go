package xsd

import (
	"iter"
	"strings"
)

// whitespace says what becomes of the space in a text before it is judged.
type whitespace int

const (
	preserved whitespace = iota
	replaced             // tabs and line ends become spaces
	collapsed            // and runs of them one, and none is left at either end
)

func (w whitespace) apply(text string) string {
	if w == preserved {
		return text
	}
	if w == collapsed {
		text = trim(text)
	}
	for i := range len(text) {
		switch c := text[i]; {
		case c > ' ':
		case w == replaced && c != ' ':
			return blanks.Replace(text)
		case w == collapsed && (c != ' ' || text[i+1] == ' '):
			return strings.Join(strings.FieldsFunc(text, isSpace), " ")
		}
	}
	return text
}

var blanks = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

// isSpace is narrower than Unicode's notion: a no-break space is text.
func isSpace(r rune) bool { return r == ' ' || r == '\n' || r == '\t' || r == '\r' }

func isBlank(text string) bool {
	for i := range len(text) {
		if text[i] > ' ' {
			return false
		}
	}
	return true
}

func trim(text string) string {
	for text != "" && isSpace(rune(text[0])) {
		text = text[1:]
	}
	for text != "" && isSpace(rune(text[len(text)-1])) {
		text = text[:len(text)-1]
	}
	return text
}

// items yields those of a list.
func items(text string) iter.Seq[string] { return strings.FieldsFuncSeq(text, isSpace) }
