package curation

import (
	"errors"
	"fmt"
	"math"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/ui"
)

type dashboardPage struct {
	*curate.Dashboard
	Bars   []histogramBar
	Trend  trend
	Common ui.Collapsible[commonFinding]
	Broken ui.Collapsible[curate.RecordRef]
	Used   ui.Collapsible[curate.RecordCount]
}

type commonFinding struct {
	advice
	Records int
	Link    string // to the report that the example is from
}

func (p *section) dashboard(pg *ui.Page) error {
	if !pg.Params.Has("source") {
		return pg.Redirect(pg.Root + "curation")
	}
	d, err := curate.DashboardOf(pg.Request.Context(), p.Catalog.Store, pg.Params.Get("source"))
	if errors.Is(err, store.ErrNotFound) {
		return pg.RenderError(http.StatusNotFound, pg.T("curation.noDashboard"))
	} else if err != nil {
		return err
	}
	var findings []commonFinding
	for _, f := range d.FindingGroups {
		example := *f.Example.Finding
		example.Gain = f.Gain
		findings = append(findings, commonFinding{advise(pg, example), f.Records, pg.Root + "curation/records/" + f.Example.Key})
	}
	return pg.Render("dashboard", d.Name, dashboardPage{d, histogramBars(d.Histogram), trendOf(pg, d.History), ui.Collapse(findings, 8), ui.Collapse(d.BrokenLinks, 10), ui.Collapse(d.Profiles, 8)})
}

// Both charts are drawn between these heights, in a box of 400 by 200.
const plotTop, plotBottom = 22.0, 172.0

type histogramBar struct {
	From, To, Count int // the first two in percent
	X, Y, Height    float64
}

func histogramBars(counts [10]int) (bars []histogramBar) {
	for i, count := range counts {
		height := math.Ceil((plotBottom - plotTop) * float64(count) / float64(max(slices.Max(counts[:]), 1)))
		bars = append(bars, histogramBar{10 * i, 10*i + 10, count, float64(20 + 36*i), plotBottom - height, height})
	}
	return bars
}

// A trend is the mean score of each curation run, as a share of the maximum. The runs are evenly spaced.
type trend struct {
	Line        string
	Dots, Rules []trendMark
}

type trendMark struct {
	X, Y  float64
	Label string
}

func trendOf(pg *ui.Page, history []store.Curation) (t trend) {
	percent := func(c store.Curation) float64 { return 100 * c.Score.Score / c.Max }
	low, high := 100.0, 0.0
	for _, c := range history {
		low, high = min(low, 10*math.Floor(percent(c)/10), 90), max(high, 10*math.Floor(percent(c)/10)+10)
	}
	high = min(high, 100)
	y := func(value float64) float64 {
		return ui.RoundCoordinate(plotBottom - (plotBottom-plotTop)*(value-low)/(high-low))
	}
	for _, value := range []float64{low, (low + high) / 2, high} {
		t.Rules = append(t.Rules, trendMark{Y: y(value), Label: pg.Percent(int(value), 100)})
	}
	for i, c := range history {
		dot := trendMark{390, y(percent(c)), fmt.Sprint(c.Time.Format("2006-01-02 15:04"), ": ", pg.Points(c.Score.Score), " ", pg.OutOf(c.Max))}
		if len(history) > 1 {
			dot.X = ui.RoundCoordinate(60 + 330*float64(i)/float64(len(history)-1))
		}
		t.Dots = append(t.Dots, dot)
		t.Line += fmt.Sprintf("%g,%g ", dot.X, dot.Y)
	}
	return t
}
