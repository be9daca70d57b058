package federation

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
)

// A Result is the merged answers to a query.
type Result struct {
	Query        string         `json:"query"`
	Hits         []ranking.Hit  `json:"hits" doc:"Best first."`
	Words        []ranking.Word `json:"words" doc:"The lexical hits by word, best first."`
	Resources    []Answer       `json:"resources"`
	Facets       Facets         `json:"facets"`
	AlsoSearched []Form         `json:"alsoSearched,omitempty" doc:"The other spellings and the base forms of a plain word that have hits."`
	DidYouMean   []string       `json:"didYouMean,omitempty" doc:"Up to five headwords, best first, if a plain word has no hits."`
	Cursor       string         `json:"cursor,omitempty" doc:"Fetches the next hits of all resources that have more."`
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
	return &Result{Query: q.Text, Hits: hits, Words: ranking.Group(hits, s.federation.config.Concordance),
		Resources: append([]Answer{}, answers...), Facets: facetsOf(answers), Cursor: q.cursorAfter(answers),
		AlsoSearched: s.formsOf(answers), DidYouMean: s.didYouMean(answers)}
}

// Rank returns the hits of some answers, best first.
func (s *Search) Rank(answers ...Answer) []ranking.Hit {
	var replies []ranking.Reply
	for _, a := range answers {
		if r := a.Resource; len(a.Records) > 0 {
			replies = append(replies, ranking.Reply{Resource: a.ID, Provider: r.Provider(), Records: a.Records, Offset: s.query.positions[a.ID].offset,
				Total: a.Total, Size: r.Size, Languages: r.Languages, Weight: s.federation.weight(r), Related: wordsOf(a.forms)})
		}
	}
	return ranking.Rank(ranking.Query{Matcher: s.query.matcher, Lang: s.query.Lang}, replies)
}

func wordsOf(forms []Form) (words []string) {
	for _, form := range forms {
		words = append(words, form.Word)
	}
	return words
}

// formsOf returns the forms of all answers. Dictionaries of one language may capitalise a word differently, and then
// the spelling is preferred that starts as the typed word does.
func (s *Search) formsOf(answers []Answer) (forms []Form) {
	type word struct{ lang, folded string }
	places := map[word]int{}
	for i := range answers {
		for _, form := range answers[i].forms {
			key := word{cmp.Or(answers[i].Resource.Languages...), strings.ToLower(form.Word)}
			place, known := places[key]
			switch {
			case slices.ContainsFunc(forms, func(f Form) bool { return f.Word == form.Word }):
			case !known:
				places[key] = len(forms)
				forms = append(forms, form)
			case strings.HasPrefix(form.Word, string([]rune(s.Word())[0])):
				forms[place] = form
			}
		}
	}
	return forms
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
