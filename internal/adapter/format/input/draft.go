package input

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// A Draft is an entry, or one of its senses, while it is still a tree.
type Draft struct {
	// Record is the part of the source that d was read from, if a mapping can address it.
	Record any

	values []value
	senses []*Draft
}

type value struct {
	field dataview.Field
	dataview.Value
	translations []dataview.Value // of an example
}

// Add adds v to field f, unless it is blank.
func (d *Draft) Add(f dataview.Field, v dataview.Value) {
	if strings.TrimSpace(v.Text) == "" {
		return
	}
	if d.values == nil {
		d.values = make([]value, 0, 4)
	}
	d.values = append(d.values, value{field: f, Value: v})
}

// AddText adds a value that has no attributes.
func (d *Draft) AddText(f dataview.Field, text string) { d.Add(f, dataview.Value{Text: text}) }

// AddExample adds a citation with its translations.
func (d *Draft) AddExample(example dataview.Value, translations ...dataview.Value) {
	if strings.TrimSpace(example.Text) == "" {
		return
	}
	example.Type = "example"
	d.values = append(d.values, value{dataview.Citation, example, translations})
}

// Has reports whether d itself, leaving its senses aside, has a value in field f.
func (d *Draft) Has(f dataview.Field) bool { return d.index(f) >= 0 }

// Sense adds a sense below d and returns it.
func (d *Draft) Sense() *Draft {
	sense := new(Draft)
	d.senses = append(d.senses, sense)
	return sense
}

// Senses returns the senses directly below d.
func (d *Draft) Senses() []*Draft { return d.senses }

// Remove takes field f out of d and all its senses.
func (d *Draft) Remove(f dataview.Field) {
	d.values = slices.DeleteFunc(d.values, func(v value) bool { return v.field == f })
	for _, sense := range d.senses {
		sense.Remove(f)
	}
}

// Entry returns the tree as a flat entry, with senses expressed by ids as [dataview.Entry]
// describes. A draft with no senses below it is its own single sense.
func (d *Draft) Entry(lang string) dataview.Entry {
	f := flattener{fields: map[dataview.Field][]dataview.Value{}}
	if len(d.senses) == 0 {
		f.add(d, "s1", nil, describesForm)
	} else {
		for i := range d.values {
			f.put(&d.values[i], "", nil)
		}
		f.addSenses(d, "s", nil)
	}
	return dataview.Entry{Lang: lang, Fields: f.fields}
}

func (d *Draft) index(f dataview.Field) int {
	for i := range d.values {
		if d.values[i].field == f {
			return i
		}
	}
	return -1
}

// head returns the index of the value that stands for the sense, or -1.
func (d *Draft) head() int {
	for _, f := range [...]dataview.Field{dataview.Definition, dataview.Translation, dataview.SenseRef} {
		if i := d.index(f); i >= 0 {
			return i
		}
	}
	return -1
}

// describesForm reports whether f says something of the word, whatever it means.
func describesForm(f dataview.Field) bool {
	switch f {
	case dataview.EntryID, dataview.Lemma, dataview.Phonetic, dataview.Transcription, dataview.Etymology,
		dataview.Case, dataview.Number, dataview.Gender, dataview.POS, dataview.Baseform,
		dataview.Segmentation, dataview.Frequency, dataview.Ref:
		return true
	}
	return false
}

type flattener struct {
	fields   map[dataview.Field][]dataview.Value
	examples int
}

func (f *flattener) addSenses(d *Draft, prefix string, parent []string) {
	for i, sense := range d.senses {
		f.add(sense, prefix+strconv.Itoa(i+1), parent, nil)
	}
}

// add adds a sense. If it has no value to stand for it, its values fall to its parent.
// Values in the fields for which untied is true are tied to no sense.
func (f *flattener) add(sense *Draft, id string, parent []string, untied func(dataview.Field) bool) {
	head, self := sense.head(), parent
	if head >= 0 {
		self = []string{id}
	}
	for i := range sense.values {
		switch v := &sense.values[i]; {
		case i == head:
			f.put(v, id, parent)
		case untied != nil && untied(v.field):
			f.put(v, "", nil)
		default:
			f.put(v, "", self)
		}
	}
	f.addSenses(sense, id+".", self)
}

func (f *flattener) put(v *value, id string, refs []string) {
	if len(v.translations) > 0 {
		f.examples++
		id = "x" + strconv.Itoa(f.examples)
	}
	// Values share refs, so nobody may append to it in place.
	v.ID, v.IDRefs = id, slices.Clip(refs)
	f.fields[v.field] = append(f.fields[v.field], v.Value)
	for _, t := range v.translations {
		t.Type, t.IDRefs = "translation", []string{id}
		f.fields[v.field] = append(f.fields[v.field], t)
	}
}
