package dataview

import (
	"iter"
	"slices"
	"strings"
)

// An Entry is one lexical entry: a flat set of fields, each with one or more values.
//
// Structure is expressed by IDs. The first value of a sense (its definition, or else a
// translation or senseRef) has an ID, and the other values of that sense name it in IDRefs.
// The first value of a sub-sense has an ID of its own and names its parent first in IDRefs.
type Entry struct {
	// Lang is the language of every value that does not give its own, as a BCP 47 tag.
	Lang    string            `json:"lang,omitempty"`
	LangURI string            `json:"langUri,omitempty"`
	Fields  map[Field][]Value `json:"fields"`
}

// A Value is one statement in a field, with the attributes that LexFCS gives it.
type Value struct {
	Text          string   `json:"value"`
	ID            string   `json:"id,omitempty"`
	IDRefs        []string `json:"idRefs,omitempty"`
	Lang          string   `json:"lang,omitempty"`
	LangURI       string   `json:"langUri,omitempty"`
	Preferred     bool     `json:"preferred,omitempty"`
	Type          string   `json:"type,omitempty"`
	Ref           string   `json:"ref,omitempty"` // a page, or on a phonetic value a recording
	VocabRef      string   `json:"vocabRef,omitempty"`
	VocabValueRef string   `json:"vocabValueRef,omitempty"`

	// Only citations have these three.
	Source    string `json:"source,omitempty"`
	SourceRef string `json:"sourceRef,omitempty"`
	Date      string `json:"date,omitempty"`
}

// Values of [Value.Type] for the lemma values that are not the headword.
const (
	Variant   = "variant"   // another spelling
	Inflected = "inflected" // a form such as a plural
)

// A HeadwordCase says what the capitals in a dictionary's headwords mean. It is empty if that is not known.
type HeadwordCase string

// The meanings of capitals.
const (
	CaseSignificant HeadwordCase = "significant" // as in running text, so that Essen is not essen
	CaseTypographic HeadwordCase = "typographic" // every headword is capitalised, or in capitals
)

// Add appends to field f those values that are not blank.
func (e *Entry) Add(f Field, values ...Value) {
	for _, v := range values {
		if strings.TrimSpace(v.Text) == "" {
			continue
		}
		if e.Fields == nil {
			e.Fields = map[Field][]Value{}
		}
		e.Fields[f] = append(e.Fields[f], v)
	}
}

// All yields the fields that have values, in the order of [Fields].
func (e *Entry) All() iter.Seq2[Field, []Value] {
	return func(yield func(Field, []Value) bool) {
		// Iterating by position costs less than looking up each of the many fields that an entry lacks.
		var byPosition [32][]Value
		for f, values := range e.Fields {
			if i := slices.Index(fields, f); i >= 0 {
				byPosition[i] = values
			}
		}
		for i, f := range fields {
			if len(byPosition[i]) > 0 && !yield(f, byPosition[i]) {
				return
			}
		}
	}
}

// Headword returns the preferred lemma, or else the first. It is zero if there is no lemma.
func (e *Entry) Headword() Value {
	lemmas := e.Fields[Lemma]
	for _, v := range lemmas {
		if v.Preferred {
			return v
		}
	}
	if len(lemmas) == 0 {
		return Value{}
	}
	return lemmas[0]
}
