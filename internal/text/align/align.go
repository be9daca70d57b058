// Package align finds the senses of two dictionaries that mean the same, by their definitions alone.
// It knows no language: it compares character trigrams and the starts of words, and asks how far a pair stands out from
// the alternatives. bench/senses fits and measures the model.
package align

import (
	"cmp"
	"math"
	"slices"
)

// A Pair is a sense on the left and one on the right that might be the same.
type Pair struct {
	Left, Right int
	Features    [6]float64
	Odds        float64 // the logarithm of the odds that they are, once a [Model] has scored them
}

// A Model weighs the features of a pair, as a logistic regression does.
type Model [6]float64

// Fitted is the model for all the data of bench/senses.
var Fitted = Model{-0.68, 8.54, -7.35, 0.79, -0.31, 1.85}

const (
	// noise is the trigram similarity of unrelated definitions, and so the runner-up of a pair that has no other.
	noise = 0.06
	// minOdds requires a clear margin, because a wrong link is worse than a missed one.
	minOdds = 0.62
)

// minEvidence is what a pair's two similarities must add up to. It is more where there are few
// choices, since it then means little to be the best of them.
func minEvidence(choices float64) float64 { return 0.12 + 0.33/math.Sqrt(choices) }

// Pairs returns the pairs that are worth scoring.
func Pairs(left, right []Definition) []Pair {
	similarity := similarities(left, right, func(d Definition) []gram { return d.trigrams })
	stems := similarities(left, right, func(d Definition) []gram { return d.stems })
	rows, columns := make([]topTwo, len(left)), make([]topTwo, len(right))
	for i, row := range similarity {
		for j, s := range row {
			rows[i].add(s)
			columns[j].add(s)
		}
	}
	var pairs []Pair
	choices := float64(len(left) * len(right))
	for i, row := range similarity {
		for j, s := range row {
			runnerUp := max(rows[i].runnerUp(s), columns[j].runnerUp(s))
			if s < runnerUp/2 || s+stems[i][j] < minEvidence(choices) {
				continue
			}
			first := 0.0
			if i == 0 && j == 0 {
				first = 1
			}
			pairs = append(pairs, Pair{Left: i, Right: j, Features: [...]float64{1, math.Sqrt(s), math.Sqrt(max(runnerUp, noise)), first, math.Log(choices), math.Sqrt(stems[i][j])}})
		}
	}
	return pairs
}

// A topTwo holds the two greatest of some similarities.
type topTwo struct{ first, second float64 }

func (p *topTwo) add(s float64) { p.first, p.second = max(p.first, s), max(p.second, min(p.first, s)) }

func (p topTwo) runnerUp(s float64) float64 {
	if s == p.first {
		return p.second
	}
	return p.first
}

// Odds returns the logarithm of the odds that a pair is related.
func (m Model) Odds(p Pair) (odds float64) {
	for i, weight := range m {
		odds += weight * p.Features[i]
	}
	return odds
}

// Links returns the likely pairs, best first. No sense is in two of them.
func (m Model) Links(pairs []Pair) []Pair {
	var likely, links []Pair
	for _, p := range pairs {
		p.Odds = m.Odds(p)
		if p.Odds > minOdds {
			likely = append(likely, p)
		}
	}
	slices.SortStableFunc(likely, func(a, b Pair) int { return cmp.Compare(b.Odds, a.Odds) })
	for _, p := range likely {
		if !slices.ContainsFunc(links, func(l Pair) bool { return l.Left == p.Left || l.Right == p.Right }) {
			links = append(links, p)
		}
	}
	return links
}
