package cldf

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

const concepticon = "https://concepticon.clld.org/parameters/"

// A concept is a row of the ParameterTable.
type concept struct {
	name, description dataview.Value
	sets              []string // of Concepticon
}

// readWordlist makes an entry of each form, with a sense for each concept that it expresses.
func (d *dataset) readWordlist(langs languages, out *input.Sink) error {
	concepts := map[string]concept{}
	err := d.tables[parameterTable].each(out, []string{"id"}, func(r *row) error {
		concepts[r.text("id")] = concept{describe(r.take("name")), describe(r.take("description")), r.list("concepticonReference")}
		r.skipRest(out)
		return nil
	})
	if err != nil {
		return err
	}
	return d.tables[formTable].each(out, []string{"form", "parameterReference"}, func(r *row) error {
		var entry input.Draft
		entry.AddText(dataview.EntryID, r.text("id"))
		entry.AddText(dataview.Lemma, r.text("form"))
		entry.AddText(dataview.POS, r.text("partOfSpeech"))
		entry.Add(dataview.Phonetic, dataview.Value{Text: strings.Join(r.list("segments"), " "), Type: "segments"})
		for _, id := range r.list("parameterReference") {
			c := concepts[id]
			sense := entry.Sense()
			// Without a table to explain it, the id is all that tells the meaning.
			sense.Add(dataview.Translation, dataview.Value{Text: cmp.Or(c.name.Text, id), Lang: cmp.Or(c.name.Lang, langcode.Undetermined)})
			sense.Add(dataview.Definition, c.description)
			addConcepts(sense, c.sets)
		}
		lang := langs.in(r, "languageReference", out)
		addCustom(&entry, r, nil, nil, out)
		return out.Emit(lang.item(&entry), r.at)
	})
}

func addConcepts(sense *input.Draft, sets []string) {
	for _, id := range sets {
		sense.Add(dataview.SenseRef, dataview.Value{Text: id, VocabRef: concepticon, VocabValueRef: concepticon + id})
	}
}
