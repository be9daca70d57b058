package ranking

import (
	"cmp"
	"slices"
)

// providerScores returns each resource's belief as CORI has it (Callan, Lu and Croft 1995), with the
// whole query as its one term: many hits count, and more so in a small resource. That is scaled
// to the best, and multiplied for the resource's language and by the operator's weight.
func providerScores(q Query, replies []Reply) []float64 {
	sizes, sized := 0.0, 0.0
	for _, r := range replies {
		if r.Size > 0 {
			sizes, sized = sizes+float64(r.Size), sized+1
		}
	}
	scores := make([]float64, len(replies))
	for i, r := range replies {
		hits, relativeSize := float64(max(r.Total, len(r.Records))), 1.0
		if r.Size > 0 {
			relativeSize = float64(r.Size) / (sizes / sized)
		}
		scores[i] = hits / (hits + 50 + 150*relativeSize)
	}
	scale(scores)
	for i, r := range replies {
		if scores[i] = (0.4 + 0.6*scores[i]) * max(cmp.Or(r.Weight, 1), 0); len(r.Records) == 0 {
			scores[i] = 0
		}
		if q.Lang != "" && slices.Index(r.Languages, q.Lang) != 0 {
			scores[i] *= 0.75
		}
	}
	scale(scores)
	return scores
}

// scale makes the greatest value 1.
func scale(values []float64) {
	best := 0.0
	for _, v := range values {
		best = max(best, v)
	}
	for i := range values {
		if best > 0 {
			values[i] /= best
		}
	}
}
