package lexcql

import (
	"iter"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/spelling"
)

// A Term is what an index stores to find entries again: a short value, an edge of one, or one word of prose.
type Term struct {
	Field dataview.Field
	Edge  Edge
	Key   string // its index key; many terms share one

	// What a [Probe] needs to grade it.
	Text, Lang, Type, VocabRef, VocabValueRef string
}

// Terms yields the terms of an entry, some of them more than once.
func (l *Leniency) Terms(e *dataview.Entry) iter.Seq[Term] {
	return func(yield func(Term) bool) {
		more := e.Lang == "" || l.valueTerms(dataview.Lang, languageOf(e), yield)
		for field, values := range e.Fields {
			for _, v := range values {
				if v.Lang == "" {
					v.Lang = e.Lang
				}
				more = more && l.valueTerms(field, v, yield)
			}
		}
	}
}

func (l *Leniency) valueTerms(field dataview.Field, v dataview.Value, yield func(Term) bool) bool {
	if field.IsProse() {
		for _, word := range Words(norm.NFC.String(v.Text)) {
			if !l.yieldWithKeys(Term{Field: field, Text: word, Lang: v.Lang}, yield) {
				return false
			}
		}
		return true
	}
	t := Term{Field: field, Text: v.Text, Lang: v.Lang, Type: v.Type, VocabRef: v.VocabRef, VocabValueRef: v.VocabValueRef}
	for _, uri := range references(v) {
		t.Key = Key(uri)
		if !yield(t) {
			return false
		}
	}
	return l.yieldWithKeys(t, yield) && (field != dataview.Lemma || edgeTerms(t, yield) && spellingTerm(t, yield))
}

// spellingTerm yields a lemma under the key that an [Expansion] looks up, unless it has that key already.
func spellingTerm(t Term, yield func(Term) bool) bool {
	t.Key = spelling.Key(t.Text)
	return t.Key == Key(t.Text) || yield(t)
}

func (l *Leniency) yieldWithKeys(t Term, yield func(Term) bool) bool {
	t.Key = Key(t.Text)
	if !yield(t) {
		return false
	}
	if l.respells() {
		t.Key = Key(l.respell(collapseSpace(t.Text)))
		return yield(t)
	}
	return true
}

// A Probe is one look-up in an index: the terms of the condition's field and of this edge whose key
// lies in one of the ranges, and that match.
type Probe struct {
	Edge   Edge
	Ranges []KeyRange
	Infix  string // what the keys also contain, in the ranges that are not whole
	Grade  func(Term) Grade
}

// A KeyRange is the keys that start with Prefix and end with Suffix, or if Whole, Prefix alone.
type KeyRange struct {
	Prefix, Suffix string
	Whole          bool
}

// Probes says how to find the entries that match c: each has a term for every probe. If the probes
// are decisive, that is enough, and the last probe gives the grade. Otherwise the entries found
// are candidates for [Condition.Grade]; with no probe, all entries are.
func (c *Condition) Probes() (probes []Probe, decisive bool) {
	if c.field.IsProse() {
		return c.wordProbes(), len(c.phrase) == 1
	}
	var ranges []KeyRange
	masked, _ := c.whole.(tieredPattern)
	switch {
	case c.field == dataview.Lang: // "de" finds "deu", and there are few languages
		ranges = []KeyRange{{}}
		masked = nil
	case c.whole != nil:
		ranges = c.whole.ranges()
	}
	if c.uri != "" {
		ranges = append(ranges, KeyRange{Prefix: Key(c.uri), Whole: true})
	}
	return []Probe{{c.edge, ranges, masked.infix(), func(t Term) Grade { return c.gradeValue(t.value()) }}}, true
}

func (c *Condition) wordProbes() []Probe {
	words := c.phrase
	if l, ok := c.whole.(tieredPattern); ok && len(l) == 1 && !l[0].pattern.masked() {
		// Texts that are the same have the same words.
		for _, word := range l[0].pattern.words() {
			words = append(words, tieredPattern{{l[0].step, word}})
		}
	}
	var probes []Probe
	for _, word := range words {
		probes = append(probes, Probe{Ranges: word.ranges(), Infix: word.infix(), Grade: func(t Term) Grade {
			if !c.admits(t.value()) {
				return NoMatch
			}
			return min(word.grade(t.Text), Partial)
		}})
	}
	return probes
}

func (t Term) value() dataview.Value {
	return dataview.Value{Text: t.Text, Lang: t.Lang, Type: t.Type, VocabRef: t.VocabRef, VocabValueRef: t.VocabValueRef}
}

func (l tieredPattern) ranges() []KeyRange {
	var ranges []KeyRange
	for _, step := range l {
		r := KeyRange{Whole: !step.pattern.masked()}
		if n := len(step.pattern); n > 0 {
			r.Prefix = Key(step.pattern[0].text)
			if !r.Whole {
				r.Suffix = Key(step.pattern[n-1].text)
			}
		}
		if !slices.Contains(ranges, r) {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

// infix returns the longest key between two masks that all steps agree on.
func (l tieredPattern) infix() (longest string) {
	for i := 1; len(l) > 0 && i < len(l[0].pattern)-1; i++ {
		key := Key(l[0].pattern[i].text)
		if len(key) > len(longest) && !slices.ContainsFunc(l, func(r tier) bool { return Key(r.pattern[i].text) != key }) {
			longest = key
		}
	}
	return longest
}

func (expression) ranges() []KeyRange { return []KeyRange{{}} }
