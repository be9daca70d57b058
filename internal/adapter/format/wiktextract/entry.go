package wiktextract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

const wikidata = "http://www.wikidata.org/entity/"

func (w *word) item(edition string, out *input.Sink) input.Item {
	var d input.Draft
	editionLang := cmp.Or(edition, langcode.Undetermined)
	if strings.TrimSpace(w.text) != "" {
		d.AddText(dataview.Lemma, w.text)
		w.addForms(&d, out)
	}
	switch w.pos {
	case "name":
		d.AddText(dataview.POS, "proper noun")
	case "unknown":
	default:
		d.AddText(dataview.POS, w.pos)
	}
	w.addTags(&d, w.tags, out)
	w.addSounds(&d)
	for _, h := range w.hyphenations {
		if len(h.Parts) > 1 {
			d.Add(dataview.Segmentation, dataview.Value{Text: strings.Join(h.Parts, "|"), Type: "hyphenation"})
		}
	}
	for _, text := range append(w.etymologies, w.etymology) {
		d.Add(dataview.Etymology, dataview.Value{Text: text, Lang: editionLang})
	}
	senses := w.addSenses(&d, editionLang, out)
	w.addLinks(senses.namedBy)
	return input.Item{Entry: d.Entry(cmp.Or(w.langCode, w.lang)), Ref: page(edition, cmp.Or(w.title, w.text))}
}

func (w *word) addTags(d *input.Draft, tags []string, out *input.Sink) {
	for _, tag := range tags {
		// In other classes, a gender tells which form of another word this is.
		if (w.pos == "noun" || w.pos == "name") && (tag == "masculine" || tag == "feminine" || tag == "neuter") {
			d.AddText(dataview.Gender, tag)
		} else {
			out.Skip("tags other than genders")
		}
	}
}

// addSounds gives a recording to the transcription that it follows.
func (w *word) addSounds(d *input.Draft) {
	var values []dataview.Value
	for _, s := range w.sounds {
		if text := cmp.Or(string(s.IPA), s.ZhPron); strings.Trim(text, "[]/…") != "" {
			values = append(values, dataview.Value{Text: text})
		}
		if n := len(values); n > 0 {
			values[n-1].Ref = cmp.Or(values[n-1].Ref, s.MP3, s.Ogg)
		}
	}
	for _, v := range values {
		d.Add(dataview.Phonetic, v)
	}
}

// addSenses builds the tree of senses, in which a sub-sense repeats the glosses of its parents.
func (w *word) addSenses(d *input.Draft, lang string, out *input.Sink) *senseIndex {
	index := newSenseIndex(d)
	var glosses []string
	path := []*input.Draft{d}
	for i, s := range w.senses {
		own := s.glosses
		if len(own) == 0 {
			own = s.rawGlosses
		}
		own = own[:min(len(own), input.MaxDepth)]
		shared := 0
		for shared < min(len(own)-1, len(glosses)) && own[shared] == glosses[shared] {
			shared++
		}
		path, glosses = path[:shared+1], own
		for _, gloss := range own[shared:] {
			below := path[len(path)-1].Sense()
			below.Add(dataview.Definition, dataview.Value{Text: gloss, Lang: lang})
			index.addGloss(gloss, below)
			path = append(path, below)
		}
		draft := path[len(path)-1]
		index.addNumber(string(s.index), i+1, draft)
		w.addTags(draft, s.tags, out)
		s.fill(draft, lang)
	}
	return index
}

func (s *sense) fill(d *input.Draft, lang string) {
	for _, x := range s.examples {
		v := dataview.Value{Text: x.Text, Source: string(x.Ref)}
		if translation := cmp.Or(x.Translation, x.English); translation != "" {
			d.AddExample(v, dataview.Value{Text: translation, Lang: lang})
		} else {
			d.AddExample(v)
		}
	}
	for _, id := range s.wikidata {
		d.Add(dataview.SenseRef, dataview.Value{Text: id, VocabRef: wikidata, VocabValueRef: wikidata + id})
	}
	self := []*input.Draft{d}
	s.addLinks(func(link) []*input.Draft { return self })
}

func (m *meanings) addLinks(owners func(link) []*input.Draft) {
	for _, l := range m.translations {
		lang := cmp.Or(l.LangCode, l.Code, input.LanguageByName(l.Lang))
		if langcode.Tag(lang) == "" {
			lang = langcode.Undetermined
		}
		for _, d := range owners(l) {
			d.Add(dataview.Translation, dataview.Value{Text: l.Word, Lang: lang})
		}
	}
	// The order of keys means nothing in JSON, so it must not show in the entry.
	slices.SortStableFunc(m.relations, func(a, b relation) int { return cmp.Compare(a.kind, b.kind) })
	for _, r := range m.relations {
		for _, l := range r.links {
			for _, d := range owners(l) {
				d.Add(r.field, dataview.Value{Text: l.Word, Type: r.kind})
			}
		}
	}
}
