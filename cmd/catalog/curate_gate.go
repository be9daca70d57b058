package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/curate"
)

// A gate fails a provider's build.
type gate struct {
	MinScore     threshold `help:"Exit with 1 if a record has fewer points, or a smaller share of its maximum, such as 80%." placeholder:"N|N%"`
	RequireValid bool      `help:"Exit with 1 unless every record is known to be valid."`

	low, lowProfiles, notValid failures
	hasRecords                 bool
}

type threshold struct {
	least   float64
	percent bool
}

func (t *threshold) UnmarshalText(text []byte) (err error) {
	number, percent := strings.CutSuffix(string(text), "%")
	if t.least, err = strconv.ParseFloat(strings.Replace(strings.TrimSpace(number), ",", ".", 1), 64); err != nil || !(t.least >= 0) {
		return fmt.Errorf("%q is neither points such as 8.5 nor a share such as 80%%", text)
	}
	t.percent = percent
	return nil
}

func (t threshold) admits(v curate.Verdict) bool {
	if t.percent {
		return v.Score >= t.least*v.Max/100-1e-9
	}
	return v.Score >= t.least
}

func (g *gate) check(o curate.Outcome) {
	if o.Profile != nil && !g.MinScore.admits(o.Profile.Verdict) {
		g.lowProfiles.add(o.Document.Place)
	}
	if o.Record == nil {
		return
	}
	if g.hasRecords = true; !g.MinScore.admits(o.Record.Verdict) {
		g.low.add(o.Document.Place)
	}
	if g.RequireValid && o.Record.Validity() != "valid" {
		g.notValid.add(o.Document.Place)
	}
}

func (g *gate) verdict() error {
	if !g.hasRecords { // the points of profiles are on another scale
		g.low = g.lowProfiles
	}
	return errors.Join(g.low.err("below --min-score"), g.notValid.err("not known to be valid"))
}

type failures struct {
	count int
	first string
}

func (f *failures) add(place string) {
	if f.count++; f.count == 1 {
		f.first = place
	}
}

func (f failures) err(fault string) error {
	switch f.count {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%q is %s", f.first, fault)
	}
	return fmt.Errorf("%q and %d more are %s", f.first, f.count-1, fault)
}
