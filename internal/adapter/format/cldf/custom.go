package cldf

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

type destination struct {
	field dataview.Field
	kind  string
}

// customColumns holds common names, without a plural s, of columns that have no term in the ontology.
var customColumns = input.ByName(map[destination]string{
	{dataview.Lemma, dataview.Variant}:   "variant variant_form alternative_form citation_form",
	{dataview.Lemma, dataview.Inflected}: "plural plural_form inflected_form",
	{dataview.Phonetic, ""}:              "phonetic phonetic_form pronunciation ipa",
	{dataview.Transcription, ""}:         "transcription transliteration",
	{dataview.Segmentation, ""}:          "morphemic_form morphology morpheme",
	{dataview.Etymology, ""}:             "etymology origin proto_form source_language",
	{dataview.Gender, ""}:                "gender",
	{dataview.Translation, ""}:           "translation alt_translation1 alt_translation2",
	{dataview.Synonym, ""}:               "synonym",
	{dataview.Antonym, ""}:               "antonym",
	{dataview.Hypernym, ""}:              "hypernym",
	{dataview.Hyponym, ""}:               "hyponym",
	{dataview.Related, ""}:               "entry_id see_also",
	{dataview.Related, "main entry"}:     "main_entry",
})

// destination also matches names that end in Proto_Form, such as Bantu_Proto_Form.
func (c *column) destination() destination {
	name := strings.TrimSuffix(normaliseName(c.Name), "s")
	if strings.HasSuffix(name, "_proto_form") {
		name = "proto_form"
	}
	return customColumns[name]
}

// addCustom adds the remaining cells of r. References to entries are replaced by their headwords.
func addCustom(d *input.Draft, r *row, entries *table, headwords map[string]string, out *input.Sink) {
	for i, cell := range r.cells {
		if cell == "" {
			continue
		}
		c := &r.columns[i]
		to := c.destination()
		refers := entries != nil && (c.target == entries.URL || c.property == "entry_ids")
		if refers && to.field == "" {
			to = destination{dataview.Related, strings.ToLower(strings.ReplaceAll(c.Name, "_", " "))}
		}
		if to.field == "" {
			continue
		}
		r.cells[i] = ""
		v := dataview.Value{Type: to.kind, Lang: c.Lang.String()}
		parts := c.split(cell)
		if to.field == dataview.Translation {
			v.Lang = cmp.Or(v.Lang, langcode.Undetermined)
		}
		if to.field.IsProse() && c.Separator == "" {
			parts = []string{cell}
		}
		for _, v.Text = range parts {
			if refers {
				v.Text = headwords[v.Text]
				if v.Text == "" {
					out.Skip(r.table.URL + " " + c.Name + " that refers to a missing entry")
				}
			}
			d.Add(to.field, v)
		}
	}
	r.skipRest(out)
}
