package input

import "strings"

// Split cuts text at each of the ASCII separators that stands outside brackets, and returns the
// parts that are not blank, trimmed. A comma separates only before a space, unlike that in "1,5".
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

// Equivalents returns the words that text lists. Semicolons and bars always separate them; commas
// do so only between parts of up to three words and a remark, so that a paraphrase stays whole.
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

// ByName inverts a table that lists, for each meaning, its names with spaces between them.
func ByName[Meaning comparable](names map[Meaning]string) map[string]Meaning {
	meanings := map[string]Meaning{}
	for meaning, list := range names {
		for name := range strings.FieldsSeq(list) {
			meanings[name] = meaning
		}
	}
	return meanings
}
