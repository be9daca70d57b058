package align

import "math"

// A Model weighs the features of a pair, as a logistic regression does.
type Model [6]float64

// Fitted is the model for all the data of bench/senses.
var Fitted = Model{-5.90, 12.19, -4.77, 1.68, 0.30, -0.32}

// MinOdds is the log-odds that a link needs. It leaves a margin, because a wrong link is worse than a missed one.
const MinOdds = 0.6

// Features returns what a [Model] weighs.
func (p Pair) Features() [len(Model{})]float64 {
	return [...]float64{1, math.Sqrt(math.Sqrt(p.Similarity)), math.Sqrt(p.Background), p.Prominence, p.Rivalry, math.Log(p.Choices)}
}

// Eligible reports whether a pair can be linked on its own, if a model finds it likely.
func (p Pair) Eligible() bool { return p.Mutual && p.Similarity > p.minSimilarity() }

// minSimilarity is higher where there are few choices, since it then means little to be the best of them.
func (p Pair) minSimilarity() float64 {
	forChoices := 0.25 / p.Choices
	switch {
	case !p.Defined: // the model has not learnt from such pairs
		return 0.36
	case p.Anchored:
		return max(0.08, forChoices)
	case p.Prominence > 0.8: // two first senses
		return max(0.12, forChoices)
	default: // function words and endings alone reach nearly this
		return 0.25
	}
}

// Odds returns the logarithm of the odds that a pair is related. It exceeds [MinOdds] only if the pair is eligible.
func (m Model) Odds(p Pair) (odds float64) {
	margin := math.Sqrt(p.Similarity) - math.Sqrt(p.minSimilarity())
	if !p.Defined && margin <= 0 {
		return p.Rivalry // it says nothing that they share no clue, unless one has another partner
	}
	for i, feature := range p.Features() {
		odds += m[i] * feature
	}
	if !p.Mutual {
		odds = min(odds, 0)
	}
	// A pair that has barely enough in common is a weak one, however few rivals it has.
	const steepness = 12
	return min(odds, MinOdds+steepness*margin)
}
