package fill

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// Place reads nodes that state a point or a box, and uses the box's centre. A node may have
// latitude and longitude as its children, or be one of those; hold DCMI's Point or Box, or GeoJSON;
// or have two or four numbers as its text, latitude first.
var Place Target = func(r *record.Record, nodes []*tree.Node) (added bool) {
	var last *tree.Node
	for _, n := range nodes[:min(len(nodes), MaxValues)] {
		if slices.Contains(north, n.Key) {
			n = n.Parent
		}
		if n == last {
			continue
		}
		last = n
		b := boxOf(n)
		p := record.Place{Name: placeName(n), Latitude: (b.south + b.north) / 2, Longitude: (b.west + b.east) / 2}
		if b.west > b.east { // across the date line
			p.Longitude = math.Remainder(p.Longitude+180, 360)
		}
		// Zeros are a form's default when no place was given, and also the centre of a box around the whole world.
		if b.isOnEarth() && (p.Latitude != 0 || p.Longitude != 0) {
			added = true
			if !slices.Contains(r.Places, p) {
				r.Places = append(r.Places, p)
			}
		}
	}
	return added
}

type box struct{ south, west, north, east float64 }

// isOnEarth is false too if a number could not be read.
func (b box) isOnEarth() bool {
	return max(math.Abs(b.south), math.Abs(b.north)) <= 90 && max(math.Abs(b.west), math.Abs(b.east)) <= 180
}

var (
	latitude  = []string{"latitude", "lat", "pointlatitude", "wgs84poslat", "north"}
	longitude = []string{"longitude", "long", "lon", "lng", "pointlongitude", "wgs84poslong", "east"}
	south     = append([]string{"southboundlatitude", "southlimit"}, latitude...)
	north     = append([]string{"northboundlatitude", "northlimit"}, latitude...)
	west      = append([]string{"westboundlongitude", "westlimit"}, longitude...)
	east      = append([]string{"eastboundlongitude", "eastlimit"}, longitude...)

	numbers = regexp.MustCompile(`^([-+]?\d+(?:\.\d+)?)[,; ]+([-+]?\d+(?:\.\d+)?)(?:[,; ]+([-+]?\d+(?:\.\d+)?)[,; ]+([-+]?\d+(?:\.\d+)?))?$`)
)

func boxOf(n *tree.Node) box {
	if m := numbers.FindStringSubmatch(oneLine(n.Text)); m != nil {
		if m[3] == "" {
			m[3], m[4] = m[1], m[2]
		}
		return box{degrees(m[1]), degrees(m[2]), degrees(m[3]), degrees(m[4])}
	}
	if n.Has("coordinates") && n.Has("type") {
		return geoJSON(n)
	}
	n = components(n)
	return box{degrees(n.Value(south...)), degrees(n.Value(west...)), degrees(n.Value(north...)), degrees(n.Value(east...))}
}

// components returns n, or a node for its text if that is of the form "name=Oslo; north=59.9; east=10.7".
func components(n *tree.Node) *tree.Node {
	if !strings.Contains(n.Text, "=") {
		return n
	}
	var parsed tree.Node
	for part := range strings.SplitSeq(n.Text, ";") {
		name, value, _ := strings.Cut(strings.TrimSpace(part), "=")
		parsed.Add(name, value)
	}
	return &parsed
}

// geoJSON returns the bounds of a geometry. Its nested arrays are one list here, longitude first.
func geoJSON(n *tree.Node) box {
	var values []float64
	for _, c := range n.Children {
		if c.Key == "coordinates" {
			values = append(values, degrees(c.Text))
		}
	}
	if len(values) == 3 {
		values = values[:2] // a point with its height
	}
	b := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for ; len(values) > 1; values = values[2:] {
		b = box{min(b.south, values[1]), min(b.west, values[0]), max(b.north, values[1]), max(b.east, values[0])}
	}
	return b
}

func degrees(text string) float64 {
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// placeName looks in n and beside it, but not among the children of a record's root, whose name is the record's.
func placeName(n *tree.Node) string {
	keys := []string{"geolocationplace", "placename", "city", "label", "name"}
	if name := components(n).Value(keys...); name != "" || n.Parent == nil {
		return oneLine(name)
	}
	if p := n.Parent; len(p.Children) <= 64 && (strings.Contains(p.Key, "location") || strings.Contains(p.Key, "place") || p.Key == "spatialcoverage") {
		return oneLine(p.Value(keys...))
	}
	return ""
}
