package federation

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
)

// A Result is the merged answers to a query.
type Result struct {
	Query          string         `json:"query"`
	Hits           []ranking.Hit  `json:"hits" doc:"Best first."`
	Words          []ranking.Word `json:"words" doc:"The lexical hits by word, best first."`
	Resources      []Answer       `json:"resources"`
	Facets         Facets         `json:"facets"`
	FacetsComplete bool           `json:"facetsComplete" doc:"Whether facets counts all hits. If it is false, each count is a lower bound, and values may be missing."`
	AlsoSearched   []Form         `json:"alsoSearched,omitempty" doc:"The other spellings and the base forms of a plain word that have hits."`
	DidYouMean     []string       `json:"didYouMean,omitempty" doc:"Up to five headwords, best first, if a plain word has no hits."`
	Cursor         string         `json:"cursor,omitempty" doc:"Fetches the next hits of all resources that have more."`
}

// An Order is a way to sort hits.
type Order string

// The sort orders.
const (
	ByScore    Order = "score"
	ByProvider Order = "provider"
	ByLemma    Order = "lemma"
)

// Merge ranks and groups the hits of some answers.
func (s *Search) Merge(answers []Answer) *Result {
	q := s.query
	hits := s.Rank(answers...)
	switch q.Sort {
	case ByProvider:
		ranking.ByProvider(hits)
	case ByLemma:
		ranking.ByLemma(hits, q.Lang)
	}
	facets, complete := q.facetsOf(answers)
	return &Result{Query: q.Text, Hits: hits, Words: ranking.Group(hits, s.federation.config.Concordance),
		Resources: append([]Answer{}, answers...), Facets: facets, FacetsComplete: complete, Cursor: q.cursorAfter(answers),
		AlsoSearched: s.formsOf(answers), DidYouMean: s.didYouMean(answers)}
}

// Rank returns the hits of some answers, best first.
func (s *Search) Rank(answers ...Answer) []ranking.Hit {
	var replies []ranking.Reply
	for _, a := range answers {
		if r := a.Resource; len(a.Records) > 0 {
			replies = append(replies, ranking.Reply{Resource: a.ID, Provider: r.Provider(), Records: a.Records, Offset: s.query.positions[a.ID].offset,
				Total: a.Total, Size: r.Size, Languages: r.Languages, Weight: s.federation.weight(r), Related: wordsOf(a.forms),
				HeadwordCase: a.headwordCase, PartCases: r.partCases()})
		}
	}
	return ranking.Rank(ranking.Query{Matcher: s.query.matcher, Lang: s.query.Lang}, replies)
}

// Matcher returns the meaning of the query, or nil if it is not LexCQL.
func (s *Search) Matcher() *lexcql.Matcher { return s.query.matcher }

// Word returns the plain word of a search that includes its other forms, without what was pasted with it, or else "".
func (s *Search) Word() string {
	if s.query.word == nil {
		return ""
	}
	return s.query.word.bare()
}

// Provider returns who offers r: its institution, or else its endpoint.
func (r *Resource) Provider() string { return cmp.Or(r.Institution.In("en"), r.Endpoint) }

// weight returns what the operator has set for a resource, by its most specific name.
func (f *Federation) weight(r *Resource) float64 {
	address := strings.TrimSuffix(r.Endpoint, "/")
	for _, name := range []string{r.ID, r.PID, address, address + "/", r.Provider()} {
		if weight, ok := f.config.Weights[name]; ok {
			return max(weight, 1e-6)
		}
	}
	return 1
}
