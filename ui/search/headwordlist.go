package search

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
)

const (
	// maxFullHeadings is how many headwords of a pattern or full-text search are still shown in full.
	maxFullHeadings = 3

	passageLength, passageLead = 160, 40 // in bytes; the lead is before the first marked word
)

// A listedWord is a headword in the compact list.
type listedWord struct {
	Lemma, Lang, Link string
	NamesLang         bool // the list has several
	POS               []string
	Label             string // the field of the passage, unless that is a definition
	Passage           text
	Sources           []hit
}

// layOutWords shows the word that was looked up in full, and many others as a list. Their entries would be
// incomplete: each resource has sent only its first hits, and only those that match.
func (v *results) layOutWords(headings [][]ranking.Word) {
	multilingual := slices.ContainsFunc(headings, func(words []ranking.Word) bool { return words[0].Lang != headings[0][0].Lang })
	few := len(headings) <= maxFullHeadings && v.Result.Cursor == ""
	for i, words := range headings {
		if few || v.search.IsOneWord() && (i == 0 || v.matchesWell(words)) {
			v.Headings = append(v.Headings, v.headingOf(words))
		} else {
			v.List = append(v.List, v.listedWordOf(words, multilingual))
		}
	}
}

// matchesWell is false of the compounds and phrases that some endpoints send for a word.
func (v *results) matchesWell(words []ranking.Word) bool {
	return slices.ContainsFunc(hitsOf(words), func(i int) bool { return v.Hits[i].Parts.Match != "none" && v.Hits[i].Parts.Match != "partial" })
}

func (v *results) listedWordOf(words []ranking.Word, multilingual bool) listedWord {
	b := cardBuilder{v, words[0], v.Hits}
	l := listedWord{Lemma: b.word.Lemma, Lang: b.word.Lang, NamesLang: multilingual, Link: v.lookUp(dataview.Lemma, b.word.Lemma), Sources: b.sources(hitsOf(words))}
	if multilingual {
		l.Link += "#" + anchorOf(b.word.Lemma, b.word.Lang)
	}
	for _, w := range words {
		if w.POS != "" {
			l.POS = append(l.POS, w.POS)
		}
	}
	field, value := v.matchingValue(hitsOf(words))
	if field == "" {
		field, value = gloss(words)
	}
	if field != "" && field != dataview.Definition {
		l.Label = v.Term("field", field)
	}
	l.Passage = b.text(field, value, nil)
	l.Passage.Spans = excerpt(l.Passage.Spans)
	l.Passage.Link = ""
	return l
}

// matchingValue returns the value for which some hits were found, unless the headword and its class say it all.
func (v *results) matchingValue(positions []int) (dataview.Field, dataview.Value) {
	if v.search.Matcher() == nil {
		return "", dataview.Value{}
	}
	for _, c := range v.search.Matcher().Wanted() {
		f := c.Field()
		if f == dataview.Lemma || f == dataview.POS {
			continue
		}
		for _, i := range positions {
			e := v.Hits[i].Entry
			for _, value := range e.Fields[f] {
				if c.Grade(&dataview.Entry{Lang: e.Lang, Fields: map[dataview.Field][]dataview.Value{f: {value}}}) != lexcql.NoMatch {
					return f, value
				}
			}
		}
	}
	return "", dataview.Value{}
}

// gloss returns the first definition, or else the best translations into one language.
func gloss(words []ranking.Word) (dataview.Field, dataview.Value) {
	for _, w := range words {
		if len(w.Senses) > 0 && len(w.Senses[0].Definitions) > 0 {
			return dataview.Definition, w.Senses[0].Definitions[0].Value
		}
	}
	translations := bestTranslations(words)
	if len(translations) == 0 {
		return "", dataview.Value{}
	}
	var texts []string
	for _, t := range translations {
		if t.Lang == translations[0].Lang && len(texts) < openTranslations {
			texts = append(texts, t.Text)
		}
	}
	return dataview.Translation, dataview.Value{Text: strings.Join(texts, ", "), Lang: translations[0].Lang}
}

// excerpt cuts a long text to the words around its first mark.
func excerpt(spans dataview.Text) dataview.Text {
	if len(spans.String()) <= passageLength {
		return spans
	}
	spans = slices.Clone(spans)
	if lead := spans[0].Text; len(spans) > 1 && !spans[0].Hit && len(lead) > passageLength/2 {
		spans[0].Text = "…" + lead[cutPoint(lead, len(lead)-passageLead):]
	}
	room := passageLength
	for i, span := range spans {
		if !span.Hit && len(span.Text) > room {
			spans[i].Text = strings.TrimRight(span.Text[:cutPoint(span.Text, max(room, 0))], ",;: ") + " …"
			return spans[:i+1]
		}
		room -= len(span.Text)
	}
	return spans
}

// cutPoint moves an offset back to a space, if one is near, and otherwise to the start of a character.
func cutPoint(text string, at int) int {
	if space := strings.LastIndexByte(text[:at], ' '); space >= 0 && at-space < passageLead {
		return space
	}
	for at > 0 && !utf8.RuneStart(text[at]) {
		at--
	}
	return at
}
