package lexcql

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// An Edge is the first or the last few letters of a lemma. Thousands of lemmas start with "con", and
// an index that has their edges answers con* from one term. The zero value is a term that is whole.
type Edge string

// The edges.
const (
	Head Edge = "head"
	Tail Edge = "tail"
)

// edgeLength is the minimum length of an edge's key, and the maximum length of a pattern that edges can answer.
const edgeLength = 3

// edgeTerms yields both edges of a lemma. Where it cannot be cut, an edge is all of it.
func edgeTerms(whole Term, yield func(Term) bool) bool {
	text := norm.NFC.String(whole.Text)
	start, end := len(text)-1, 1
	for end < len(text) && (!canSplitAt(text, end) || keyLength(text[:end]) < edgeLength) {
		end++
	}
	for start > 0 && (!canSplitAt(text, start) || keyLength(text[start:]) < edgeLength) {
		start--
	}
	term := func(edge Edge, text string) Term {
		return Term{Field: whole.Field, Edge: edge, Key: Key(text), Text: text, Lang: whole.Lang, Type: whole.Type}
	}
	return text == "" || yield(term(Head, text[:end])) && yield(term(Tail, text[start:]))
}

// canSplitAt is true between two letters that no comparison joins or drops. A pattern that reaches
// across such a cut has a longer key than the edge, so one with a short key sees no difference.
func canSplitAt(text string, at int) bool {
	before, m := utf8.DecodeLastRuneInString(text[:at])
	after, n := utf8.DecodeRuneInString(text[at:])
	return unicode.IsLetter(before) && unicode.IsLetter(after) &&
		norm.NFKC.IsNormalString(text[at-m:at+n]) && norm.NFKC.PropertiesString(text[at:]).BoundaryBefore()
}

func keyLength(text string) int { return utf8.RuneCountInString(Key(text)) }

// edge returns the edge that matches p exactly when the whole text does, or the zero value.
func (p pattern) edge() Edge {
	short := func(p pattern) bool {
		return !slices.ContainsFunc(p, func(part piece) bool { return part.mask != 0 || keyLength(part.text) > edgeLength })
	}
	switch last := len(p) - 1; {
	case last < 0:
	case p[last].mask == anyRun && short(p[:last]):
		return Head
	case p[0].mask == anyRun && short(p[1:]):
		return Tail
	}
	return ""
}
