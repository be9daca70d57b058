package main

import "math"

// area is in square degrees.
func (r ring) area() (a float64) {
	for i := 1; i < len(r); i++ {
		a += r[i-1][0]*r[i][1] - r[i][0]*r[i-1][1]
	}
	return math.Abs(a / 2)
}

func (r ring) bounds() (low, high point) {
	low, high = r[0], r[0]
	for _, p := range r {
		low, high = point{min(low[0], p[0]), min(low[1], p[1])}, point{max(high[0], p[0]), max(high[1], p[1])}
	}
	return low, high
}

// depth returns the distance from p to the ring, negated if p is outside.
func (r ring) depth(p point) float64 {
	nearest := math.Inf(1)
	sign := -1.0
	for i := 1; i < len(r); i++ {
		a, b := r[i-1], r[i]
		nearest = min(nearest, distance(p, a, b))
		if (a[1] > p[1]) != (b[1] > p[1]) && p[0] < a[0]+(p[1]-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
			sign = -sign
		}
	}
	return sign * nearest
}

// centre returns the point of a grid that is deepest inside. A centroid would lie outside Norway or Chile.
func (r ring) centre() (best point) {
	const steps = 40
	low, high := r.bounds()
	deepest := math.Inf(-1)
	for i := range steps * steps {
		p := point{low[0] + (high[0]-low[0])*float64(i%steps)/steps, low[1] + (high[1]-low[1])*float64(i/steps)/steps}
		if d := r.depth(p); d > deepest {
			best, deepest = p, d
		}
	}
	return point{math.Remainder(best[0], 360), best[1]}
}

// simplified applies the Douglas-Peucker algorithm.
func (r ring) simplified(tolerance float64) ring {
	last, farthest, greatest := len(r)-1, 0, tolerance
	for i := 1; i < last; i++ {
		if d := distance(r[i], r[0], r[last]); d > greatest {
			farthest, greatest = i, d
		}
	}
	if farthest == 0 {
		return ring{r[0], r[last]}
	}
	return append(r[:farthest+1].simplified(tolerance), r[farthest:].simplified(tolerance)[1:]...)
}

// distance is that of p from the segment between a and b.
func distance(p, a, b point) float64 {
	dx, dy, along := b[0]-a[0], b[1]-a[1], 0.0
	if dx != 0 || dy != 0 {
		along = max(0, min(1, ((p[0]-a[0])*dx+(p[1]-a[1])*dy)/(dx*dx+dy*dy)))
	}
	return math.Hypot(p[0]-a[0]-along*dx, p[1]-a[1]-along*dy)
}
