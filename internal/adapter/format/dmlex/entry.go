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
	d.AddText(dataview.EntryID, property(n, "id"))
	d.AddText(dataview.Lemma, property(n, "headword"))
	for c := range objects(n, "partOfSpeech") {
		tag := soleProperty(c, "tag")
		if _, known := upos.Of(tag); !known {
			d.AddText(dataview.POS, r.posDescriptions[tag])
		}
		d.AddText(dataview.POS, tag)
	}
	for c := range objects(n, "inflectedForm") {
		d.Add(dataview.Lemma, dataview.Value{Text: property(c, "text"), Type: dataview.Inflected})
	}
	for c := range objects(n, "pronunciation") {
		for t := range objects(c, "transcription") {
			d.Add(dataview.Phonetic, dataview.Value{Text: soleProperty(t, "text"), Ref: input.WebURL(property(c, "soundFile"))})
		}
	}
	for c := range objects(n, "etymology") {
		d.AddText(dataview.Etymology, cmp.Or(property(c, "description"), etymons(c)))
	}
	r.addShared(d, n)
	senses := map[string]*input.Draft{}
	for c := range objects(n, "sense") {
		id := property(c, "id")
		sense := cmp.Or(senses[r.parents[id]], d).Sense()
		if id != "" {
			senses[id] = sense
		}
		r.readSense(sense, c)
	}
	return d
}

func (r *resource) readSense(sense *input.Draft, n *xmltree.Node) {
	sense.Record = n
	for c := range objects(n, "definition") {
		sense.AddText(dataview.Definition, property(c, "text"))
	}
	for c := range objects(n, "headwordExplanation") {
		sense.Add(dataview.Definition, r.translation(c))
	}
	if !sense.Has(dataview.Definition) {
		sense.AddText(dataview.Definition, property(n, "indicator"))
	}
	for c := range objects(n, "headwordTranslation") {
		sense.Add(dataview.Translation, r.translation(c))
	}
	for c := range objects(n, "example") {
		var translations []dataview.Value
		for t := range objects(c, "exampleTranslation") {
			translations = append(translations, r.translation(t))
		}
		source := strings.TrimSpace(property(c, "sourceIdentity") + " " + property(c, "sourceElaboration"))
		sense.AddExample(dataview.Value{Text: property(c, "text"), Source: source}, translations...)
	}
	r.addShared(sense, n)
}

func (r *resource) addShared(d *input.Draft, n *xmltree.Node) {
	id := property(n, "id")
	for _, l := range r.links[id] {
		if word := r.headwords[l.target]; word != r.headwords[id] {
			d.AddText(l.field, word)
		}
	}
	for range objects(n, "label") {
		r.out.Skip("label")
	}
}

func (r *resource) translation(n *xmltree.Node) dataview.Value {
	v := dataview.Value{Text: property(n, "text"), Lang: property(n, "langCode")}
	if v.Lang == "" && len(r.targets) == 1 {
		v.Lang = r.targets[0]
	}
	return v
}

// etymons writes the steps of an etymology that has no description, the latest first.
func etymons(etymology *xmltree.Node) string {
	var steps []string
	for etymon := range objects(etymology, "etymon") {
		var units []string
		for unit := range objects(etymon, "etymonUnit") {
			text := property(unit, "text")
			if property(unit, "reconstructed") == "true" {
				text = "*" + text
			}
			if meaning := property(unit, "translation"); meaning != "" {
				text += " ‘" + meaning + "’"
			}
			units = append(units, property(unit, "langCode")+" "+text)
		}
		steps = append(steps, strings.Join(units, ", "))
	}
	return strings.Join(steps, " < ")
}
