package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/curate"
)

// A qualityGate sets the exit status, for use in a provider's continuous integration.
type qualityGate struct {
	MinScore     threshold `help:"Exit with status 1 if a record scores below this value: points such as 8.5, or a percentage of its maximum such as 80%." placeholder:"N|N%"`
	RequireValid bool      `help:"Exit with status 1 unless every record has been validated against its schema and is valid."`

	low, lowProfiles, notValid failures
	hasRecords                 bool
}

type threshold struct {
	minimum float64
	percent bool
}

func (t *threshold) UnmarshalText(text []byte) (err error) {
	number, percent := strings.CutSuffix(string(text), "%")
	t.minimum, err = strconv.ParseFloat(strings.Replace(strings.TrimSpace(number), ",", ".", 1), 64)
	if err != nil || !(t.minimum >= 0) {
		return fmt.Errorf("%q is neither points such as 8.5 nor a percentage such as 80%%", text)
	}
	t.percent = percent
	return nil
}

func (t threshold) isMetBy(v curate.Assessment) bool {
	if t.percent {
		return v.Score >= t.minimum*v.Max/100-1e-9
	}
	return v.Score >= t.minimum
}

func (g *qualityGate) check(o curate.Outcome) {
	if o.Profile != nil && !g.MinScore.isMetBy(o.Profile.Assessment) {
		g.lowProfiles.add(o.Document.Location)
	}
	if o.Record == nil {
		return
	}
	g.hasRecords = true
	if !g.MinScore.isMetBy(o.Record.Assessment) {
		g.low.add(o.Document.Location)
	}
	if g.RequireValid && o.Record.Validity() != "valid" {
		g.notValid.add(o.Document.Location)
	}
}

func (g *qualityGate) result() error {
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
	f.count++
	if f.count == 1 {
		f.first = place
	}
}

func (f failures) err(reason string) error {
	switch f.count {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%q is %s", f.first, reason)
	}
	return fmt.Errorf("%q and %d more are %s", f.first, f.count-1, reason)
}
