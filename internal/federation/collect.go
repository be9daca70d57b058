package federation

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/text/message"
)

// Limits on collecting the hits of a search.
const (
	MaxCollected   = 10000
	collectionTime = 2 * time.Minute
)

// Collect is like [Federation.Search], but pages through the resources until it has all hits or maxHits, shared
// evenly among them. It sets the query's limit itself, and retries during a short outage. [Result.Gaps] says what is
// missing.
func (f *Federation) Collect(ctx context.Context, query Query, maxHits int) (*Result, error) {
	if maxHits < 1 || maxHits > MaxCollected {
		return nil, message.InvalidParameter("max", msgInvalidNumber.With(MaxCollected))
	}
	ctx, cancel := context.WithTimeout(ctx, max(collectionTime, f.config.Timeout))
	defer cancel()
	query.Limit = 0 // the page that a search has just cached
	query.Retry = true
	s, err := f.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	answers := s.Finish(ctx)
	for ctx.Err() == nil {
		positions := map[string]position{}
		room := maxHits
		for _, a := range answers {
			room -= len(a.Records)
			if a.Next > 0 {
				positions[a.ID] = a.nextPosition()
			}
		}
		if room <= 0 || len(positions) == 0 {
			break
		}
		extend(answers, s.resume(ctx, positions, min(room/len(positions)+1, MaxLimit)), positions)
	}
	trim(answers, maxHits)
	result := s.Merge(answers)
	result.Cursor = ""
	return result, nil
}

func extend(answers, pages []Answer, asked map[string]position) {
	byID := map[string]Answer{}
	for _, page := range pages {
		byID[page.ID] = page
	}
	for i := range answers {
		a := &answers[i]
		if _, ok := asked[a.ID]; ok {
			page := byID[a.ID]
			a.Records = slices.Concat(a.Records, page.Records)
			a.Next, a.Cursor = page.Next, page.Cursor
			a.setStatus(a.Status, page.Reason)
			a.Total = max(a.Total, len(a.Records))
			a.Interrupted = page.HasFailed()
		}
	}
}

// trim keeps maxHits hits, taking them from the resources in turn.
func trim(answers []Answer, maxHits int) {
	counts, kept := make([]int, len(answers)), make([]int, len(answers))
	for i, a := range answers {
		counts[i] = len(a.Records)
	}
	for _, at := range slots(counts, 0, maxHits) {
		kept[at.answer]++
	}
	for i := range answers {
		answers[i].Records, answers[i].Cursor = answers[i].Records[:kept[i]], ""
	}
}

// Gaps says, for each resource whose hits are not all in the result, why that is.
func (r *Result) Gaps() (gaps []string) {
	present := map[string]int{}
	for _, hit := range r.Hits {
		present[hit.Resource]++
	}
	for _, a := range r.Resources {
		switch {
		case !a.Answered() || a.Status == Restricted:
			gaps = append(gaps, fmt.Sprintf("%s: %s", a.Title, a.Message))
		case present[a.ID] < a.Total || a.Next > 0 || a.Cursor != "":
			gaps = append(gaps, strings.TrimSuffix(fmt.Sprintf("%s: %d of %d hits; %s", a.Title, present[a.ID], a.Total, a.Message), "; "))
		case a.Interrupted, a.Code == msgFormsIncomplete.Code:
			gaps = append(gaps, fmt.Sprintf("%s: %s", a.Title, a.Message))
		}
	}
	return gaps
}

func (s *Search) resume(ctx context.Context, positions map[string]position, limit int) []Answer {
	if len(positions) == 0 {
		return nil
	}
	q := *s.query
	q.positions = positions
	q.Limit = limit
	q.Resources = slices.Collect(maps.Keys(positions))
	again := Search{federation: s.federation, query: &q, state: s.state, wait: s.wait, deadline: time.Now().Add(s.wait),
		members: s.members, answers: make([][]Answer, len(s.members))}
	return again.Finish(ctx)
}

// followWait is long, because the caller of [Search.Follow] holds up no response. It bounds the time in
// an endpoint's queue; one that does not answer at all ends its requests much sooner.
const followWait = 10 * time.Minute

// Follow asks the resource of an answer, and no other, for the page at the answer's Next.
// It is safe for concurrent use.
func (s *Search) Follow(ctx context.Context, a Answer, limit int) Answer {
	one := Search{federation: s.federation, query: s.query, state: s.state, wait: max(followWait, s.wait), members: []*member{a.Resource.member}}
	for _, page := range one.resume(ctx, map[string]position{a.ID: a.nextPosition()}, limit) {
		if page.ID == a.ID {
			return page
		}
	}
	a.setStatus(Failed, msgResourceGone)
	a.Records = nil
	return a
}
