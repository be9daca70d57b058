package cldf

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A dictionary joins the tables of the Dictionary module, whose rows may be in any order.
type dictionary struct {
	*dataset
	langs     languages
	out       *input.Sink
	headwords map[string]string // by entry ID
	entries   map[string]*input.Draft
	senses    map[string]*input.Draft
}

func (d *dataset) readDictionary(langs languages, out *input.Sink) error {
	dict := dictionary{d, langs, out, map[string]string{}, map[string]*input.Draft{}, map[string]*input.Draft{}}
	var rows []*row
	err := d.tables[entryTable].eachRow(out, []string{"id", "headword"}, func(r *row) error {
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
	if err := d.tables[senseTable].eachRow(out, []string{"description", "entryReference"}, dict.addSense); err != nil {
		return err
	}
	if err := d.tables[exampleTable].eachRow(out, []string{"primaryText"}, dict.addExample); err != nil {
		return err
	}
	for i, r := range rows {
		lang := langs.lookup(r, "languageReference", out)
		addCustom(&drafts[i], r, d.tables[entryTable], dict.headwords, out)
		if err := out.Emit(lang.item(&drafts[i]), r.at); err != nil {
			return err
		}
	}
	return nil
}

func (d *dictionary) addEntry(r *row, entry *input.Draft) error {
	id := r.text("id")
	headword := r.text("headword")
	if d.entries[id] != nil && id != "" {
		return r.at.Errorf("the ID %q is already used by an earlier entry, so senses cannot be assigned; give each entry a unique ID", id)
	}
	d.entries[id] = entry
	d.headwords[id] = headword
	entry.AddText(dataview.EntryID, id)
	entry.AddText(dataview.Lemma, headword)
	for _, tag := range r.list("partOfSpeech") {
		entry.AddText(dataview.POS, tag)
	}
	return nil
}

// metalanguageValue returns a cell in the language of description. CLDF does not require that language
// to be stated, but it is rarely the language that is described.
func metalanguageValue(cell string, c *column) dataview.Value {
	return dataview.Value{Text: cell, Lang: cmp.Or(c.Lang.String(), langcode.Undetermined)}
}

func (d *dictionary) addSense(r *row) error {
	id := r.text("entryReference")
	entry := d.entries[id]
	if entry == nil || id == "" {
		d.out.Warnf(r.at, "the sense is skipped because no entry has the ID %q", id)
		return nil
	}
	sense := entry.Sense()
	d.senses[r.text("id")] = sense
	cell, c := r.take("description")
	if c.Separator == "" {
		sense.Add(dataview.Definition, metalanguageValue(cell, c))
	} else {
		for _, part := range c.split(cell) {
			sense.Add(dataview.Definition, metalanguageValue(part, c))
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
	if v := metalanguageValue(r.take("translatedText")); v.Text != "" {
		v.Lang = cmp.Or(d.langs.lookup(r, "metaLanguageReference", d.out).code, v.Lang)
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
// link to a sense, so its column is recognised by a foreign key or its conventional name.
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

const concepticon = "https://concepticon.clld.org/parameters/"

// A concept is a row of the ParameterTable.
type concept struct {
	name, description dataview.Value
	sets              []string // of Concepticon
}

// readWordlist makes an entry of each form, with a sense for each concept that it expresses.
func (d *dataset) readWordlist(langs languages, out *input.Sink) error {
	concepts := map[string]concept{}
	err := d.tables[parameterTable].eachRow(out, []string{"id"}, func(r *row) error {
		concepts[r.text("id")] = concept{metalanguageValue(r.take("name")), metalanguageValue(r.take("description")), r.list("concepticonReference")}
		r.skipRest(out)
		return nil
	})
	if err != nil {
		return err
	}
	return d.tables[formTable].eachRow(out, []string{"form", "parameterReference"}, func(r *row) error {
		var entry input.Draft
		entry.AddText(dataview.EntryID, r.text("id"))
		entry.AddText(dataview.Lemma, r.text("form"))
		entry.AddText(dataview.POS, r.text("partOfSpeech"))
		entry.Add(dataview.Phonetic, dataview.Value{Text: strings.Join(r.list("segments"), " "), Type: "segments"})
		for _, id := range r.list("parameterReference") {
			c := concepts[id]
			sense := entry.Sense()
			// Without a ParameterTable, the ID is the only hint at the meaning.
			sense.Add(dataview.Translation, dataview.Value{Text: cmp.Or(c.name.Text, id), Lang: cmp.Or(c.name.Lang, langcode.Undetermined)})
			sense.Add(dataview.Definition, c.description)
			addConcepts(sense, c.sets)
		}
		lang := langs.lookup(r, "languageReference", out)
		addCustom(&entry, r, nil, nil, out)
		return out.Emit(lang.item(&entry), r.at)
	})
}

func addConcepts(sense *input.Draft, sets []string) {
	for _, id := range sets {
		sense.Add(dataview.SenseRef, dataview.Value{Text: id, VocabRef: concepticon, VocabValueRef: concepticon + id})
	}
}
