package main

import (
	"math"

	"github.com/lexfed/lexfed/internal/text/align"
)

// fit is a logistic regression by gradient descent with momentum, on whether a pair has any relation.
func fit(words []word) align.Model {
	var pairs []align.Pair
	var related []float64
	for _, w := range words {
		for _, p := range w.pairs() {
			pairs, related = append(pairs, p), append(related, float64(min(len(w.relation(p.Left, p.Right)), 1)))
		}
	}
	var model, step align.Model
	for range 3000 {
		for i := range step {
			step[i] *= 0.97
		}
		for n, p := range pairs {
			miss := related[n] - 1/(1+math.Exp(-model.Odds(p)))
			for i, feature := range p.Features {
				step[i] += 0.4 * miss * feature / float64(len(pairs))
			}
		}
		for i := range model {
			model[i] += step[i]
		}
	}
	return model
}
