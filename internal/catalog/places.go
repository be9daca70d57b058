package catalog

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/geo"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/message"
)

// placesOf returns "latitude,longitude,name" for each point that a record states, or else for each
// of its countries, whose code is then the name.
func placesOf(r *record.Record) (values []string) {
	places := r.Places
	for _, country := range r.Values(record.Country) {
		if centre, ok := geo.Centre(country); ok && len(r.Places) == 0 {
			centre.Name = country
			places = append(places, centre)
		}
	}
	for _, p := range places {
		values = append(values, fmt.Sprintf("%.2f,%.2f,%.40s", p.Latitude, p.Longitude, p.Name))
	}
	return values
}

func parsePlace(value string) (p record.Place) {
	parts := strings.SplitN(value, ",", 3)
	p.Latitude, _ = strconv.ParseFloat(parts[0], 64)
	p.Longitude, _ = strconv.ParseFloat(parts[1], 64)
	p.Name = parts[2]
	return p
}

// An Area is a bounding box in degrees, including its edges.
type Area struct{ West, South, East, North float64 }

// World is the default area of a search.
var World = Area{-180, -90, 180, 90}

func (a Area) String() string { return fmt.Sprintf("%g,%g,%g,%g", a.West, a.South, a.East, a.North) }

// ParseArea parses west,south,east,north. The empty text is [World].
func ParseArea(text string) (a Area, err error) {
	if text == "" {
		return World, nil
	}
	_, err = fmt.Sscanf(text, "%g,%g,%g,%g", &a.West, &a.South, &a.East, &a.North)
	if err != nil || !World.contains(a.South, a.West) || !World.contains(a.North, a.East) || !a.contains(a.South, a.West) {
		return a, message.InvalidParameter("area", msgInvalidArea.With(text))
	}
	return a, nil
}

func (a Area) contains(latitude, longitude float64) bool {
	return a.West <= longitude && longitude <= a.East && a.South <= latitude && latitude <= a.North
}

// Span returns the width of a map, twice as wide as high, that shows the area with some room around it.
func (a Area) Span() float64 { return min(max(1.3*(a.East-a.West), 2.6*(a.North-a.South), 2), 360) }

func (snap *snapshot) within(a Area) *roaring.Bitmap {
	return snap.lookUp(place.field(), index.Range{}, func(t index.Term) bool {
		p := parsePlace(t.Detail)
		return a.contains(p.Latitude, p.Longitude)
	})
}

// A Cluster is a set of places that are too close together to be shown separately on a map.
type Cluster struct {
	Latitude  float64  `json:"latitude"`
	Longitude float64  `json:"longitude"`
	Names     []string `json:"names" doc:"The names of up to three of its places, most hits first."`
	Places    int      `json:"places"`
	Count     int      `json:"count" doc:"The number of hits."`
	Area      string   `json:"area" doc:"A value for the area parameter that narrows the search to the cluster."`
}

const cellsAcross = 16

// clusters groups the places by grid cell, so that the areas of clusters never overlap.
func (snap *snapshot) clusters(hits []uint32, within Area, locale string) []Cluster {
	c := snap.places
	size := within.Span() / cellsAcross
	counts := c.count(hits)
	binOf := make([]int, len(c.values))
	cells := map[[2]float64]int{}
	var members [][]uint32
	for id := range c.values {
		binOf[id] = -1
		if counts[id] == 0 {
			continue
		}
		if p := parsePlace(c.values[id]); within.contains(p.Latitude, p.Longitude) {
			cell := [2]float64{math.Floor(p.Latitude / size), math.Floor(p.Longitude / size)}
			if _, known := cells[cell]; !known {
				cells[cell] = len(members)
				members = append(members, nil)
			}
			binOf[id] = cells[cell]
			members[cells[cell]] = append(members[cells[cell]], uint32(id))
		}
	}
	clusters := make([]Cluster, len(members))
	for i, count := range c.countBins(hits, binOf, len(members)) {
		slices.SortStableFunc(members[i], func(a, b uint32) int { return int(counts[b] - counts[a]) })
		clusters[i] = c.cluster(members[i], counts, locale)
		clusters[i].Count = count
	}
	slices.SortStableFunc(clusters, func(a, b Cluster) int { return cmp.Compare(b.Count, a.Count) })
	return clusters
}

func (t *facetTable) cluster(ids []uint32, counts []int32, locale string) Cluster {
	cluster := Cluster{Places: len(ids), Names: []string{}}
	box := Area{180, 90, -180, -90}
	total := 0.0
	for _, id := range ids {
		p := parsePlace(t.values[id])
		weight := float64(counts[id])
		box = Area{min(box.West, p.Longitude), min(box.South, p.Latitude), max(box.East, p.Longitude), max(box.North, p.Latitude)}
		cluster.Latitude += weight * p.Latitude
		cluster.Longitude += weight * p.Longitude
		total += weight
		if name := Facet(record.Country).Label(p.Name, locale); name != "" && len(cluster.Names) < 3 && !slices.Contains(cluster.Names, name) {
			cluster.Names = append(cluster.Names, name)
		}
	}
	cluster.Latitude = math.Round(100*cluster.Latitude/total) / 100
	cluster.Longitude = math.Round(100*cluster.Longitude/total) / 100
	cluster.Area = box.String()
	return cluster
}
