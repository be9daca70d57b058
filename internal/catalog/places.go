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

// An Area is a box on the map, in degrees, with its edges.
type Area struct{ West, South, East, North float64 }

// World is the area of a search that names none.
var World = Area{-180, -90, 180, 90}

func (a Area) String() string { return fmt.Sprintf("%g,%g,%g,%g", a.West, a.South, a.East, a.North) }

// ParseArea reads west,south,east,north. No text is the world.
func ParseArea(text string) (a Area, err error) {
	if text == "" {
		return World, nil
	}
	if _, err := fmt.Sscanf(text, "%g,%g,%g,%g", &a.West, &a.South, &a.East, &a.North); err != nil || !World.contains(a.South, a.West) || !World.contains(a.North, a.East) || !a.contains(a.South, a.West) {
		return a, message.InvalidParameter("area", msgInvalidArea.With(text))
	}
	return a, nil
}

func (a Area) contains(latitude, longitude float64) bool {
	return a.West <= longitude && longitude <= a.East && a.South <= latitude && latitude <= a.North
}

// Span returns the width of a map, twice as wide as high, that shows the area with some room around it.
func (a Area) Span() float64 { return min(max(1.3*(a.East-a.West), 2.6*(a.North-a.South), 2), 360) }

func (e *edition) within(a Area) *roaring.Bitmap {
	return e.lookUp(place.field(), index.Range{}, func(t index.Term) bool {
		p := parsePlace(t.Detail)
		return a.contains(p.Latitude, p.Longitude)
	})
}

// A Cluster is the places that lie too close together for a map to tell apart.
type Cluster struct {
	Latitude  float64  `json:"latitude"`
	Longitude float64  `json:"longitude"`
	Names     []string `json:"names" doc:"Of up to three of its places, most hits first."`
	Places    int      `json:"places"`
	Count     int      `json:"count" doc:"Hits."`
	Area      string   `json:"area" doc:"As a parameter, it narrows the search to the cluster."`
}

// cellsAcross is the most clusters that stand side by side.
const cellsAcross = 16

// clusters gathers the places by the cells of a grid, so that their areas never overlap.
func (e *edition) clusters(hits []uint32, within Area, locale string) []Cluster {
	c, size := e.places, within.Span()/cellsAcross
	counts, binOf, cells := c.count(hits), make([]int, len(c.values)), map[[2]float64]int{}
	var members [][]uint32
	for id := range c.values {
		if binOf[id] = -1; counts[id] == 0 {
			continue
		}
		if p := parsePlace(c.values[id]); within.contains(p.Latitude, p.Longitude) {
			cell := [2]float64{math.Floor(p.Latitude / size), math.Floor(p.Longitude / size)}
			if _, known := cells[cell]; !known {
				cells[cell], members = len(members), append(members, nil)
			}
			binOf[id], members[cells[cell]] = cells[cell], append(members[cells[cell]], uint32(id))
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

func (t *table) cluster(ids []uint32, counts []int32, locale string) Cluster {
	cluster, box, total := Cluster{Places: len(ids), Names: []string{}}, Area{180, 90, -180, -90}, 0.0
	for _, id := range ids {
		p, weight := parsePlace(t.values[id]), float64(counts[id])
		box = Area{min(box.West, p.Longitude), min(box.South, p.Latitude), max(box.East, p.Longitude), max(box.North, p.Latitude)}
		cluster.Latitude, cluster.Longitude, total = cluster.Latitude+weight*p.Latitude, cluster.Longitude+weight*p.Longitude, total+weight
		if name := Facet(record.Country).Label(p.Name, locale); name != "" && len(cluster.Names) < 3 && !slices.Contains(cluster.Names, name) {
			cluster.Names = append(cluster.Names, name)
		}
	}
	cluster.Latitude, cluster.Longitude, cluster.Area = math.Round(100*cluster.Latitude/total)/100, math.Round(100*cluster.Longitude/total)/100, box.String()
	return cluster
}
