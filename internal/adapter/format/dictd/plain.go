package dictd

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// readPlain reads an article of unknown layout. The lines at its top that repeat a key give the
// headwords their spelling, since dictfmt drops case and punctuation from keys.
func readPlain(d *input.Draft, text string, keys []string) {
	text = strings.TrimSpace(text)
	for {
		line, rest, _ := strings.Cut(text, "\n")
		i := slices.IndexFunc(keys, func(key string) bool { return foldKey(key) == foldKey(line) })
		if i < 0 || rest == "" {
			break
		}
		d.AddText(dataview.Lemma, line)
		keys = slices.Delete(keys, i, i+1)
		text = rest
	}
	for _, key := range keys {
		d.AddText(dataview.Lemma, key)
	}
	d.AddText(dataview.Definition, text)
}

func foldKey(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, word)
}

// cutNumber cuts "1. " or "12." from the start of a line.
func cutNumber(line string) (rest string, found bool) {
	rest = strings.TrimLeft(line, "0123456789")
	if digits := len(line) - len(rest); digits == 0 || digits > 2 || rest != "." && !strings.HasPrefix(rest, ". ") {
		return line, false
	}
	return strings.TrimSpace(rest[1:]), true
}

func enclosed(text, opening, closing string) (parts []string, around string) {
	for {
		before, rest, _ := strings.Cut(text, opening)
		part, after, closed := strings.Cut(rest, closing)
		if !closed {
			return parts, around + text
		}
		parts = append(parts, part)
		around += before
		text = after
	}
}
