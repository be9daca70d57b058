package wiktextract

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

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
			switch text := w.bare(f); {
			case inflected[text]:
			case text == "":
				out.Skip("forms of several words")
			case len(inflected) > maxForms:
				out.Skip("forms past the limit")
			default:
				inflected[text] = true
				d.Add(dataview.Lemma, dataview.Value{Text: text, Type: dataview.Inflected})
			}
		}
	}
}

// bare returns a form without the article that a table of cases may print before it. It returns
// "" for a periphrasis such as "will have gone", which nobody looks up.
func (w *word) bare(f form) string {
	words := strings.Fields(f.Form)
	switch extra := len(words) - len(strings.Fields(w.text)); {
	case extra <= 0:
		return strings.TrimSuffix(f.Form, "!") // as imperatives are printed
	case extra == 1 && f.has("nominative", "genitive", "dative", "accusative"):
		return strings.Join(words[1:], " ")
	}
	return ""
}
