package live

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
)

// A Sieve is a test that every text passes which could match a clause, as the store has it: in any
// case or Unicode form, and untidied. It looks at a text's [lexcql.Key].
type Sieve struct {
	// Needs is empty if all texts pass. A text has to have one part of each need.
	Needs    [][]Part
	alphabet *alphabet
}

// A Part is a piece of a key, and what lies on either side of it.
type Part struct {
	Key        string
	Start, End Edge
}

// first returns p without what follows its first n letters.
func (p Part) first(n int) Part {
	if letters := []rune(p.Key); len(letters) > n {
		p.Key, p.End = string(letters[:n]), Anywhere
	}
	return p
}

// An Edge is where a [Part] starts or ends.
type Edge int

// The edges.
const (
	Anywhere Edge = iota
	OfWord
	OfText
)

// A sieve may always ask for less, and these keep its expressions within what engines compile.
const (
	maxNeeds   = 4
	maxLetters = 40
)

func (a *alphabet) sieve(c *lexcql.Condition, list bool) Sieve {
	s := Sieve{alphabet: a}
	if IsTag(c.Field()) {
		return s
	}
	edge := OfText
	if list {
		edge = Anywhere
	} else if c.Field().IsProse() {
		edge = OfWord
	}
	probes, _ := c.Probes()
	for _, probe := range probes {
		// One character can serve two parts, as ß does in s*s. So each is a need of its own.
		var start, middle, end []Part
		for _, r := range probe.Ranges {
			if r.Whole {
				p := whole(r.Prefix, edge)
				start, middle, end = append(start, p), append(middle, p), append(end, p)
				continue
			}
			start, middle, end = append(start, Part{Key: r.Prefix, Start: edge}), append(middle, Part{Key: probe.Infix}), append(end, Part{Key: r.Suffix, End: edge})
		}
		s.need(start)
		s.need(middle)
		s.need(end)
	}
	slices.SortStableFunc(s.Needs, func(a, b []Part) int { return len(b[0].Key) - len(a[0].Key) })
	s.Needs = s.Needs[:min(len(s.Needs), maxNeeds)]
	return s
}

// whole returns the part for a key that is a whole value, or may be a URI. A value stands for that
// also with another scheme, or as a term that follows its vocabulary.
func whole(key string, edge Edge) Part {
	segments := strings.FieldsFunc(key, func(r rune) bool { return r == '/' || r == '#' || r == ':' })
	if n := len(segments); n > 0 && segments[0] != key {
		return Part{Key: segments[n-1]}
	}
	return Part{key, edge, edge}
}

func (s *Sieve) need(alternatives []Part) {
	var parts []Part
	for _, p := range alternatives {
		if p.Key = s.alphabet.key(p.Key); p.Key == "" {
			return
		}
		p = p.first(maxLetters)
		if !slices.Contains(parts, p) {
			parts = append(parts, p)
		}
	}
	known := slices.ContainsFunc(s.Needs, func(need []Part) bool { return slices.Equal(need, parts) })
	if !known && len(parts) > 0 {
		s.Needs = append(s.Needs, parts)
	}
}

// Passes applies the test.
func (s Sieve) Passes(text string) bool {
	if len(s.Needs) == 0 {
		return true
	}
	key := s.alphabet.key(text)
	for _, need := range s.Needs {
		if !slices.ContainsFunc(need, func(p Part) bool { return p.in(key, OfText) && s.inWord(p, text) }) {
			return false
		}
	}
	return true
}

func (s Sieve) inWord(p Part, text string) bool {
	if p.Start != OfWord && p.End != OfWord {
		return true
	}
	for _, word := range lexcql.Words(format.Clean(text)) {
		if p.in(s.alphabet.key(word), OfWord) {
			return true
		}
	}
	return false
}

// in reports whether p is in the key of a text or word, which has edges of one kind.
func (p Part) in(key string, edge Edge) bool {
	switch {
	case p.Start == edge && p.End == edge:
		return key == p.Key
	case p.Start == edge:
		return strings.HasPrefix(key, p.Key)
	case p.End == edge:
		return strings.HasSuffix(key, p.Key)
	}
	return strings.Contains(key, p.Key)
}

// Literal reports whether the keys of the parts are those of [lexcql.Key], as they are unless the
// resource has spelling rules.
func (s Sieve) Literal() bool { return s.alphabet.respelled == "" }
