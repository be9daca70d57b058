package align

import "math"

// definitionSimilarity is a weighted mean of cosines, from 0 to 1. The opening of a definition is also
// compared on its own, since one dictionary's whole definition is often another's first clause.
func definitionSimilarity(left, right *Inventory) matrix {
	rows, columns := len(left.senses), len(right.senses)
	compare := func(a, b index) matrix { return cosines(a, b, rows, columns) }
	prefixes := compare(left.prefixes, right.prefixes)
	trigrams := compare(left.trigrams, right.trigrams)
	fourgrams := compare(left.fourgrams, right.fourgrams)
	openings := compare(left.openingTrigrams, right.openingTrigrams)
	leftOpening := compare(left.openingTrigrams, right.trigrams)
	rightOpening := compare(left.trigrams, right.openingTrigrams)
	mean := newMatrix(rows, columns)
	for i, row := range mean {
		for j := range row {
			whole := 0.36*prefixes[i][j] + 0.18*trigrams[i][j] + 0.14*fourgrams[i][j]
			row[j] = whole + 0.18*openings[i][j] + 0.14*max(leftOpening[i][j], rightOpening[i][j])
		}
	}
	return mean
}

// cosines gives a feature less weight the more of the word's senses have it.
func cosines(left, right index, rows, columns int) matrix {
	products := newMatrix(rows, columns)
	leftSquares, rightSquares := make([]float64, rows), make([]float64, columns)
	eachFeature(left, right, func(inLeft, inRight index) {
		rarity := 1 / math.Sqrt(float64(max(len(inLeft)+len(inRight)-1, 1)))
		for _, b := range inRight {
			rightSquares[b.sense] += b.weight * b.weight * rarity
		}
		for _, a := range inLeft {
			leftSquares[a.sense] += a.weight * a.weight * rarity
			for _, b := range inRight {
				products[a.sense][b.sense] += a.weight * b.weight * rarity
			}
		}
	})
	for i, row := range products {
		for j := range row {
			row[j] /= math.Sqrt(leftSquares[i]*rightSquares[j]) + 1e-12
		}
	}
	return products
}

// clueSimilarity is the better of the two directions of [cluesFound].
func clueSimilarity(left, right *Inventory) matrix {
	forward, backward := cluesFound(left, right), cluesFound(right, left)
	for i, row := range forward {
		for j := range row {
			row[j] = max(row[j], backward[j][i])
		}
	}
	return forward
}

// cluesFound is how well each sense's clues are borne out by each sense of another dictionary.
// A clue's weight is divided among all the pairs that it fits.
func cluesFound(of, in *Inventory) matrix {
	found := newMatrix(len(of.senses), len(in.senses))
	eachFeature(of.clues, in.mentions, func(clues, mentions index) {
		for _, a := range clues {
			for _, b := range mentions {
				share := a.weight * b.weight / float64(len(clues)*len(mentions))
				found[a.sense][b.sense] = either(found[a.sense][b.sense], share)
			}
		}
	})
	return found
}

// either combines two independent pieces of evidence, as probabilities are combined.
func either(a, b float64) float64 { return a + b - a*b }
