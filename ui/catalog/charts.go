package catalog

import (
	"fmt"
	"math"
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/geo"
	"github.com/lexfed/lexfed/ui"
)

// Both drawings are 400 units wide, so that one style fits them.
const drawingWidth, timeHeight, mapHeight = 400.0, 170.0, 200.0

type timeChart struct {
	Bars        []periodBar
	First, Last int
}

type periodBar struct {
	ui.Choice
	X, Y, Width, Height float64
}

func chartOfPeriods(pg *ui.Page, periods []catalog.Period) *timeChart {
	if len(periods) == 0 {
		return nil
	}
	chart := &timeChart{First: periods[0].From, Last: periods[len(periods)-1].To}
	most := slices.MaxFunc(periods, func(a, b catalog.Period) int { return a.Count - b.Count }).Count
	width := drawingWidth / float64(len(periods))
	for i, p := range periods {
		if height := math.Ceil(2 + (timeHeight-2)*float64(p.Count)/float64(most)); p.Count > 0 {
			bar := ui.Choice{Label: strings.Replace(p.String(), "-", "–", 1), Link: pg.With("year", p.String(), "offset", ""), Count: p.Count}
			chart.Bars = append(chart.Bars, periodBar{bar, ui.RoundCoordinate(float64(i) * width), timeHeight - height, ui.RoundCoordinate(width), height})
		}
	}
	return chart
}

type placeMap struct {
	Transform string // from degrees to units
	Markers   []marker
}

type marker struct {
	ui.Choice
	X, Y, Radius float64
	Short        string
}

func mapOf(pg *ui.Page, chosen string, clusters []catalog.Cluster) *placeMap {
	if len(clusters) == 0 {
		return nil
	}
	area, _ := catalog.ParseArea(chosen) // the search has validated it
	scale, x, y := drawingWidth/area.Span(), (area.West+area.East)/2, (area.South+area.North)/2
	m := &placeMap{Transform: fmt.Sprintf("translate(%g %g) scale(%g) translate(%g %g)", drawingWidth/2, mapHeight/2, scale, -x, y)}
	for _, c := range slices.Backward(clusters) { // the largest on top
		label := strings.Join(c.Names, ", ")
		short := fmt.Sprint(c.Count)
		if c.Places > len(c.Names) {
			label = strings.TrimPrefix(label+" …", " ")
		}
		if c.Count >= 1000 {
			short = fmt.Sprint(c.Count/1000, "k")
		}
		m.Markers = append(m.Markers, marker{ui.Choice{Label: label, Link: pg.With("area", c.Area, "offset", ""), Count: c.Count},
			drawingWidth/2 + scale*(c.Longitude-x), mapHeight/2 - scale*(c.Latitude-y), float64(5 + 2*len(short)), short})
	}
	separateMarkers(m.Markers)
	return m
}

func separateMarkers(markers []marker) {
	for range 8 {
		for i := range markers {
			for j := range i {
				a := &markers[i]
				b := &markers[j]
				angle := math.Atan2(a.Y-b.Y, a.X-b.X)
				overlap := max(a.Radius+b.Radius-math.Hypot(a.X-b.X, a.Y-b.Y), 0)
				dx, dy := overlap/2*math.Cos(angle), overlap/2*math.Sin(angle)
				a.X, a.Y, b.X, b.Y = a.X+dx, a.Y+dy, b.X-dx, b.Y-dy
			}
		}
	}
	for i, m := range markers {
		markers[i].X, markers[i].Y = ui.RoundCoordinate(m.X), ui.RoundCoordinate(m.Y)
	}
}

func serveLand(c echo.Context) error {
	c.Response().Header().Set("Cache-Control", "max-age=86400")
	return c.Blob(http.StatusOK, "image/svg+xml", fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg"><path id="land" vector-effect="non-scaling-stroke" d="%s"/></svg>`, geo.Land()))
}
