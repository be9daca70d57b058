package input

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// Split cuts text at each of the ASCII separators outside brackets, and returns the trimmed parts
// that are not blank. A comma separates only before a space, so "1,5" stays whole.
func Split(text, separators string) []string {
	var parts []string
	start, depth := 0, 0
	cut := func(end int) {
		if part := strings.TrimSpace(text[start:end]); part != "" {
			parts = append(parts, part)
		}
		start = end + 1
	}
	for i := range len(text) {
		switch c := text[i]; c {
		case '(', '[', '{', '<':
			depth++
		case ')', ']', '}', '>':
			depth = max(depth-1, 0)
		default:
			if depth == 0 && strings.IndexByte(separators, c) >= 0 && (c != ',' || strings.HasPrefix(text[i:], ", ")) {
				cut(i)
			}
		}
	}
	cut(len(text))
	return parts
}

// Equivalents splits a list of words. Semicolons and vertical bars always separate them; commas do so
// only if each part has at most three words before any parenthesis, so that a paraphrase stays whole.
func Equivalents(text string) []string {
	if !strings.ContainsAny(text, ",;|") {
		return []string{text}
	}
	var words []string
	for _, group := range Split(text, ";|") {
		parts := Split(group, ",")
		for _, part := range parts {
			if bare, _, _ := strings.Cut(part, " ("); len(strings.Fields(bare)) > 3 || strings.ContainsAny(part, "!?:") {
				parts = []string{group}
				break
			}
		}
		words = append(words, parts...)
	}
	return words
}

// WebURL returns text if it is an HTTP or HTTPS URL, and else "".
func WebURL(text string) string {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://") {
		return text
	}
	return ""
}

// ByName inverts a table that maps each meaning to a space-separated list of names.
func ByName[Meaning comparable](names map[Meaning]string) map[string]Meaning {
	meanings := map[string]Meaning{}
	for meaning, list := range names {
		for name := range strings.FieldsSeq(list) {
			meanings[name] = meaning
		}
	}
	return meanings
}

// Synset30 returns the senseRef for a synset of Princeton WordNet 3.0, such as 02084071-n.
func Synset30(id string) dataview.Value { return term("http://wordnet-rdf.princeton.edu/pwn30/", id) }

// ILI returns the senseRef for a concept of the Interlingual Index, such as i46360.
func ILI(id string) dataview.Value { return term("http://globalwordnet.org/ili/", id) }

func term(vocabulary, id string) dataview.Value {
	return dataview.Value{Text: id, VocabRef: vocabulary, VocabValueRef: vocabulary + id}
}

var (
	iliID    = regexp.MustCompile(`^i\d+$`)
	synsetID = regexp.MustCompile(`^\d{8}-[nvars]$`)
)

// SenseRef returns the senseRef for an ID whose vocabulary the source does not name.
// Synset offsets are assumed to be those of WordNet 3.0, on which the wordnets of other languages build.
func SenseRef(id string) dataview.Value {
	switch {
	case iliID.MatchString(id):
		return ILI(id)
	case synsetID.MatchString(id):
		return Synset30(id)
	}
	return dataview.Value{Text: id, VocabValueRef: WebURL(id)}
}
