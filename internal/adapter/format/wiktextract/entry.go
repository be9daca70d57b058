package wiktextract

import (
	"cmp"
	"slices"
	"strconv"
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
	w.addLinks(senses.lookup)
	return input.Item{Entry: d.Entry(cmp.Or(w.langCode, w.lang)), Ref: pageURL(edition, cmp.Or(w.title, w.text))}
}

func (w *word) addTags(d *input.Draft, tags []string, out *input.Sink) {
	for _, tag := range tags {
		// For other parts of speech, a gender tag only says which form of another word this is.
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
	index := &senseIndex{entry: d, numbered: map[string]*input.Draft{}, found: map[[2]string][]*input.Draft{}}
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
		path = path[:shared+1]
		glosses = own
		for _, gloss := range own[shared:] {
			below := path[len(path)-1].Sense()
			below.Add(dataview.Definition, dataview.Value{Text: gloss, Lang: lang})
			index.addGloss(gloss, below)
			path = append(path, below)
		}
		draft := path[len(path)-1]
		index.numbered[cmp.Or(string(s.index), strconv.Itoa(i+1))] = draft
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

func (m *commonKeys) addLinks(owners func(link) []*input.Draft) {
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

// maxForms bounds the inflected forms of an entry; a Turkish or Basque verb has thousands.
const maxForms = 250

func (f form) has(tags ...string) bool {
	return slices.ContainsFunc(f.Tags, func(tag string) bool { return slices.Contains(tags, tag) })
}

func (w *word) addForms(d *input.Draft, out *input.Sink) {
	inflected := map[string]bool{w.text: true}
	for _, f := range w.forms {
		switch {
		case strings.Trim(f.Form, "-–—? ") == "":
		case f.has("table-tags", "inflection-template", "class", "auxiliary", "classifier", "counter", "error-unrecognized-form"):
			out.Skip("forms that describe the inflection")
		case f.has("romanization", "transliteration", "transcription"):
			if len(f.Tags) == 1 {
				d.AddText(dataview.Transcription, f.Form)
			} else {
				out.Skip("transcriptions of inflected forms")
			}
		case f.has("alternative", "variant", "canonical", "abbreviation"), len(f.Tags) == 1 && f.has("obsolete", "archaic"):
			d.Add(dataview.Lemma, dataview.Value{Text: f.Form, Type: dataview.Variant})
		case f.has("diminutive", "augmentative"), w.pos == "noun" && len(f.Tags) == 1 && f.has("masculine", "feminine"):
			d.Add(dataview.Related, dataview.Value{Text: f.Form, Type: f.Tags[0]})
		default:
			switch text := w.withoutArticle(f); {
			case inflected[text]:
			case text == "":
				out.Skip("forms of several words")
			case len(inflected) > maxForms:
				out.Skip("forms over the limit")
			default:
				inflected[text] = true
				d.Add(dataview.Lemma, dataview.Value{Text: text, Type: dataview.Inflected})
			}
		}
	}
}

// withoutArticle returns a form without the article that a declension table may print before it. It returns
// "" for a periphrasis such as "will have gone", which nobody looks up.
func (w *word) withoutArticle(f form) string {
	words := strings.Fields(f.Form)
	switch extra := len(words) - len(strings.Fields(w.text)); {
	case extra <= 0:
		return strings.TrimSuffix(f.Form, "!") // as imperatives are printed
	case extra == 1 && f.has("nominative", "genitive", "dative", "accusative"):
		return strings.Join(words[1:], " ")
	}
	return ""
}
