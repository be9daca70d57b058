package federation

import (
	"context"
	"slices"
	"sort"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// A slot is a position in the list of all hits: the nth hit of one answer.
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
			position++
			if position > offset && len(page) < limit {
				page = append(page, slot{i, round})
			}
		}
	}
	return page
}

// mergePage makes one page of all resources' hits from their first answers, and requests any hits beyond those. That
// round has its own deadline, because one endpoint that hangs uses up the first. It returns the answers with the
// failures of both rounds.
func (s *Search) mergePage(ctx context.Context, first []Answer, offset, limit int, adapt func(*Answer, dataview.Record) dataview.Record) (*sru.Response, []Answer) {
	resp := new(sru.Response)
	totals := make([]int, len(first))
	for i, a := range first {
		totals[i] = min(a.Total, 1<<30)
		if a.Next == 0 {
			totals[i] = len(a.Records)
		}
		resp.Total += totals[i]
	}
	page := slots(totals, offset, limit)

	positions := map[string]position{}
	longest := 0
	for _, at := range page {
		if a := first[at.answer]; at.n >= len(a.Records) {
			if _, asked := positions[a.ID]; !asked {
				positions[a.ID] = position{offset: at.n}
			}
			longest = max(longest, at.n-positions[a.ID].offset+1)
		}
	}
	second := s.resume(ctx, positions, min(longest, MaxLimit))

	end := offset
	for _, at := range page {
		a := &first[at.answer]
		n := at.n
		if i := slices.IndexFunc(second, func(b Answer) bool { return b.ID == a.ID }); i >= 0 && n >= len(a.Records) {
			n -= positions[a.ID].offset
			a = &second[i]
		}
		if n < len(a.Records) {
			resp.Records = append(resp.Records, adapt(a, a.Records[n]))
		} else if len(resp.Records) > 0 {
			break // an endpoint has sent a short page, so this one is short too
		}
		end++
	}
	if end < resp.Total && len(resp.Records) > 0 {
		resp.Next = end
	}
	return resp, append(first, second...)
}
