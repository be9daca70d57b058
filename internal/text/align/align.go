// Package align judges which senses of two dictionaries mean the same. It knows no language: it compares the
// character trigrams and word prefixes of definitions, looks for each sense's synonyms, hypernyms, translations and
// examples in the other, and asks how far a pair stands out from its rivals. bench/senses fits and measures the model.
package align

import "math"

// A Pair is the evidence that a sense on the left and one on the right are the same.
type Pair struct {
	Similarity float64 // from 0 to 1
	Background float64 // the mean similarity of the two senses with all others
	Prominence float64 // 1 for two first senses, and less for later ones
	Rivalry    float64 // the logarithm of the chance that neither sense has another partner
	Choices    float64 // how many pairs the two dictionaries have
	Defined    bool    // both senses have a definition
	Anchored   bool    // they share a clue, or longer words that start alike, as "hoofed" and "hooves" do
	Mutual     bool    // each sense is the other's likeliest partner
}

// noise is the similarity of unrelated definitions, and so the background of a pair that has no other.
const noise = 0.06

// Compare returns the pair of each left sense with each right sense.
func Compare(left, right *Inventory) [][]Pair {
	rows, columns := len(left.senses), len(right.senses)
	similarity, clues := definitionSimilarity(left, right), clueSimilarity(left, right)
	for i, row := range similarity {
		for j := range row {
			row[j] = either(row[j], clues[i][j])
		}
	}
	stems := cosines(left.stems, right.stems, rows, columns)
	leftSums, rightSums := similarity.reduce(columns, 0, func(a, b float64) float64 { return a + b })
	pairs := make([][]Pair, rows)
	for i, row := range similarity {
		pairs[i] = make([]Pair, columns)
		for j, s := range row {
			a, b := &left.senses[i], &right.senses[j]
			pairs[i][j] = Pair{
				Similarity: s,
				Background: (leftSums[i] + rightSums[j] - 2*s + noise) / float64(rows+columns-1),
				Choices:    float64(rows * columns),
				Anchored:   clues[i][j] > 0 || stems[i][j] > 0,
				Defined:    len(a.Definitions) > 0 && len(b.Definitions) > 0,
			}
			if pairs[i][j].Defined { // a list of translations is often in no order of importance
				pairs[i][j].Prominence = math.Pow(max(a.Rank, 1)*max(b.Rank, 1), -0.75)
			}
		}
	}
	compete(pairs, columns)
	return pairs
}
