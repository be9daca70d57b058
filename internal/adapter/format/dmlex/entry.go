package dmlex

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/upos"
)

func (r *resource) entry(n *xmltree.Node) *input.Draft {
	d := &input.Draft{Record: n}
	d.AddText(dataview.EntryID, get(n, "id"))
	d.AddText(dataview.Lemma, get(n, "headword"))
	for c := range all(n, "partOfSpeech") {
		tag := only(c, "tag")
		if _, known := upos.Of(tag); !known {
			d.AddText(dataview.POS, r.classes[tag])
		}
		d.AddText(dataview.POS, tag)
	}
	for c := range all(n, "inflectedForm") {
		d.Add(dataview.Lemma, dataview.Value{Text: get(c, "text"), Type: dataview.Inflected})
	}
	for c := range all(n, "pronunciation") {
		for t := range all(c, "transcription") {
			d.Add(dataview.Phonetic, dataview.Value{Text: only(t, "text"), Ref: input.WebURL(get(c, "soundFile"))})
		}
	}
	for c := range all(n, "etymology") {
		d.AddText(dataview.Etymology, cmp.Or(get(c, "description"), etymons(c)))
	}
	r.addShared(d, n)
	senses := map[string]*input.Draft{}
	for c := range all(n, "sense") {
		id := get(c, "id")
		sense := cmp.Or(senses[r.parents[id]], d).Sense()
		if id != "" {
			senses[id] = sense
		}
		r.describe(sense, c)
	}
	return d
}

func (r *resource) describe(sense *input.Draft, n *xmltree.Node) {
	sense.Record = n
	for c := range all(n, "definition") {
		sense.AddText(dataview.Definition, get(c, "text"))
	}
	for c := range all(n, "headwordExplanation") {
		sense.Add(dataview.Definition, r.translation(c))
	}
	if !sense.Has(dataview.Definition) {
		sense.AddText(dataview.Definition, get(n, "indicator"))
	}
	for c := range all(n, "headwordTranslation") {
		sense.Add(dataview.Translation, r.translation(c))
	}
	for c := range all(n, "example") {
		var translations []dataview.Value
		for t := range all(c, "exampleTranslation") {
			translations = append(translations, r.translation(t))
		}
		source := strings.TrimSpace(get(c, "sourceIdentity") + " " + get(c, "sourceElaboration"))
		sense.AddExample(dataview.Value{Text: get(c, "text"), Source: source}, translations...)
	}
	r.addShared(sense, n)
}

// addShared reads what both entries and senses have.
func (r *resource) addShared(d *input.Draft, n *xmltree.Node) {
	id := get(n, "id")
	for _, l := range r.links[id] {
		if word := r.headwords[l.target]; word != r.headwords[id] {
			d.AddText(l.field, word)
		}
	}
	for range all(n, "label") {
		r.out.Skip("label")
	}
}

// translation has the language of its resource if that translates into only one.
func (r *resource) translation(n *xmltree.Node) dataview.Value {
	v := dataview.Value{Text: get(n, "text"), Lang: get(n, "langCode")}
	if v.Lang == "" && len(r.targets) == 1 {
		v.Lang = r.targets[0]
	}
	return v
}

// etymons writes the steps of an etymology that has no description, the latest first.
func etymons(etymology *xmltree.Node) string {
	var steps []string
	for etymon := range all(etymology, "etymon") {
		var units []string
		for unit := range all(etymon, "etymonUnit") {
			text := get(unit, "text")
			if get(unit, "reconstructed") == "true" {
				text = "*" + text
			}
			if meaning := get(unit, "translation"); meaning != "" {
				text += " ‘" + meaning + "’"
			}
			units = append(units, get(unit, "langCode")+" "+text)
		}
		steps = append(steps, strings.Join(units, ", "))
	}
	return strings.Join(steps, " < ")
}
