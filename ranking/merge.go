package ranking

import (
	"cmp"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// Fields holds the values of a word or of a sense, each once.
type Fields map[dataview.Field][]Statement

// A Statement is a value, and the hits that have it. Its attributes are those in the first of them.
type Statement struct {
	dataview.Value
	Hits []int `json:"hits"`
}

// A Sense is one meaning of a word, in one resource or in several.
type Sense struct {
	Definitions []Definition `json:"definitions"`
	LinkedBy    string       `json:"linkedBy"`        // "senseRef", "text" for a suggestion, or empty for a single source
	Depth       int          `json:"depth,omitempty"` // 1 for a sub-sense of the one before, and so on
	Hits        []int        `json:"hits"`
	Fields      Fields       `json:"fields,omitempty"`
}

// A Definition is a value of that field, and the hit that has it.
type Definition struct {
	dataview.Value
	Hit int `json:"hit"`
}

func (w *Word) merge(hits []Hit, concordance *Concordance) {
	var whole collector
	var senses []*part
	for _, e := range mainEntriesFirst(hits, w.Hits) {
		senses = append(senses, e.senses...)
		whole.add(e.rest, &hits[e.rest.hit])
	}
	w.Fields = whole.fields
	w.Senses = []Sense{}
	for _, c := range orderSenses(link(w.Lemma, senses, concordance), senses) {
		sense := Sense{Definitions: []Definition{}, LinkedBy: c.linkedBy, Depth: c.depth}
		var values collector
		for _, p := range c.parts {
			sense.Hits = append(sense.Hits, p.hit)
			for _, v := range p.definitions {
				sense.Definitions = append(sense.Definitions, Definition{v, p.hit})
			}
			values.add(p, &hits[p.hit])
		}
		sense.Fields = values.fields
		w.Senses = append(w.Senses, sense)
	}
}

// A collector merges values that are spelt the same, in the same language.
type collector struct {
	fields Fields
	at     map[valueKey]int
}

type valueKey struct {
	field              dataview.Field
	text, lang, detail string
}

func (c *collector) add(p *part, h *Hit) {
	for _, v := range p.values {
		if c.fields == nil {
			c.fields = Fields{}
			c.at = map[valueKey]int{}
		}
		key := valueKey{v.field, spelling(v.Text), h.language(), v.Source + " " + v.Date}
		if v.Lang != "" {
			key.lang = cmp.Or(langcode.ISO3(v.Lang), v.Lang)
		}
		if v.field != dataview.Translation && key.lang == h.language() {
			key.lang = ""
		}
		if v.field == dataview.SenseRef {
			key.detail = senseID(*v.Value)
		}
		i, known := c.at[key]
		if !known {
			i, c.at[key] = len(c.fields[v.field]), len(c.fields[v.field])
			c.fields[v.field] = append(c.fields[v.field], Statement{Value: *v.Value})
		}
		s := &c.fields[v.field][i]
		s.ID = ""
		s.IDRefs = nil
		s.Ref = cmp.Or(s.Ref, v.Ref)
		if len(s.Hits) == 0 || s.Hits[len(s.Hits)-1] != p.hit {
			s.Hits = append(s.Hits, p.hit)
		}
	}
}
