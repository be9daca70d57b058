package live

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/lexcql"
)

// Regexps returns the prefilter as expressions that must all match. They use only classes, groups and
// anchors, which mean the same in POSIX, PCRE and XPath, and do not rely on an engine's case folding.
func (s Prefilter) Regexps() []string {
	var exprs []string
	for _, need := range s.Requirements {
		var alternatives []string
		for _, p := range need {
			alternatives = append(alternatives, s.alphabet.regexp(p))
		}
		exprs = append(exprs, strings.Join(alternatives, "|"))
	}
	return exprs
}

// maxRegexp is in bytes. Engines compile about ten times as much; beyond that, some silently match nothing.
const maxRegexp = 5000

func (a *alphabet) regexp(p Part) string {
	for {
		n := utf8.RuneCountInString(p.Key)
		if expr := a.spell(p).regexp(); len(expr) <= maxRegexp || n == 1 {
			return expr
		}
		p = p.truncate(n * 2 / 3)
	}
}

// A spelling holds all ways to write a [Part].
type spelling struct {
	Part
	letters []letter
	// significant holds characters that cannot occur between two letters of the key. A complete list
	// would be too long, so it has ASCII, the Unicode neighbours of the letters, and their ligatures.
	significant []rune
}

type letter struct {
	chars     []rune // that fold to this letter alone
	ligatures []rune // that fold to this letter and the next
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
				s.significant = append(s.significant, r)
			}
		}
	}
	for _, g := range a.foldedChars() {
		s.place(g, key)
	}
	for _, l := range s.letters {
		s.significant = append(s.significant, l.ligatures...)
	}
	return s
}

// place records g wherever it fits the key. It may extend past an unanchored end, as æ does in *e.
func (s *spelling) place(g foldedChar, key []rune) {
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
		if b.Len() > 0 || s.Start == AtTextEdge {
			b.WriteString(gap)
		}
		b.WriteString(run)
		rest = rest[n:]
	}
	expr := b.String()

	// Only ASCII letters and digits are certain to continue a word, and not even they in scripts
	// written without spaces. Thai is the first of those in Unicode.
	const thai = 0x0E00
	spaced := !strings.ContainsFunc(s.Key, func(r rune) bool { return r >= thai })
	boundary := class("^", slices.DeleteFunc(slices.Clone(s.significant), func(r rune) bool {
		return r >= utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}))
	if s.Start == AtTextEdge {
		expr = "^" + expr
	} else if s.Start == AtWordEdge && spaced {
		expr = "(^|" + boundary + ")" + expr
	}
	if s.End == AtTextEdge {
		expr += class("^", s.significant) + "*$"
	} else if s.End == AtWordEdge && spaced {
		expr += "(" + boundary + "|$)"
	}
	return expr
}

// run matches letters that ligatures may join: either one by one, or in any order around a ligature,
// since there are too many ways to split "sssss" to list them. The gap before and between them matches
// none of them. Otherwise PCRE would backtrack until it reaches its limit, and report no match.
func (s spelling) run(letters []letter) (gap, expr string) {
	var singly []string
	var chars, ligatures []rune
	for _, l := range letters {
		singly = append(singly, class("", l.chars))
		chars = append(chars, l.chars...)
		ligatures = append(ligatures, l.ligatures...)
	}
	gap = class("^", slices.Concat(s.significant, chars, ligatures)) + "*"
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
		write(chars[0])
		if n > 2 {
			b.WriteByte('-')
		}
		if n > 1 {
			write(chars[n-1])
		}
		chars = chars[n:]
	}
	return "[" + negation + b.String() + "]"
}

// An alphabet maps the letters of a key to the characters that fold to them.
type alphabet struct {
	// respelled holds the letters that spelling rules may add or remove. They are ignored.
	respelled   string
	foldedChars func() []foldedChar
}

// A foldedChar is a character that differs from its key, such as Ä, ſ, ß, ﬁ or a Hangul syllable.
type foldedChar struct {
	char rune
	key  []rune
}

// maxFoldedChar is the end of the planes in which characters have a case or a decomposition.
const maxFoldedChar = 0x2FFFF

func newAlphabet(spelling map[string]string) *alphabet {
	a := new(alphabet)
	for from, to := range spelling {
		a.respelled += lexcql.Key(from + to)
	}
	a.foldedChars = defaultFoldedChars
	if a.respelled != "" {
		a.foldedChars = sync.OnceValue(a.findFoldedChars)
	}
	return a
}

var defaultFoldedChars = sync.OnceValue(new(alphabet).findFoldedChars)

func (a *alphabet) findFoldedChars() (foldedChars []foldedChar) {
	for r := range rune(maxFoldedChar + 1) {
		if key := a.key(string(r)); key != "" && key != string(r) && utf8.ValidRune(r) {
			foldedChars = append(foldedChars, foldedChar{r, []rune(key)})
		}
	}
	return foldedChars
}

// key also leaves out the control characters, which normalisation removes.
func (a *alphabet) key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF || a.respelled != "" && strings.ContainsRune(a.respelled, r) {
			return -1
		}
		return r
	}, lexcql.Key(text))
}
