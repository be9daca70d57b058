package toolbox

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

type role int

const (
	unmapped role = iota
	lexeme
	citationForm
	homonym
	identifier
	subentry
	partOfSpeech
	senseNumber
	variant
	inflected
	phonetic
	morphemes
	gloss
	definition
	reference
	example
	exampleTranslation
	borrowed
	etymon
	etymonGloss
	etymonNote
	synonym
	antonym
	crossReference
	mainEntry
	function
	functionValue
)

// A meaning is a role, and the language of the text unless that is the vernacular.
type meaning struct {
	role role
	lang string
}

// MDF's last letters stand for English and for a national and a regional language, which the
// file does not name.
const english, unnamed = "eng", langcode.Undetermined

var markers = input.ByName(map[meaning]string{
	{lexeme, ""}:                  "lx lex lexeme lemma hw headword",
	{citationForm, ""}:            "lc cit",
	{homonym, ""}:                 "hm hom",
	{identifier, ""}:              "id guid",
	{subentry, ""}:                "se sse sub",
	{partOfSpeech, ""}:            "ps pos p",
	{senseNumber, ""}:             "sn ms sense",
	{variant, ""}:                 "va var a alt",
	{inflected, ""}:               "pdv sg pl rd 1s 2s 3s 4s 1d 2d 3d 4d 1p 1e 1i 2p 3p 4p",
	{phonetic, ""}:                "ph ipa pron",
	{morphemes, ""}:               "mr",
	{gloss, english}:              "ge re we g gl gloss",
	{gloss, unnamed}:              "gn gr rn rr wn wr",
	{definition, english}:         "de d def",
	{definition, unnamed}:         "dn dr",
	{definition, ""}:              "dv",
	{reference, ""}:               "rf",
	{example, ""}:                 "xv x ex",
	{exampleTranslation, english}: "xe",
	{exampleTranslation, unnamed}: "xn xr",
	{borrowed, ""}:                "bw",
	{etymon, ""}:                  "et etym",
	{etymonGloss, ""}:             "eg",
	{etymonNote, ""}:              "es ec bwv",
	{synonym, ""}:                 "sy syn gv", // a gloss in the vernacular is a synonym
	{antonym, ""}:                 "an ant",
	{crossReference, ""}:          "cf",
	{mainEntry, ""}:               "mn",
	{function, ""}:                "lf",
	{functionValue, ""}:           "lv",
})

// meaningOf also recognises markers that name their language, as FieldWorks writes them: \g_Fra.
func meaningOf(marker string) meaning {
	name, label, labelled := strings.Cut(marker, "_")
	m := markers[name]
	if !labelled {
		return m
	}
	lang := cmp.Or(input.LanguageByCode(label), input.LanguageByName(label))
	switch {
	case m.role == gloss, m.role == definition, m.role == exampleTranslation:
		m.lang = cmp.Or(lang, unnamed)
	case m.role == example && lang != "":
		m.lang = lang
	}
	return m
}

var functions = input.ByName(map[dataview.Field]string{
	dataview.Synonym:  "syn synd synl synr synt synonym synonyms",
	dataview.Antonym:  "ant antonym antonyms",
	dataview.Hypernym: "gen generic",
	dataview.Hyponym:  "spec specific",
	dataview.Meronym:  "part",
	dataview.Holonym:  "whole",
})
