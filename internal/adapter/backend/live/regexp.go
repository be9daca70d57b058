package live

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Regexps returns the sieve as expressions that must all be found in a text. They use only classes,
// groups and anchors, which POSIX, PCRE and XPath read alike, and rely on no engine's idea of case.
func (s Sieve) Regexps() []string {
	var exprs []string
	for _, need := range s.Needs {
		var alternatives []string
		for _, p := range need {
			alternatives = append(alternatives, s.alphabet.regexp(p))
		}
		exprs = append(exprs, strings.Join(alternatives, "|"))
	}
	return exprs
}

// maxRegexp is in bytes. Engines compile ten times as much, and past that some silently find nothing.
const maxRegexp = 5000

func (a *alphabet) regexp(p Part) string {
	for {
		n := utf8.RuneCountInString(p.Key)
		if expr := a.spell(p).regexp(); len(expr) <= maxRegexp || n == 1 {
			return expr
		}
		p = p.first(n * 2 / 3)
	}
}

// A spelling is the ways to write a part.
type spelling struct {
	Part
	letters []letter
	// solid holds characters that cannot come between two letters. Listing all of Unicode's would
	// be long, so these are ASCII, the neighbours of the letters, and their ligatures.
	solid []rune
}

type letter struct {
	chars     []rune // that stand for this letter alone
	ligatures []rune // that stand for it and the next
}

func (a *alphabet) spell(p Part) spelling {
	key := []rune(p.Key)
	s := spelling{Part: p, letters: make([]letter, len(key))}
	const block = 128
	blocks := []rune{0}
	for i, r := range key {
		s.letters[i].chars = []rune{r}
		if !slices.Contains(blocks, r/block) {
			blocks = append(blocks, r/block)
		}
	}
	for _, b := range blocks {
		for r := b * block; r < (b+1)*block; r++ {
			if unicode.IsGraphic(r) && a.key(string(r)) != "" {
				s.solid = append(s.solid, r)
			}
		}
	}
	for _, g := range a.glyphs() {
		s.place(g, key)
	}
	for _, l := range s.letters {
		s.solid = append(s.solid, l.ligatures...)
	}
	return s
}

// place notes g wherever it fits the key. At an open end it may stick out, as æ does in *e.
func (s *spelling) place(g glyph, key []rune) {
	first, last := 0, len(key)-len(g.key)
	if s.Start == Anywhere {
		first = 1 - len(g.key)
	}
	if s.End == Anywhere {
		last = len(key) - 1
	}
	for at := first; at <= last; at++ {
		from, to := max(at, 0), min(at+len(g.key), len(key))
		if !slices.Equal(key[from:to], g.key[from-at:to-at]) {
			continue
		}
		if to-from == 1 {
			s.letters[from].chars = append(s.letters[from].chars, g.char)
		}
		for i := from; i < to-1; i++ {
			s.letters[i].ligatures = append(s.letters[i].ligatures, g.char)
		}
	}
}

func (s spelling) regexp() string {
	var b strings.Builder
	for rest := s.letters; len(rest) > 0; {
		n := 1 + slices.IndexFunc(rest, func(l letter) bool { return l.ligatures == nil })
		gap, run := s.run(rest[:n])
		if b.Len() > 0 || s.Start == OfText {
			b.WriteString(gap)
		}
		b.WriteString(run)
		rest = rest[n:]
	}
	expr := b.String()

	// Only ASCII letters and digits surely go on with a word, and not even they in the scripts
	// without spaces, which start with Thai.
	const thai = 0x0E00
	spaced := !strings.ContainsFunc(s.Key, func(r rune) bool { return r >= thai })
	boundary := class("^", slices.DeleteFunc(slices.Clone(s.solid), func(r rune) bool {
		return r >= utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}))
	if s.Start == OfText {
		expr = "^" + expr
	} else if s.Start == OfWord && spaced {
		expr = "(^|" + boundary + ")" + expr
	}
	if s.End == OfText {
		expr += class("^", s.solid) + "*$"
	} else if s.End == OfWord && spaced {
		expr += "(" + boundary + "|$)"
	}
	return expr
}

// run matches letters that ligatures may join: one by one, or else in any order around a ligature,
// since the exact ways to split "sssss" are too many to list. The gap that goes before and between
// them holds none of them. Otherwise PCRE would try every way to place them, give up, and find nothing.
func (s spelling) run(letters []letter) (gap, expr string) {
	var singly []string
	var chars, ligatures []rune
	for _, l := range letters {
		singly = append(singly, class("", l.chars))
		chars, ligatures = append(chars, l.chars...), append(ligatures, l.ligatures...)
	}
	gap = class("^", slices.Concat(s.solid, chars, ligatures)) + "*"
	if len(letters) == 1 {
		return gap, singly[0]
	}
	return gap, fmt.Sprintf("(%s|(%s%s)*%s(%[3]s%[5]s)*)",
		strings.Join(singly, gap), class("", chars), gap, class("", ligatures), class("", slices.Concat(chars, ligatures)))
}

func class(negation string, chars []rune) string {
	chars = slices.Compact(slices.Sorted(slices.Values(chars)))
	var b strings.Builder
	write := func(r rune) {
		if strings.ContainsRune(`\[]^-`, r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	for len(chars) > 0 {
		n := 1
		for n < len(chars) && chars[n] == chars[n-1]+1 {
			n++
		}
		if write(chars[0]); n > 2 {
			b.WriteByte('-')
		}
		if n > 1 {
			write(chars[n-1])
		}
		chars = chars[n:]
	}
	return "[" + negation + b.String() + "]"
}
