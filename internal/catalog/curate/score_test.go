package curate

import (
	"fmt"
	"testing"
)

func sum(criteria []Criterion) string {
	var v Assessment
	v.setScore(criteria)
	return outOf(v.Score, v.Max)
}

// The counts are those in the paper's appendix.
func TestScoresOfThePapersExamples(t *testing.T) {
	if got := sum(profileCriteria(new(true), share(119, 197), share(24, 26))); got != "2.527/3.000" {
		t.Errorf("the profile has %s", got)
	}
	instance := ScoreInput{WithinLimit: true, InComponentRegistry: true, HasSchema: new(true), HasCollection: true, HasSelf: true, Facets: 26, FacetsCovered: 18,
		Statistics: Statistics{Proxies{Total: 3, WithLink: 3, WithMIME: 1}, Elements{96, 64, 14}, Links{Total: 6, Unique: 6, Checked: 6}}}
	if got := sum(instance.Criteria()); got != "9.474/11.000" {
		t.Errorf("the instance has %s", got)
	}
	printed := instance
	printed.Proxies.WithLink = printed.Proxies.WithMIME // which the paper's own figure has counted
	if got := sum(printed.Criteria()); got != "8.807/11.000" {
		t.Errorf("the instance as printed has %s", got)
	}
	instance.Links.Checked = 0
	if got := sum(instance.Criteria()); got != "8.474/10.000" {
		t.Errorf("offline, the instance has %s", got)
	}

	all := new(Curator).newCollection("")
	for range 7413 {
		all.add(&Record{Assessment: Assessment{Score: 59909.870 / 7413, Max: 11}})
	}
	all.finish()
	if got := fmt.Sprint(outOf(all.Score, all.Max), " ", outOf(all.Mean, all.MeanMax)); got != "59909.870/81543.000 8.082/11.000" {
		t.Errorf("the collection has %s", got)
	}
}
