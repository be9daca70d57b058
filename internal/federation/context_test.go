package federation_test

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/faulty"
	"github.com/lexfed/lexfed/internal/testing/simulated"
	"github.com/lexfed/lexfed/sru"
)

func ignoreContext([]string) []string { return nil }

func withoutPID(r *dataview.Record) { r.PID = "" }

func each(hits ...int) func(int, string) int {
	return func(resource int, _ string) int { return hits[resource] }
}

func TestAnEndpointThatIgnoresTheContextShowsEachHitOnce(t *testing.T) {
	for name, c := range map[string]struct {
		hits  []int
		edit  func(*dataview.Record)
		want  string
		total int
	}{
		"a few hits":                   {[]int{1, 0, 2}, nil, "r0 ok 1, r1 ok 0, r2 ok 2", 3},
		"none in the first":            {[]int{0, 2, 0}, nil, "r0 ok 0, r1 ok 2, r2 ok 0", 2},
		"a first page from the first":  {[]int{25, 4, 12}, nil, "r0 ok 25, r1 ok 4, r2 ok 12", 41},
		"too many to assign":           {[]int{200, 0, 100}, nil, "r0 ok 300, r1 skipped 0, r2 skipped 0", 300},
		"hits that name no resource":   {[]int{1, 0, 2}, withoutPID, "r0 ok 3, r1 skipped 0, r2 skipped 0", 3},
		"pages that name no resources": {[]int{5, 20, 16}, withoutPID, "r0 ok 41, r1 skipped 0, r2 skipped 0", 41},
	} {
		for _, ttl := range []time.Duration{0, time.Minute} {
			endpoint := &simulated.Endpoint{Resources: 3, Delay: time.Second, Hits: each(c.hits...), Context: ignoreContext, Edit: c.edit}
			simulateWith(t, federation.Config{CacheTTL: ttl}, map[string]http.Handler{"one": endpoint.Handler()}, func(t *testing.T, f *federation.Federation) {
				for _, text := range []string{"first", "second"} {
					if got := statuses(word(t, f, text)); got != c.want {
						t.Errorf("%s, %s search: %s", name, text, got)
					}
				}
				hits, _ := allPages(t, f, federation.Query{Text: "dog"})
				if distinct := len(slices.Compact(slices.Sorted(slices.Values(hits)))); len(hits) != c.total || distinct != c.total {
					t.Errorf("%s: the pages have %d hits, %d of them distinct", name, len(hits), distinct)
				}
				if violations := f.Endpoints()[0].Violations; len(violations) != 1 || !strings.Contains(violations[0], "x-fcs-context is ignored") {
					t.Errorf("%s: the violations are %q", name, violations)
				}
			})
		}
	}
}

func TestChoosingAResourceOfAnEndpointThatIgnoresTheContext(t *testing.T) {
	q := federation.Query{Text: "dog", Resources: []string{"r1"}}
	endpoint := &simulated.Endpoint{Resources: 3, Hits: each(1, 2, 3), Context: ignoreContext}
	simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
		if got := statuses(search(t, f, q)); got != "r1 ok 2" {
			t.Error(got)
		}
	})
	endpoint.Edit = withoutPID
	simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
		if a := search(t, f, q).Resources[0]; a.Total != 6 || !strings.Contains(a.Message, "may be from any of its resources") {
			t.Errorf("%+v", a)
		}
	})
}

func TestResourcesMayHaveTheSameHitsByRight(t *testing.T) {
	endpoint := &simulated.Endpoint{Resources: 3, Edit: func(r *dataview.Record) { *r = dataview.Record{Text: dataview.Text{{Text: "dog", Hit: true}}} }}
	simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
		for _, text := range []string{"first", "second"} {
			if got := statuses(word(t, f, text)); got != "r0 ok 1, r1 ok 1, r2 ok 1" {
				t.Error(got)
			}
		}
		if endpoint.Searches() > 2*3+1 {
			t.Errorf("%d requests", endpoint.Searches())
		}
	})
}

func TestAHangingResourceDoesNotHoldUpItsNeighbours(t *testing.T) {
	healthy := (&simulated.Endpoint{Resources: 3, Edit: withoutPID}).Handler()
	handler := faulty.Searching(healthy, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("x-fcs-context") == "r0" {
			hang(w, r)
		}
		healthy.ServeHTTP(w, r)
	}))
	simulate(t, handler, func(t *testing.T, f *federation.Federation) {
		s, err := f.Begin(t.Context(), federation.Query{Text: "dog"})
		if err != nil {
			t.Fatal(err)
		}
		began := time.Now()
		early := 0
		for a := range s.Run(t.Context()) {
			if a.Total == 1 && time.Since(began) <= time.Second {
				early++
			}
		}
		if early != 2 {
			t.Errorf("%d answers came early: %s", early, statuses(s.Result()))
		}
	})
}

func TestOtherWaysToIgnoreTheContext(t *testing.T) {
	refusingUnknown := func(pids []string) []string {
		if strings.Contains(pids[0], "unknown") {
			return pids
		}
		return nil
	}
	for name, c := range map[string]struct {
		endpoint sru.Endpoint
		want     string
	}{
		"slowly":                  {&simulated.Endpoint{Resources: 3, Delay: 6 * time.Second, Context: ignoreContext, Edit: withoutPID}, "r0 ok 3, r1 skipped 0, r2 skipped 0"},
		"but for an unknown PID":  {&simulated.Endpoint{Resources: 3, Context: refusingUnknown}, "r0 ok 1, r1 ok 1, r2 ok 1"},
		"with the PID as a label": {relabelling{&simulated.Endpoint{Resources: 3, Context: ignoreContext}}, "r0 ok 3, r1 skipped 0, r2 skipped 0"},
	} {
		simulate(t, &sru.Handler{Endpoint: c.endpoint}, func(t *testing.T, f *federation.Federation) {
			for _, text := range []string{"first", "second"} {
				if got := statuses(word(t, f, text)); got != c.want {
					t.Errorf("%s, %s search: %s", name, text, got)
				}
			}
		})
	}
}

// relabelling gives each record the PID that was asked for.
type relabelling struct{ *simulated.Endpoint }

func (e relabelling) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	resp, err := e.Endpoint.Search(ctx, req)
	for i := 0; err == nil && i < len(resp.Records); i++ {
		resp.Records[i].PID = req.Context[0]
	}
	return resp, err
}

func TestADefaultResourceAndSharedHitsHideNothing(t *testing.T) {
	for _, labelled := range []bool{true, false} {
		endpoint := &simulated.Endpoint{Resources: 3,
			Hits: func(resource int, word string) int {
				return map[string][]int{"dog": {2, 2, 0}, "cat": {0, 0, 5}}[word][resource]
			},
			Context: func(pids []string) []string {
				if strings.Contains(pids[0], "unknown") {
					return []string{"r0"}
				}
				return pids
			},
			Edit: func(r *dataview.Record) {
				r.Entry = nil
				r.Text = dataview.Text{{Text: "the same", Hit: true}}
				if !labelled {
					r.PID = ""
				}
			}}
		simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
			dog := word(t, f, "dog")
			cat := statuses(word(t, f, "cat"))
			if dog.Resources[0].Total != 2 || labelled && dog.Resources[1].Total != 2 || cat != "r0 ok 0, r1 ok 0, r2 ok 5" {
				t.Errorf("%s; then %s", statuses(dog), cat)
			}
		})
	}
}
