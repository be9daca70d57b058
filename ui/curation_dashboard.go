package ui

import (
	"errors"
	"fmt"
	"math"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// dashboardPage is the quality of one source.
type dashboardPage struct {
	*curate.Dashboard
	Bars   []spreadBar
	Trend  trend
	Common folded[commonFault]
	Broken folded[curate.Mention]
	Used   folded[curate.Use]
}

type commonFault struct {
	advice
	Records int
	Link    string // to the report that the example is from
}

func (p *Portal) dashboard(pg *page) error {
	if !pg.Params.Has("source") {
		return pg.redirect(pg.Root + "curation")
	}
	d, err := curate.DashboardOf(pg.r.Context(), p.Catalog.Store, pg.Params.Get("source"))
	if errors.Is(err, store.ErrNotFound) {
		return pg.notice(http.StatusNotFound, pg.T("curation.noDashboard"))
	} else if err != nil {
		return err
	}
	var faults []commonFault
	for _, f := range d.Faults {
		example := *f.Example.Finding
		example.Gain = f.Gain
		faults = append(faults, commonFault{pg.advise(example), f.Records, pg.Root + "curation/records/" + f.Example.Key})
	}
	return pg.show("dashboard", d.Name, dashboardPage{d, spreadBars(d.Spread), trendOf(pg, d.History), fold(faults, 8), fold(d.BrokenLinks, 10), fold(d.Profiles, 8)})
}

// Both charts are drawn between these heights, in a box of 400 by 200.
const plotTop, plotBottom = 22.0, 172.0

type spreadBar struct {
	From, To, Count int // the first two in percent
	X, Y, Height    float64
}

func spreadBars(counts [10]int) (bars []spreadBar) {
	for i, count := range counts {
		height := math.Ceil((plotBottom - plotTop) * float64(count) / float64(max(slices.Max(counts[:]), 1)))
		bars = append(bars, spreadBar{10 * i, 10*i + 10, count, float64(20 + 36*i), plotBottom - height, height})
	}
	return bars
}

// A trend is the mean score, as a share of the maximum, by curation. They stand at equal distances.
type trend struct {
	Line        string
	Dots, Rules []trendMark
}

type trendMark struct {
	X, Y  float64
	Label string
}

func trendOf(pg *page, history []store.Curation) (t trend) {
	percent := func(c store.Curation) float64 { return 100 * c.Score.Score / c.Max }
	low, high := 100.0, 0.0
	for _, c := range history {
		low, high = min(low, 10*math.Floor(percent(c)/10), 90), max(high, 10*math.Floor(percent(c)/10)+10)
	}
	high = min(high, 100)
	y := func(value float64) float64 { return tenths(plotBottom - (plotBottom-plotTop)*(value-low)/(high-low)) }
	for _, value := range []float64{low, (low + high) / 2, high} {
		t.Rules = append(t.Rules, trendMark{Y: y(value), Label: pg.Percent(int(value), 100)})
	}
	for i, c := range history {
		dot := trendMark{390, y(percent(c)), fmt.Sprint(c.Time.Format("2006-01-02 15:04"), ": ", pg.Points(c.Score.Score), " ", pg.OutOf(c.Max))}
		if len(history) > 1 {
			dot.X = tenths(60 + 330*float64(i)/float64(len(history)-1))
		}
		t.Dots, t.Line = append(t.Dots, dot), t.Line+fmt.Sprintf("%g,%g ", dot.X, dot.Y)
	}
	return t
}
