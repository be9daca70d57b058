package dataview

import (
	"slices"
	"strings"
)

// A Field is one kind of information in an [Entry].
type Field string

// The fields of LexFCS 0.3.
const (
	EntryID       Field = "entryId"
	Lemma         Field = "lemma"
	Phonetic      Field = "phonetic"
	Translation   Field = "translation"
	Transcription Field = "transcription"
	Definition    Field = "definition"
	Etymology     Field = "etymology"
	Case          Field = "case"
	Number        Field = "number"
	Gender        Field = "gender"
	POS           Field = "pos"
	Baseform      Field = "baseform"
	Segmentation  Field = "segmentation"
	Sentiment     Field = "sentiment"
	Frequency     Field = "frequency"
	Antonym       Field = "antonym"
	Hyponym       Field = "hyponym"
	Hypernym      Field = "hypernym"
	Meronym       Field = "meronym"
	Holonym       Field = "holonym"
	Synonym       Field = "synonym"
	Related       Field = "related"
	Ref           Field = "ref"
	SenseRef      Field = "senseRef"
	Citation      Field = "citation"
)

// Lang stands for the language of a whole entry. Queries and endpoint descriptions name it
// like a field, but its value is [Entry.Lang] and it is never a key of [Entry.Fields].
const Lang Field = "lang"

var fields = []Field{
	EntryID, Lemma, Phonetic, Translation, Transcription, Definition, Etymology,
	Case, Number, Gender, POS, Baseform, Segmentation, Sentiment, Frequency,
	Antonym, Hyponym, Hypernym, Meronym, Holonym, Synonym, Related, Ref, SenseRef, Citation,
}

// draftNames are the names that fields had in the first draft of LexFCS (Eckart et al. 2023).
var draftNames = map[Field]string{
	Definition: "def",
	Antonym:    "xr$antonymy",
	Hyponym:    "xr$hyponymy",
	Hypernym:   "xr$hypernymy",
	Meronym:    "xr$meronymy",
	Holonym:    "xr$holonymy",
	Synonym:    "xr$synonymy",
}

// Fields returns every field that an entry can hold, in the order of the specification.
func Fields() []Field { return slices.Clone(fields) }

// ParseField returns the field, or [Lang], that has this name or draft name, in any case.
func ParseField(name string) (Field, bool) {
	if slices.Contains(fields, Field(name)) {
		return Field(name), true
	}
	for _, f := range fields {
		if strings.EqualFold(name, string(f)) || strings.EqualFold(name, f.DraftName()) {
			return f, true
		}
	}
	if strings.EqualFold(name, string(Lang)) {
		return Lang, true
	}
	return "", false
}

// DraftName returns the name by which endpoints that follow the first draft of LexFCS know f.
func (f Field) DraftName() string {
	if name, ok := draftNames[f]; ok {
		return name
	}
	return string(f)
}

// IsProse reports whether f holds running text, which is searched word by word.
func (f Field) IsProse() bool { return f == Definition || f == Etymology || f == Citation }
