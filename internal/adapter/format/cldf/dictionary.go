package cldf

import (
	"cmp"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A dictionary joins the tables of the Dictionary module, whose rows may stand in any order.
type dictionary struct {
	*dataset
	langs     languages
	out       *input.Sink
	headwords map[string]string // by the ids of entries
	entries   map[string]*input.Draft
	senses    map[string]*input.Draft
}

func (d *dataset) readDictionary(langs languages, out *input.Sink) error {
	dict := dictionary{d, langs, out, map[string]string{}, map[string]*input.Draft{}, map[string]*input.Draft{}}
	var rows []*row
	err := d.tables[entryTable].each(out, []string{"id", "headword"}, func(r *row) error {
		rows = append(rows, r)
		return nil
	})
	if err != nil {
		return err
	}
	drafts := make([]input.Draft, len(rows))
	for i, r := range rows {
		if err := dict.addEntry(r, &drafts[i]); err != nil {
			return err
		}
	}
	if err := d.tables[senseTable].each(out, []string{"description", "entryReference"}, dict.addSense); err != nil {
		return err
	}
	if err := d.tables[exampleTable].each(out, []string{"primaryText"}, dict.addExample); err != nil {
		return err
	}
	for i, r := range rows {
		lang := langs.in(r, "languageReference", out)
		addCustom(&drafts[i], r, d.tables[entryTable], dict.headwords, out)
		if err := out.Emit(lang.item(&drafts[i]), r.at); err != nil {
			return err
		}
	}
	return nil
}

func (d *dictionary) addEntry(r *row, entry *input.Draft) error {
	id, headword := r.text("id"), r.text("headword")
	if d.entries[id] != nil && id != "" {
		return r.at.Errorf("the id %q is that of an earlier entry too, so their senses cannot be told apart; give each its own", id)
	}
	d.entries[id], d.headwords[id] = entry, headword
	entry.AddText(dataview.EntryID, id)
	entry.AddText(dataview.Lemma, headword)
	for _, tag := range r.list("partOfSpeech") {
		entry.AddText(dataview.POS, tag)
	}
	return nil
}

// describe returns the cell of a column in the language of description. CLDF need not name that,
// but it is seldom the language described.
func describe(cell string, c *column) dataview.Value {
	return dataview.Value{Text: cell, Lang: cmp.Or(c.Lang.String(), langcode.Undetermined)}
}

func (d *dictionary) addSense(r *row) error {
	id := r.text("entryReference")
	entry := d.entries[id]
	if entry == nil || id == "" {
		d.out.Warnf(r.at, "the sense is left out, as no entry has the id %q", id)
		return nil
	}
	sense := entry.Sense()
	d.senses[r.text("id")] = sense
	cell, c := r.take("description")
	if c.Separator == "" {
		sense.Add(dataview.Definition, describe(cell, c))
	} else {
		for _, part := range c.split(cell) {
			sense.Add(dataview.Definition, describe(part, c))
		}
	}
	addConcepts(sense, r.list("concepticonReference"))
	addCustom(sense, r, d.tables[entryTable], d.headwords, d.out)
	return nil
}

func (d *dictionary) addExample(r *row) error {
	r.take("id")
	r.take("languageReference")
	example := dataview.Value{Text: r.text("primaryText"), Source: cmp.Or(r.text("source"), r.text("corpus_reference"))}
	var translations []dataview.Value
	if v := describe(r.take("translatedText")); v.Text != "" {
		v.Lang = cmp.Or(d.langs.in(r, "metaLanguageReference", d.out).code, v.Lang)
		translations = append(translations, v)
	}
	owners := d.owners(r)
	if len(owners) == 0 {
		d.out.Skip("example that belongs to no sense")
	}
	for _, owner := range owners {
		owner.AddExample(example, translations...)
	}
	r.skipRest(d.out)
	return nil
}

// owners returns the senses or entries that an example is for. The ontology has no term for the
// link to a sense, so it is known by its foreign key or its usual name.
func (d *dictionary) owners(r *row) (owners []*input.Draft) {
	senses := d.tables[senseTable]
	for i := range r.columns {
		c := &r.columns[i]
		drafts := d.entries
		switch {
		case c.property == "sense_id", c.property == "sense_ids", senses != nil && c.target == senses.URL:
			drafts = d.senses
		case c.property != "entryReference" && c.target != d.tables[entryTable].URL:
			continue
		}
		for _, id := range c.split(r.cells[i]) {
			if owner := drafts[id]; owner != nil {
				owners = append(owners, owner)
			}
		}
		r.cells[i] = ""
	}
	return owners
}
