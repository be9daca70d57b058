package federation_test

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/simulated"
)

// byNumber gives the word "in3" one hit in the resource r3 and no other, and "all" one in each.
func byNumber(resource int, word string) int {
	if word == "all" || word == fmt.Sprint("in", resource) {
		return 1
	}
	return 0
}

// withoutLists answers a list of PIDs as an endpoint does that no longer knows one of them.
func withoutLists(pids []string) []string {
	if len(pids) > 1 {
		return []string{"unknown"}
	}
	return pids
}

func TestNoHabitWithPIDListsHidesHits(t *testing.T) {
	for name, habit := range map[string]func([]string) []string{
		"correct":                         nil,
		"only the first is searched":      func(pids []string) []string { return pids[:1] },
		"only the first five":             func(pids []string) []string { return pids[:min(len(pids), 5)] },
		"only the first in its own order": func(pids []string) []string { return []string{slices.Min(pids)} },
		"only the last":                   func(pids []string) []string { return pids[len(pids)-1:] },
		"the list is one PID":             func(pids []string) []string { return []string{strings.Join(pids, ",")} },
		"one unknown PID gives zero":      withoutLists,
		"the context is ignored":          func([]string) []string { return nil },
	} {
		// Each word is the first once, and so the one from which the aggregator learns.
		words := []string{"in0", "in1", "nothing", "all", "in8", "in4", "in7"}
		for first := range words {
			endpoint := &simulated.Endpoint{Resources: 9, Hits: byNumber, Context: habit}
			simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
				for _, text := range slices.Concat(words[first:], words[:first]) {
					for n, a := range word(t, f, text).Resources {
						if a.Status != federation.OK || a.Total != byNumber(n, text) {
							t.Errorf("%s, from %s on: %s in %s is %s with %d hits", name, words[first], text, a.PID, a.Status, a.Total)
						}
					}
					time.Sleep(25 * time.Second)
				}
			})
		}
	}
}

func TestACombinedZeroNeedsProofFromTheLastMinute(t *testing.T) {
	var broken atomic.Bool
	endpoint := &simulated.Endpoint{Resources: 100, Hits: byNumber, Context: func(pids []string) []string {
		if broken.Load() {
			return withoutLists(pids)
		}
		return pids
	}}
	simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
		expect := func(what, text string, hits, requests int) {
			t.Helper()
			before := endpoint.Searches()
			result := search(t, f, federation.Query{Text: text, AsTyped: true})
			if made := endpoint.Searches() - before; len(result.Hits) != hits || count(result, federation.OK) != 100 || made != requests {
				t.Errorf("%s: %d hits from %d requests, want %d from %d", what, len(result.Hits), made, hits, requests)
			}
		}
		expect("with no proof", "a", 0, 100)
		expect("hits in the first resource prove nothing", "in0", 1, 100)
		expect("a word to learn from", "in3", 1, 100)
		expect("the control, and the combined request", "b", 0, 2)
		expect("with proof", "c", 0, 1)
		before := endpoint.Searches()
		if result := word(t, f, "cc"); count(result, federation.OK) != 100 || endpoint.Searches()-before != 2 {
			t.Errorf("with other forms: %d requests, want one more", endpoint.Searches()-before)
		}
		expect("a word with hits", "in50", 1, 101)
		expect("that word again", "in50", 1, 0)
		time.Sleep(time.Minute)
		expect("a minute later", "d", 0, 2)

		broken.Store(true)
		time.Sleep(time.Minute)
		expect("once lists fail", "in70", 1, 101)
		expect("while they are known to fail", "in71", 1, 100)
		if violations := f.Endpoints()[0].Violations; len(violations) != 1 || !strings.Contains(violations[0], "list of PIDs") {
			t.Errorf("the violations are %q", violations)
		}

		broken.Store(false)
		time.Sleep(time.Minute)
		expect("once they work again", "e", 0, 2)
	})
}

func TestProofHoldsOnlyForItsOwnList(t *testing.T) {
	// The endpoint still describes r9, but no longer knows it.
	endpoint := &simulated.Endpoint{Resources: 10, Hits: byNumber, Context: func(pids []string) []string {
		if slices.Contains(pids, "r9") {
			return []string{"unknown"}
		}
		return pids
	}}
	simulate(t, endpoint.Handler(), func(t *testing.T, f *federation.Federation) {
		for _, text := range []string{"in1", "a"} {
			search(t, f, federation.Query{Text: text, Exclude: []string{"r9"}, AsTyped: true})
		}
		if endpoint.Searches() != 9+2 {
			t.Fatalf("%d requests: there is no proof for the shorter list", endpoint.Searches())
		}
		for _, text := range []string{"in2", "in3"} {
			if result := word(t, f, text); len(result.Hits) != 1 {
				t.Errorf("%s: %s", text, statuses(result))
			}
		}
	})
}
