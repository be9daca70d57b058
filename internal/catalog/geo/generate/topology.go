package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
)

// A point is a longitude and a latitude.
type point [2]float64

// A ring is a closed line: its last point is its first.
type ring []point

// A shape is a country or the land, as the outer rings of its parts, and the rings of their holes.
type shape struct {
	id, name     string
	parts, holes []ring
}

// A topology is a TopoJSON document, whose shapes share arcs of quantised steps.
type topology struct {
	Transform struct{ Scale, Translate point }
	Arcs      [][]point
	Objects   map[string]struct {
		Geometries []struct {
			ID, Type   string
			Properties struct{ Name string }
			Arcs       json.RawMessage
		}
	}
}

func readShapes(path, object string) (shapes []shape, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var t topology
	if err := json.Unmarshal(data, &t); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, arc := range t.Arcs {
		var x, y float64
		for i, step := range arc {
			x, y = x+step[0], y+step[1]
			arc[i] = point{x*t.Transform.Scale[0] + t.Transform.Translate[0], y*t.Transform.Scale[1] + t.Transform.Translate[1]}
		}
	}
	for _, g := range t.Objects[object].Geometries {
		if g.Type == "Polygon" {
			g.Arcs = fmt.Appendf(nil, "[%s]", g.Arcs)
		}
		var polygons [][][]int
		if err := json.Unmarshal(g.Arcs, &polygons); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		s := shape{id: g.ID, name: g.Properties.Name}
		for _, polygon := range polygons {
			s.parts = append(s.parts, t.ring(polygon[0]))
			for _, hole := range polygon[1:] {
				s.holes = append(s.holes, t.ring(hole))
			}
		}
		shapes = append(shapes, s)
	}
	return shapes, nil
}

// ring joins arcs. Where the line crosses the 180th meridian it runs on, beyond the edge of the map.
func (t *topology) ring(arcs []int) (r ring) {
	for _, n := range arcs {
		arc := slices.Clone(t.Arcs[max(n, ^n)])
		if n < 0 {
			slices.Reverse(arc)
		}
		r = append(r, arc...)
	}
	for i := 1; i < len(r); i++ {
		r[i][0] -= 360 * math.Round((r[i][0]-r[i-1][0])/360)
	}
	if first, last := r[0], r[len(r)-1]; math.Abs(first[0]-last[0]) > 180 { // around the South Pole
		r = append(r, point{last[0], -90}, point{first[0], -90}, first)
	}
	return r
}
