// Package ranking makes one list of the hits that several resources have sent, and groups it by word.
// Its functions are pure, and their results do not depend on the order in which replies arrived.
package ranking

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
)

// A Reply is what one resource has sent.
type Reply struct {
	Resource string
	Records  []dataview.Record // best first
}

// A Hit is a record in the merged list.
type Hit struct {
	Resource string  `json:"resource"`
	Score    float64 `json:"score"` // between 0 and 1
	dataview.Record

	rank int
}

// Rank puts exact matches before lenient ones, and lets the resources take turns within each.
// The query may be nil.
func Rank(query *lexcql.Matcher, replies []Reply) []Hit {
	hits := []Hit{}
	for _, reply := range replies {
		for rank, record := range reply.Records {
			grade := lexcql.NoMatch
			if query != nil && record.Entry != nil {
				grade = query.Grade(record.Entry)
			}
			score := (float64(grade) + 1/float64(rank+1)) / float64(lexcql.Exact+1)
			hits = append(hits, Hit{reply.Resource, score, record, rank})
		}
	}
	slices.SortFunc(hits, func(a, b Hit) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Resource, b.Resource), a.rank-b.rank)
	})
	return hits
}
