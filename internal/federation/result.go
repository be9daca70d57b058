package federation

import (
	"cmp"
	"strings"

	"github.com/lexfed/lexfed/ranking"
)

// A Result is the merged answers to a query.
type Result struct {
	Query     string         `json:"query"`
	Hits      []ranking.Hit  `json:"hits" doc:"Best first."`
	Words     []ranking.Word `json:"words" doc:"The lexical hits by word, best first."`
	Resources []Answer       `json:"resources"`
}

// An Order is a way to sort hits.
type Order string

// The orders.
const (
	ByScore    Order = "score"
	ByProvider Order = "provider"
	ByLemma    Order = "lemma"
)

func (f *Federation) merge(q *question, answers []Answer) *Result {
	var replies []ranking.Reply
	for _, a := range answers {
		if r := a.Resource; len(a.Records) > 0 {
			replies = append(replies, ranking.Reply{Resource: a.ID, Provider: r.Provider(), Records: a.Records, Offset: q.Offsets[a.ID],
				Total: a.Total, Size: r.Size, Languages: r.Languages, Weight: f.weight(r)})
		}
	}
	hits := ranking.Rank(ranking.Query{Matcher: q.matcher, Lang: q.Lang}, replies)
	switch q.Sort {
	case ByProvider:
		ranking.ByProvider(hits)
	case ByLemma:
		ranking.ByLemma(hits, q.Lang)
	}
	return &Result{Query: q.Text, Hits: hits, Words: ranking.Group(hits, f.config.Concordance), Resources: answers}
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
