package input

import (
	"slices"
	"strconv"

	"github.com/lexfed/lexfed/dataview"
)

// Entry returns the tree as a flat entry, with senses expressed by IDs as [dataview.Entry]
// describes. A draft without senses is treated as a single sense.
func (d *Draft) Entry(lang string) dataview.Entry {
	f := flattener{columns: make([]column, 0, 12)}
	f.allocate(f.count(d))
	if len(d.senses) == 0 {
		f.add(d, "s1", nil, describesForm)
	} else {
		for i := range d.values {
			f.put(&d.values[i], "", nil)
		}
		f.addSenses(d, "s", nil)
	}
	fields := make(map[dataview.Field][]dataview.Value, len(f.columns))
	for _, c := range f.columns {
		fields[c.field] = c.values
	}
	return dataview.Entry{Lang: lang, Fields: fields}
}

// describesForm reports whether f describes the word itself rather than one of its senses.
func describesForm(f dataview.Field) bool {
	switch f {
	case dataview.EntryID, dataview.Lemma, dataview.Phonetic, dataview.Transcription, dataview.Etymology,
		dataview.Case, dataview.Number, dataview.Gender, dataview.POS, dataview.Baseform,
		dataview.Segmentation, dataview.Frequency, dataview.Ref:
		return true
	}
	return false
}

// A flattener counts the values first, so that one allocation holds them all.
type flattener struct {
	columns  []column
	examples int
}

type column struct {
	field  dataview.Field
	size   int
	values []dataview.Value
}

func (f *flattener) column(field dataview.Field) *column {
	for i := range f.columns {
		if f.columns[i].field == field {
			return &f.columns[i]
		}
	}
	f.columns = append(f.columns, column{field: field})
	return &f.columns[len(f.columns)-1]
}

func (f *flattener) count(d *Draft) (total int) {
	for _, v := range d.values {
		n := 1
		if v.full != nil {
			n += len(v.full.translations)
		}
		f.column(v.field).size += n
		total += n
	}
	for _, sense := range d.senses {
		total += f.count(sense)
	}
	return total
}

func (f *flattener) allocate(total int) {
	all := make([]dataview.Value, total)
	for i, c := range f.columns {
		f.columns[i].values, all = all[:0:c.size], all[c.size:]
	}
}

func (f *flattener) addSenses(d *Draft, prefix string, parent []string) {
	for i, sense := range d.senses {
		f.add(sense, prefix+strconv.Itoa(i+1), parent, nil)
	}
}

// add adds a sense. If it has no [Draft.head], its values belong to its parent.
// Values in the fields for which entryLevel is true belong to no sense.
func (f *flattener) add(sense *Draft, id string, parent []string, entryLevel func(dataview.Field) bool) {
	head := sense.head()
	self := parent
	if head >= 0 {
		self = []string{id}
	}
	for i := range sense.values {
		switch v := &sense.values[i]; {
		case i == head:
			f.put(v, id, parent)
		case entryLevel != nil && entryLevel(v.field):
			f.put(v, "", nil)
		default:
			f.put(v, "", self)
		}
	}
	f.addSenses(sense, id+".", self)
}

func (f *flattener) put(v *value, id string, refs []string) {
	c := f.column(v.field)
	c.values = c.values[:len(c.values)+1]
	flat := &c.values[len(c.values)-1]
	var translations []dataview.Value
	if v.full != nil {
		*flat, translations = v.full.Value, v.full.translations
	}
	if len(translations) > 0 {
		f.examples++
		id = "x" + strconv.Itoa(f.examples)
	}
	// Values share refs. Clip stops an append from overwriting it.
	flat.Text = v.text
	flat.ID = id
	flat.IDRefs = slices.Clip(refs)
	for _, t := range translations {
		t.Type = "translation"
		t.IDRefs = []string{id}
		c.values = append(c.values, t)
	}
}
