// Command generate writes the tables of package geo into the current directory. Its argument is the
// directory of npm's world-atlas, which is Natural Earth's public-domain data as TopoJSON.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
)

// These keep the outline under 15 KB when it is compressed.
const (
	tolerance      = 0.21 // degrees
	smallestIsland = 0.06 // square degrees
)

// lacking has the countries of ISO 3166-1 that Natural Earth draws as a part of another, or not at all.
var lacking = map[string]point{
	"BQ": {-68.3, 12.2}, "BV": {3.4, -54.4}, "CC": {96.9, -12.2}, "CX": {105.6, -10.5}, "GF": {-53.2, 3.9}, "GP": {-61.6, 16.2},
	"MQ": {-61, 14.6}, "RE": {55.5, -21.1}, "SJ": {16, 78.7}, "TK": {-171.8, -9.2}, "YT": {45.2, -12.8},
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: generate WORLD-ATLAS-DIR")
	}
	land, landErr := readShapes(filepath.Join(os.Args[1], "land-50m.json"), "land")
	countries, err := readShapes(filepath.Join(os.Args[1], "countries-10m.json"), "countries")
	if err := errors.Join(landErr, err); err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(os.WriteFile("land.txt", outline(land[0]), 0o644), os.WriteFile("centres.tsv", centres(countries), 0o644)); err != nil {
		log.Fatal(err)
	}
}

func outline(land shape) (path []byte) {
	for _, r := range slices.Concat(land.parts, land.holes) {
		if r.area() < smallestIsland {
			continue
		}
		r = r.simplified(tolerance)
		if len(r) < 4 {
			continue
		}
		low, high := r.bounds()
		for _, shift := range []float64{0, -360, 360} { // shapes wrap around at the 180th meridian
			if high[0]+shift > -179.9 && low[0]+shift < 179.9 {
				path = appendRing(path, r, shift)
			}
		}
	}
	return path
}

// appendRing writes relative steps in tenths of a degree, which compress well.
func appendRing(path []byte, r ring, shift float64) []byte {
	var at point
	for i, p := range r[:len(r)-1] {
		next := point{math.Round(max(-180, min(180, p[0]+shift)) * 10), math.Round(-p[1] * 10)}
		if i < 2 {
			path = append(path, "Ml"[i])
		} else if next == at {
			continue
		}
		for axis := range next {
			n := strings.TrimPrefix(strconv.FormatFloat(math.Abs(next[axis]-at[axis])/10, 'f', -1, 64), "0")
			if next[axis] < at[axis] {
				path = append(path, '-')
			} else if path[len(path)-1] <= '9' {
				path = append(path, ' ')
			}
			path = append(path, cmp.Or(n, "0")...)
		}
		at = next
	}
	return append(path, 'z')
}

func centres(countries []shape) (table []byte) {
	parts := map[string][]ring{}
	for _, c := range countries {
		if region, err := language.ParseRegion(c.id); err == nil {
			parts[region.String()] = append(parts[region.String()], c.parts...)
		} else if c.name == "Kosovo" { // it has no numeric ISO code
			parts["XK"] = c.parts
		}
	}
	points := maps.Clone(lacking)
	for code, rings := range parts {
		points[code] = slices.MaxFunc(rings, func(a, b ring) int { return cmp.Compare(a.area(), b.area()) }).centre()
	}
	for _, code := range slices.Sorted(maps.Keys(points)) {
		name := display.English.Regions().Name(language.MustParseRegion(code))
		table = fmt.Appendf(table, "%s\t%.2f\t%.2f\t%q\n", code, points[code][1], points[code][0], name)
	}
	return table
}
