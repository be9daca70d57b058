package align

import "math"

// compete sets Rivalry and Mutual.
func compete(pairs [][]Pair, columns int) {
	odds := newMatrix(len(pairs), columns)
	for i, row := range pairs {
		for j, p := range row {
			odds[i][j] = math.Exp(10*math.Sqrt(p.Similarity) + 1.2*p.Prominence - 4.3)
		}
	}
	for i, row := range unclaimed(odds, columns) {
		for j, chance := range row {
			pairs[i][j].Rivalry = math.Log(chance)
			odds[i][j] *= chance
		}
	}
	leftBest, rightBest := odds.reduce(columns, 0, func(a, b float64) float64 { return max(a, b) })
	for i, row := range odds {
		for j, o := range row {
			const rounding = 1e-9 // so that a tie is one in any order of senses
			pairs[i][j].Mutual = o >= max(leftBest[i], rightBest[j])*(1-rounding)
		}
	}
}

// unclaimed returns, for each pair, the chance that neither sense is taken by another.
// It is found by belief propagation over the one-to-one matchings, given each pair's odds in isolation.
// So a rival that has a better partner elsewhere takes little from a pair.
func unclaimed(odds matrix, columns int) matrix {
	const rounds = 12
	leftFree, rightFree := newMatrix(len(odds), columns), newMatrix(len(odds), columns)
	onLeft, onRight := make([]float64, len(odds)), make([]float64, columns)
	for range rounds {
		clear(onLeft)
		clear(onRight)
		for i, row := range odds {
			for j, o := range row {
				onLeft[i] += o * rightFree[i][j]
				onRight[j] += o * leftFree[i][j]
			}
		}
		for i, row := range odds {
			for j, o := range row {
				otherClaimsOnLeft := onLeft[i] - o*rightFree[i][j]
				otherClaimsOnRight := onRight[j] - o*leftFree[i][j]
				leftFree[i][j] = 1 / (1 + otherClaimsOnLeft)
				rightFree[i][j] = 1 / (1 + otherClaimsOnRight)
			}
		}
	}
	for i, row := range leftFree {
		for j := range row {
			row[j] *= rightFree[i][j]
		}
	}
	return leftFree
}
