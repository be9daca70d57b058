package federation

import (
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/lettercase"
)

const (
	minObserved = 5  // different headwords, before a dictionary's capitals are judged
	maxRecent   = 64 // headwords that are remembered for each dictionary
)

// observedCases learn what capitals mean in those dictionaries of an endpoint that do not declare it.
type observedCases struct {
	mu         sync.Mutex
	byResource map[string]*observedCase
}

type observedCase struct {
	recent []string // so that a popular word does not count again and again
	counts lettercase.Counts
}

// observe returns what the resource of an answer declares, or else what this and its earlier answers show, or "".
func (c *observedCases) observe(a *Answer) dataview.HeadwordCase {
	if len(a.Records) == 0 || a.Resource.HeadwordCase != "" {
		return a.Resource.HeadwordCase
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byResource == nil {
		c.byResource = map[string]*observedCase{}
	}
	if c.byResource[a.ID] == nil {
		c.byResource[a.ID] = new(observedCase)
	}
	seen := c.byResource[a.ID]
	for _, r := range a.Records {
		if r.Entry != nil {
			seen.add(r.Entry)
		}
	}
	if seen.counts.Total() < minObserved {
		return ""
	}
	return seen.counts.Meaning()
}

func (o *observedCase) add(e *dataview.Entry) {
	word := e.Headword().Text
	if len(word) > maxLemmaLength || slices.Contains(o.recent, word) {
		return
	}
	if len(o.recent) == maxRecent {
		o.recent = o.recent[1:]
	}
	o.recent = append(o.recent, strings.Clone(word))
	o.counts.Add(e)
}

// partCases returns what the parts of a collection declare, by PID.
func (r *Resource) partCases() map[string]dataview.HeadwordCase {
	if len(r.Children) == 0 {
		return nil
	}
	cases := map[string]dataview.HeadwordCase{}
	for part := range All(r.Children) {
		cases[part.PID] = part.HeadwordCase
	}
	return cases
}
