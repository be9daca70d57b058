package xsd

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

type facet interface {
	// allows receives a text with normalised white space, and its atomic or list type.
	allows(v *validator, t *simpleType, text string) bool
	// expected describes what would be allowed instead of text.
	expected(text string) string
}

// An enumeration has canonical values, sorted.
type enumeration []string

func (e enumeration) allows(v *validator, t *simpleType, text string) bool {
	_, found := slices.BinarySearch(e, v.canonical(t, text))
	return found
}

func (e enumeration) expected(text string) string {
	text = trim(text)
	if i := slices.IndexFunc(e, func(value string) bool { return strings.EqualFold(value, text) }); i >= 0 {
		return quote(e[i])
	}
	return oneOf(e, quote)
}

// patterns are those of one restriction, of which one must match.
type patterns []*pattern

func (ps patterns) allows(v *validator, _ *simpleType, text string) bool {
	return slices.ContainsFunc(ps, func(p *pattern) bool { return v.charge(p.size*(1+len(text))) && p.MatchString(text) })
}

func (ps patterns) expected(string) string {
	return "a match for the pattern " + oneOf(ps, func(p *pattern) string { return truncate(p.source) })
}

// A size limits how many characters, items, bytes or digits a value has.
type size struct {
	min, max int
	unit     string
	measure  func(string) int
}

func (c *compiler) size(n node, t *simpleType, text string) size {
	s := size{max: c.count(n, trim(text))}
	switch n.Name {
	case "length":
		s.min = s.max
	case "minLength":
		s.min, s.max = s.max, unbounded
	}
	var f *primitive
	if t.builtin != nil {
		f = t.primitive
	}
	switch digits := strings.HasSuffix(n.Name, "Digits"); {
	case n.Name == "totalDigits" && f == decimals:
		s.unit = "digits"
		s.measure = func(text string) int { d, _ := parseDecimal(text); return len(d.whole) + len(d.fraction) }
	case digits && f == decimals:
		s.unit = "digits after the point"
		s.measure = func(text string) int { d, _ := parseDecimal(text); return len(d.fraction) }
	case !digits && t.item != nil:
		s.unit = "items"
		s.measure = func(text string) int { return strings.Count(text, " ") + min(len(text), 1) }
	case !digits && (f == texts || f == uris):
		s.unit = "characters"
		s.measure = utf8.RuneCountInString
	case !digits && (f == hexadecimals || f == base64s):
		s.unit = "bytes"
		s.measure = f.bytes
	default:
		c.fail(n, "the facet does not apply to this type; remove it")
		s.measure = utf8.RuneCountInString
	}
	return s
}

func (s size) allows(_ *validator, _ *simpleType, text string) bool {
	count := s.measure(text)
	return s.min <= count && count <= s.max
}

func (s size) expected(string) string {
	switch {
	case s.max == 0 && s.unit == "characters":
		return "nothing"
	case s.min == s.max:
		return fmt.Sprint(s.min, " ", s.unit)
	case s.min > 0:
		return fmt.Sprint("at least ", s.min, " ", s.unit)
	}
	return fmt.Sprint("at most ", s.max, " ", s.unit)
}

// A bound is the minimum or maximum of an ordered type.
type bound struct {
	limit     string
	side      int // how allowed values compare with the limit
	inclusive bool
}

func (c *compiler) bound(n node, base, t *simpleType, text string) bound {
	if base.builtin == nil || base.primitive.compare == nil && base.primitive != durations {
		c.fail(n, "the facet does not apply to this type; remove it")
	}
	c.facetValue(n, base, t, text)
	b := bound{limit: trim(text), side: 1, inclusive: strings.HasSuffix(n.Name, "Inclusive")}
	if strings.HasPrefix(n.Name, "max") {
		b.side = -1
	}
	return b
}

func (b bound) allows(v *validator, t *simpleType, text string) bool {
	v.steps += len(b.limit)
	order, known := t.primitive.compare(text, b.limit)
	if !known {
		v.notValidated(quote(text) + " cannot be compared with the bound " + quote(b.limit))
		return true
	}
	return cmp.Compare(order, 0) == b.side || order == 0 && b.inclusive
}

func (b bound) expected(string) string {
	switch limit := truncate(b.limit); {
	case b.inclusive && b.side > 0:
		return "at least " + limit
	case b.inclusive:
		return "at most " + limit
	case b.side > 0:
		return "more than " + limit
	default:
		return "less than " + limit
	}
}
