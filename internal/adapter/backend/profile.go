package backend

import (
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A Profile is what is known of a dictionary as a whole.
type Profile struct {
	format.Info
	Format  string
	Entries int
	Filled  map[dataview.Field]int // how many entries have each field
	Example string                 // the headword of a rich entry

	richness int
}

// Count takes one more entry into account.
func (p *Profile) Count(e *dataview.Entry) {
	if p.Filled == nil {
		p.Filled = map[dataview.Field]int{}
	}
	if p.Entries++; e.Lang != "" {
		p.Filled[dataview.Lang]++
	}
	for f := range e.Fields {
		p.Filled[f]++
	}
	richness := len(e.Fields) + min(len(e.Fields[dataview.Definition])+len(e.Fields[dataview.Translation]), 5)
	if word := e.Headword().Text; p.Example == "" || richness > p.richness && len(word) > 3 && !strings.ContainsAny(word, " -") {
		p.Example, p.richness = word, richness
	}
}

// Languages returns those of the headwords, even if that is undetermined, and then those of translations.
func (p *Profile) Languages() []string {
	if _, stated := p.Filled[dataview.Lang]; stated {
		return p.Langs
	}
	return append([]string{langcode.Undetermined}, p.Langs...)
}

// Fields returns those that can be searched, in the order of the specification.
func (p *Profile) Fields() []dataview.Field {
	var fields []dataview.Field
	for _, f := range append([]dataview.Field{dataview.Lang}, dataview.Fields()...) {
		if _, ok := p.Filled[f]; ok {
			fields = append(fields, f)
		}
	}
	return fields
}
