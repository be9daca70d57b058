package input

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// A Draft is an entry or a sense under construction, as a tree of senses.
type Draft struct {
	// Record is the part of the source that d was read from, if a mapping can address it.
	Record any

	values []value
	senses []*Draft
}

// A value is small, because most have no attributes and a large dictionary has millions.
type value struct {
	field dataview.Field
	text  string
	full  *fullValue
}

type fullValue struct {
	dataview.Value
	translations []dataview.Value // of an example
}

// Add adds v to field f, unless it is blank.
func (d *Draft) Add(f dataview.Field, v dataview.Value) {
	d.add(value{f, v.Text, &fullValue{Value: v}})
}

// AddText adds a value that has no attributes.
func (d *Draft) AddText(f dataview.Field, text string) { d.add(value{field: f, text: text}) }

// AddExample adds a citation with its translations.
func (d *Draft) AddExample(example dataview.Value, translations ...dataview.Value) {
	example.Type = "example"
	d.add(value{dataview.Citation, example.Text, &fullValue{example, translations}})
}

func (d *Draft) add(v value) {
	if strings.TrimSpace(v.text) == "" {
		return
	}
	if d.values == nil {
		d.values = make([]value, 0, 8)
	}
	d.values = append(d.values, v)
}

// Has reports whether d has a value in field f, not counting its senses.
func (d *Draft) Has(f dataview.Field) bool { return d.index(f) >= 0 }

// Sense adds a sense below d and returns it.
func (d *Draft) Sense() *Draft {
	sense := new(Draft)
	d.senses = append(d.senses, sense)
	return sense
}

// Senses returns the senses directly below d.
func (d *Draft) Senses() []*Draft { return d.senses }

// Remove deletes field f from d and all its senses.
func (d *Draft) Remove(f dataview.Field) {
	d.values = slices.DeleteFunc(d.values, func(v value) bool { return v.field == f })
	for _, sense := range d.senses {
		sense.Remove(f)
	}
}

func (d *Draft) index(f dataview.Field) int {
	return slices.IndexFunc(d.values, func(v value) bool { return v.field == f })
}

// head returns the index of the value that carries the sense's ID, or -1.
func (d *Draft) head() int {
	for _, f := range [...]dataview.Field{dataview.Definition, dataview.Translation, dataview.SenseRef} {
		if i := d.index(f); i >= 0 {
			return i
		}
	}
	return -1
}
