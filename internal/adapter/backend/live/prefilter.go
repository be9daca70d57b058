package live

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
)

// A Prefilter is a test on the [lexcql.Key] of a text. It accepts every text that could match a clause,
// in the form in which the store has it: in any case or Unicode form, and not normalised.
type Prefilter struct {
	// A text must contain one part of each requirement. With none, all texts pass.
	Requirements [][]Part
	alphabet     *alphabet
}

// A Part is a substring of a key, and how it is anchored on each side.
type Part struct {
	Key        string
	Start, End Anchor
}

func (p Part) truncate(n int) Part {
	if letters := []rune(p.Key); len(letters) > n {
		p.Key = string(letters[:n])
		p.End = Anywhere
	}
	return p
}

// An Anchor is where a [Part] must start or end.
type Anchor int

// The anchors.
const (
	Anywhere Anchor = iota
	AtWordEdge
	AtTextEdge
)

// A weaker prefilter is still correct. These limits keep its expressions small enough to compile.
const (
	maxRequirements = 4
	maxLetters      = 40
)

func (a *alphabet) prefilter(c *lexcql.Condition, list bool) Prefilter {
	s := Prefilter{alphabet: a}
	if IsTag(c.Field()) {
		return s
	}
	anchor := AtTextEdge
	if list {
		anchor = Anywhere
	} else if c.Field().IsProse() {
		anchor = AtWordEdge
	}
	probes, _ := c.Probes()
	for _, probe := range probes {
		// One character can match two parts, as ß does in s*s. So each is a separate requirement.
		var start, middle, end []Part
		for _, r := range probe.Ranges {
			if r.Whole {
				p := wholeValuePart(r.Prefix, anchor)
				start = append(start, p)
				middle = append(middle, p)
				end = append(end, p)
				continue
			}
			start = append(start, Part{Key: r.Prefix, Start: anchor})
			middle = append(middle, Part{Key: probe.Infix})
			end = append(end, Part{Key: r.Suffix, End: anchor})
		}
		s.require(start)
		s.require(middle)
		s.require(end)
	}
	slices.SortStableFunc(s.Requirements, func(a, b []Part) int { return len(b[0].Key) - len(a[0].Key) })
	s.Requirements = s.Requirements[:min(len(s.Requirements), maxRequirements)]
	return s
}

// wholeValuePart returns the part for a key that is a whole value. Of a possible URI only the last segment
// is required, since the value may have another scheme, or be a term relative to its vocabulary.
func wholeValuePart(key string, anchor Anchor) Part {
	segments := strings.FieldsFunc(key, func(r rune) bool { return r == '/' || r == '#' || r == ':' })
	if n := len(segments); n > 0 && segments[0] != key {
		return Part{Key: segments[n-1]}
	}
	return Part{key, anchor, anchor}
}

func (s *Prefilter) require(alternatives []Part) {
	var parts []Part
	for _, p := range alternatives {
		p.Key = s.alphabet.key(p.Key)
		if p.Key == "" {
			return
		}
		p = p.truncate(maxLetters)
		if !slices.Contains(parts, p) {
			parts = append(parts, p)
		}
	}
	known := slices.ContainsFunc(s.Requirements, func(need []Part) bool { return slices.Equal(need, parts) })
	if !known && len(parts) > 0 {
		s.Requirements = append(s.Requirements, parts)
	}
}

// Passes reports whether a text could match.
func (s Prefilter) Passes(text string) bool {
	if len(s.Requirements) == 0 {
		return true
	}
	key := s.alphabet.key(text)
	for _, need := range s.Requirements {
		if !slices.ContainsFunc(need, func(p Part) bool { return p.in(key, AtTextEdge) && s.inWord(p, text) }) {
			return false
		}
	}
	return true
}

func (s Prefilter) inWord(p Part, text string) bool {
	if p.Start != AtWordEdge && p.End != AtWordEdge {
		return true
	}
	for _, word := range lexcql.Words(format.Clean(text)) {
		if p.in(s.alphabet.key(word), AtWordEdge) {
			return true
		}
	}
	return false
}

// in reports whether p occurs in the key of a text or word, whose ends count as the given anchor.
func (p Part) in(key string, anchor Anchor) bool {
	switch {
	case p.Start == anchor && p.End == anchor:
		return key == p.Key
	case p.Start == anchor:
		return strings.HasPrefix(key, p.Key)
	case p.End == anchor:
		return strings.HasSuffix(key, p.Key)
	}
	return strings.Contains(key, p.Key)
}

// Literal reports whether the parts' keys equal [lexcql.Key], which they do unless there are spelling rules.
func (s Prefilter) Literal() bool { return s.alphabet.respelled == "" }
