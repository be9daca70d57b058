package align

import "slices"

// A matrix has a value for each left sense with each right sense.
type matrix [][]float64

func newMatrix(rows, columns int) matrix {
	cells, m := make([]float64, rows*columns), make(matrix, rows)
	for i := range m {
		m[i] = cells[i*columns : (i+1)*columns]
	}
	return m
}

// reduce folds each row and each column into one value.
func (m matrix) reduce(columns int, start float64, fold func(a, b float64) float64) (byRow, byColumn []float64) {
	byRow, byColumn = slices.Repeat([]float64{start}, len(m)), slices.Repeat([]float64{start}, columns)
	for i, row := range m {
		for j, value := range row {
			byRow[i] = fold(byRow[i], value)
			byColumn[j] = fold(byColumn[j], value)
		}
	}
	return byRow, byColumn
}
