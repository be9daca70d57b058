package federation

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// Most words have no hits in most resources, and one combined request can show that for all of them. But some
// endpoints also answer a list of PIDs with zero hits because they search only the first, take the list for one PID,
// or no longer know one of them. So a combined zero is trusted only after a control request: the same list, with a
// query whose hits in each resource are known, has just returned all those hits, including some at the end of the
// list.

const (
	// With fewer resources, the two requests would seldom save the time that they take.
	minCombined = 8
	maxCombined = 500

	proofLifetime = time.Minute
	maxPIDLists   = 32 // for one endpoint
)

// A group is tasks of one search that differ only in their resource.
type group struct {
	tasks []int  // indexes into the plan
	list  string // names the query type and the PIDs
}

func combinable(tasks []task) []group {
	if len(tasks) < minCombined {
		return nil
	}
	byQuery := map[[2]string][]int{}
	for i, t := range tasks {
		if t.isOpen() && t.request.Offset == 0 && t.resource.protocol.FCS != sru.Legacy {
			key := [2]string{string(t.request.Type), t.request.Query}
			byQuery[key] = append(byQuery[key], i)
		}
	}
	var groups []group
	for key, indexes := range byQuery {
		for chunk := range slices.Chunk(indexes, maxCombined) {
			if len(chunk) < minCombined {
				continue
			}
			names := []string{key[0]}
			for _, i := range chunk {
				names = append(names, tasks[i].resource.PID)
			}
			groups = append(groups, group{chunk, strings.Join(names, ",")})
		}
	}
	return groups
}

// A control is a request for a list of PIDs whose total is known from asking each resource alone.
type control struct {
	request sru.Request
	total   int
	sources int // the resources that have hits

	checked time.Time // when it was last sent
	passed  bool
}

// controls are those of one endpoint, by [group.list].
type controls struct {
	mu     sync.Mutex
	byList map[string]control
}

func (cs *controls) get(list string) (control, bool) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	c, found := cs.byList[list]
	return c, found
}

// learn makes a control from a query's totals in each resource, which are in the order of pids.
func (cs *controls) learn(list string, req sru.Request, pids []string, totals []int) {
	next := control{request: sru.Request{Query: req.Query, Type: req.Type, Limit: 1}}
	totalOf := map[string]int{}
	for i, total := range totals {
		totalOf[pids[i]] = total
		next.total += total
		next.sources += min(total, 1)
	}
	if next.total == totals[0] {
		return // an endpoint that searches only the first of its resources would pass
	}
	// The resources with hits go to the end, where an endpoint that cuts the list short misses them.
	// A single one goes next to the end, for an endpoint that searches only the last.
	ordered := slices.SortedStableFunc(slices.Values(pids), func(a, b string) int { return min(totalOf[a], 1) - min(totalOf[b], 1) })
	if next.sources == 1 {
		slices.Reverse(ordered[len(ordered)-2:])
	}
	next.request.Context = ordered

	cs.mu.Lock()
	defer cs.mu.Unlock()
	old, found := cs.byList[list]
	switch {
	case !old.passed && !old.checked.IsZero():
		next.checked = old.checked // an endpoint that has failed one control is not tested again at once
	case found && !next.isBetterThan(old):
		return
	}
	if cs.byList == nil {
		cs.byList = map[string]control{}
	}
	for other := range cs.byList {
		if len(cs.byList) < maxPIDLists {
			break
		}
		delete(cs.byList, other)
	}
	cs.byList[list] = next
}

// isBetterThan prefers hits in two resources, which no endpoint finds that searches only one of a
// list. Then it prefers a rare word, which is cheaper, and whose total is less likely to be capped.
func (c control) isBetterThan(other control) bool {
	return cmp.Or(min(c.sources, 2)-min(other.sources, 2), other.total-c.total) > 0
}

// record notes the outcome of a control, unless another has replaced it meanwhile.
func (cs *controls) record(list string, c control) {
	cs.mu.Lock()
	defer cs.mu.Unlock()
	if cs.byList[list].request.Query == c.request.Query {
		cs.byList[list] = c
	}
}

// searchCombined returns all hits of a group, if one request is proven to give them, and otherwise nil. Only the
// resources that support the modifier stem are known to name themselves in their records. Of the others, it finds
// only that they have no hits.
func (f *fanOut) searchCombined(ctx context.Context, g group) *sru.Response {
	list, first := g.list, f.tasks[g.tasks[0]]
	c, found := f.member.controls.get(list)
	if !found {
		return nil
	}
	r := f.requester
	r.persist = false
	// An endpoint may be slow over all its resources, and quick enough over each of them.
	deadline, _ := ctx.Deadline()
	ctx, cancel := context.WithTimeout(ctx, min(time.Until(deadline), f.federation.config.Timeout)/3)
	defer cancel()
	if time.Since(c.checked) >= proofLifetime {
		if ctx.Err() != nil {
			return nil
		}
		c = r.runControl(ctx, c)
		r.member.controls.record(list, c)
	}
	if !c.passed {
		return nil
	}
	req := sru.Request{Query: first.request.Query, Type: first.request.Type, Limit: 1, Context: c.request.Context}
	maxHits := 0
	if first.expansion == byStem && len(f.query.Views) == 0 {
		req.Limit, maxHits = MaxLimit, MaxLimit
	}
	resp, err := r.get(ctx, req)
	if err != nil || resp.CutOff || len(resp.Diagnostics) > 0 || resp.Total != len(resp.Records) || resp.Total > maxHits {
		return nil
	}
	return resp
}

func (r requester) runControl(ctx context.Context, c control) control {
	c.checked = time.Now()
	resp, err := r.forChecks().getFresh(ctx, c.request)
	c.passed = err == nil && resp.Total == c.total
	if err == nil && resp.Total == 0 {
		r.member.health.addViolations("a list of PIDs in x-fcs-context gave no hits, although its resources had hits one by one")
	}
	return c
}
