package search

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

// The size of a chart of response times, in SVG units.
const chartHeight, columnWidth = 36, 4

type healthPage struct {
	Endpoints []endpoint
	States    map[string]int
}

type endpoint struct {
	federation.Endpoint
	Name            string // its institution, or else its resources; empty if neither is known
	Columns         []column
	Median, Slowest int // in milliseconds
}

type column struct {
	X, Y, Height float64
	Failed       bool
}

func (p *section) health(pg *ui.Page) error {
	v := healthPage{States: map[string]int{}}
	names := map[string][]string{}
	for _, r := range p.Federation.Resources() {
		names[r.Endpoint] = append(names[r.Endpoint], cmp.Or(pg.Named(r.Institution), pg.Named(r.Title)))
	}
	for _, e := range p.Federation.Endpoints() {
		v.States[e.State]++
		charted := chartOf(e)
		charted.Name = cmp.Or(e.Institution, shortList(names[e.URL]))
		v.Endpoints = append(v.Endpoints, charted)
	}
	trouble := func(e endpoint) int { return slices.Index([]string{"error", "stale", "pending", "ok"}, e.State) }
	slices.SortStableFunc(v.Endpoints, func(a, b endpoint) int {
		return cmp.Or(trouble(a)-trouble(b), strings.Compare(a.Name, b.Name))
	})
	return pg.Render("health", pg.T("nav.health"), v)
}

func chartOf(e federation.Endpoint) endpoint {
	charted := endpoint{Endpoint: e}
	if len(e.Recent) == 0 {
		return charted
	}
	sorted := slices.SortedFunc(slices.Values(e.Recent), func(a, b federation.Timing) int { return cmp.Compare(a.Seconds, b.Seconds) })
	slowest := sorted[len(sorted)-1].Seconds
	charted.Median, charted.Slowest = int(math.Ceil(1000*sorted[len(sorted)/2].Seconds)), int(math.Ceil(1000*slowest))
	for i, t := range e.Recent {
		height := math.Ceil(chartHeight * t.Seconds / max(slowest, 0.02))
		charted.Columns = append(charted.Columns, column{float64(i * columnWidth), chartHeight - height, height, t.Failed})
	}
	return charted
}
