package store

// Percent is the share of the maximum, rounded down, by which scores with different maxima are compared.
func (s Score) Percent() int { return int(100*s.Score/s.Max + 1e-9) }
