package lexcql

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A pattern is a term with its escapes resolved: literal pieces, and masks between them.
type pattern []piece

// A piece is a mask, or else literal text.
type piece struct {
	mask rune
	text string
}

const (
	anyRun = '*'
	anyOne = '?'
)

func parsePattern(term Word, unmasked, honorWhitespace bool) (pattern, error) {
	var p pattern
	var literal strings.Builder
	flush := func() {
		if literal.Len() > 0 {
			p = append(p, piece{text: norm.NFC.String(literal.String())})
			literal.Reset()
		}
	}
	escapable := `*?"\`
	if unmasked {
		escapable = `"\`
	}
	if i := badEscape(term.Text); i >= 0 && !unmasked {
		return nil, newError(codeEscape, Word{term.Text, term.Pos + utf8.RuneCountInString(term.Text[:i])}, msgInvalidEscape)
	}
	text := term.Text
	if !honorWhitespace {
		text = collapseSpace(text)
	}
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && i+1 < len(text) && strings.IndexByte(escapable, text[i+1]) >= 0:
			i++
			literal.WriteByte(text[i])
		case !unmasked && (c == anyRun || c == anyOne):
			flush()
			p = append(p, piece{mask: rune(c)})
		default:
			literal.WriteByte(c)
		}
	}
	flush()
	return p, nil
}

// badEscape returns the offset of the first backslash that escapes nothing, or -1.
func badEscape(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' {
			continue
		}
		i++
		if i == len(text) || strings.IndexByte(`*?"\`, text[i]) < 0 {
			return i - 1
		}
	}
	return -1
}

func (p pattern) masked() bool {
	return slices.ContainsFunc(p, func(part piece) bool { return part.mask != 0 })
}

func (p pattern) anywhere() pattern {
	return slices.Concat(pattern{{mask: anyRun}}, p, pattern{{mask: anyRun}})
}

// match needs to go back to the last * only, so its time is at most the product of the lengths.
func (p pattern) match(text string) bool {
	next, star, resume := 0, -1, ""
	for {
		switch {
		case next == len(p):
			if text == "" || star == len(p)-1 && star >= 0 {
				return true
			}
		case p[next].mask == anyRun && next == len(p)-2 && p[next+1].mask == 0:
			return strings.HasSuffix(text, p[next+1].text)
		case p[next].mask == anyRun:
			next, star, resume = next+1, next, text
			continue
		case p[next].mask == anyOne && text != "":
			next++
			text = dropRune(text)
			continue
		case p[next].mask == 0 && strings.HasPrefix(text, p[next].text):
			next, text = next+1, text[len(p[next].text):]
			continue
		}
		if resume == "" {
			return false
		}
		resume = dropRune(resume)
		next, text = star+1, resume
	}
}

func dropRune(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return text[size:]
}

// words splits p as text is split, with each mask taken as part of a word.
func (p pattern) words() []pattern {
	var list []pattern
	open := false // whether the last word can go on
	extend := func(part piece) {
		if !open {
			list = append(list, nil)
		}
		list[len(list)-1] = append(list[len(list)-1], part)
	}
	for _, part := range p {
		if part.mask != 0 {
			extend(part)
			open = true
			continue
		}
		end := 0
		for start, word := range Words(part.text) {
			open = open && start == 0
			extend(piece{text: word})
			end = start + len(word)
		}
		open = end == len(part.text)
	}
	return list
}

// A tieredPattern compares a pattern and a text under increasingly loose normalisations, and stops at the first
// match.
type tieredPattern []tier

type tier struct {
	step
	pattern pattern
}

func newTieredPattern(p pattern, steps []step) tieredPattern {
	var l tieredPattern
	for _, s := range steps {
		r := tier{s, slices.Clone(p)}
		for i, part := range r.pattern {
			r.pattern[i].text = s.apply(part.text)
		}
		if p.masked() {
			r.grade = Partial
		}
		l = append(l, r)
	}
	return l
}

func (l tieredPattern) grade(text string) Grade {
	for _, r := range l {
		if r.pattern.match(r.apply(text)) {
			return r.grade
		}
	}
	return NoMatch
}

// A phrase matches consecutive words anywhere in a text.
type phrase []tieredPattern

func (p phrase) grade(text string) Grade {
	words := make([]string, 0, 64)
	for _, word := range Words(text) {
		words = append(words, word)
	}
	for ; len(words) >= len(p); words = words[1:] {
		if slices.EqualFunc(p, words[:len(p)], func(l tieredPattern, word string) bool { return l.grade(word) != NoMatch }) {
			return Partial
		}
	}
	return NoMatch
}
