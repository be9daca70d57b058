package federation

import (
	"context"
	"slices"
	"sort"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// A slot is a place in the list of all hits: the nth hit of one answer.
type slot struct{ answer, n int }

// slots returns a page of the list in which the resources take turns. That order depends only on
// their totals, so pages neither overlap nor leave gaps.
func slots(totals []int, offset, limit int) []slot {
	before := func(round int) (hits int) {
		for _, total := range totals {
			hits += min(total, round)
		}
		return hits
	}
	rounds := slices.Max(append([]int{0}, totals...))
	round := sort.Search(rounds, func(round int) bool { return before(round+1) > offset })
	var page []slot
	for position := before(round); round < rounds && len(page) < limit; round++ {
		for i, total := range totals {
			if total <= round {
				continue
			}
			if position++; position > offset && len(page) < limit {
				page = append(page, slot{i, round})
			}
		}
	}
	return page
}

// deal makes one page of all resources' hits from their first answers, asking again for what lies
// beyond those. That round has a deadline of its own, since one endpoint that hangs uses up the first.
// It returns the answers with the failures of both rounds.
func (s *Search) deal(ctx context.Context, first []Answer, offset, limit int, adapt func(*Answer, dataview.Record) dataview.Record) (*sru.Response, []Answer) {
	resp, totals := new(sru.Response), make([]int, len(first))
	for i, a := range first {
		if totals[i] = min(a.Total, 1<<30); a.Next == 0 {
			totals[i] = len(a.Records)
		}
		resp.Total += totals[i]
	}
	page := slots(totals, offset, limit)

	places, longest := map[string]place{}, 0
	for _, at := range page {
		if a := first[at.answer]; at.n >= len(a.Records) {
			if _, asked := places[a.ID]; !asked {
				places[a.ID] = place{offset: at.n}
			}
			longest = max(longest, at.n-places[a.ID].offset+1)
		}
	}
	second := s.resume(ctx, places, min(longest, MaxLimit))

	end := offset
	for _, at := range page {
		a, n := &first[at.answer], at.n
		if i := slices.IndexFunc(second, func(b Answer) bool { return b.ID == a.ID }); i >= 0 && n >= len(a.Records) {
			a, n = &second[i], n-places[a.ID].offset
		}
		if n < len(a.Records) {
			resp.Records = append(resp.Records, adapt(a, a.Records[n]))
		} else if len(resp.Records) > 0 {
			break // an endpoint has sent a short page, and so do we
		}
		end++
	}
	if end < resp.Total && len(resp.Records) > 0 {
		resp.Next = end
	}
	return resp, append(first, second...)
}
