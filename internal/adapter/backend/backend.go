// Package backend defines the interface between the adapter and the stores that evaluate dictionary queries.
package backend

import (
	"context"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/lettercase"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A Backend searches one dictionary. It finds exactly the entries that [lexcql.Matcher.Match]
// accepts, or else returns an SRU diagnostic.
type Backend interface {
	Profile() *Profile
	// Search returns the hits in tiers, best first. Their order is deterministic.
	Search(ctx context.Context, m *lexcql.Matcher) ([]Tier, error)
}

// An Expander is a backend that has its headwords at hand, and so also finds the words that some expansions add.
type Expander interface {
	Expansions() []lexcql.Expansion
}

// A Counter is a backend that counts its hits by the values of some fields, without reading them.
type Counter interface {
	Facets() []dataview.Field
}

// A Tier is the hits that have one grade.
type Tier struct {
	Grade lexcql.Grade
	Word  sru.RelatedWord // the headword of the hits, if an expansion has added it
	Count int
	Items func(ctx context.Context, offset, limit int) ([]format.Item, error)

	// CountBy adds the number of hits that have each value of a field. Only a [Counter] sets it.
	CountBy func(field dataview.Field, counts map[string]int)
}

// A Profile holds the metadata and statistics of a dictionary.
type Profile struct {
	format.Info
	Format  string
	Entries int
	Cases   lettercase.Counts
	Filled  map[dataview.Field]int // how many entries have each field
	Example string                 // the headword of an entry with many fields

	richness int
}

// Count adds an entry to the statistics.
func (p *Profile) Count(e *dataview.Entry) {
	if p.Filled == nil {
		p.Filled = map[dataview.Field]int{}
	}
	p.Entries++
	p.Cases.Add(e)
	if e.Lang != "" {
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

// HeadwordCase returns what the capitals of the headwords mean.
func (p *Profile) HeadwordCase() dataview.HeadwordCase { return p.Cases.Meaning() }

// Languages returns the languages of the headwords, even if undetermined, followed by those of the translations.
func (p *Profile) Languages() []string {
	if _, stated := p.Filled[dataview.Lang]; stated {
		return p.Langs
	}
	return append([]string{langcode.Undetermined}, p.Langs...)
}

// Fields returns the searchable fields, in the order of the specification.
func (p *Profile) Fields() []dataview.Field {
	return slices.DeleteFunc(append([]dataview.Field{dataview.Lang}, dataview.Fields()...), func(f dataview.Field) bool {
		_, present := p.Filled[f]
		return !present
	})
}
