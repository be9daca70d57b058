package federation

import (
	"context"
	"maps"
	"slices"
	"time"
)

// resume asks some resources of a search for another page.
func (s *Search) resume(ctx context.Context, places map[string]place, limit int) []Answer {
	if len(places) == 0 {
		return nil
	}
	q := *s.question
	q.places, q.Limit, q.Resources = places, limit, slices.Collect(maps.Keys(places))
	again := Search{federation: s.federation, question: &q, state: s.state, wait: s.wait, deadline: time.Now().Add(s.wait),
		members: s.members, answers: make([][]Answer, len(s.members))}
	return again.Finish(ctx)
}

// followWait is long, because the caller of [Search.Follow] holds up no reply. It bounds the time in
// an endpoint's queue; one that does not answer at all ends its requests much sooner.
const followWait = 10 * time.Minute

// Follow asks the resource of an answer, and no other, for the page at the answer's Next.
// It is safe for concurrent use.
func (s *Search) Follow(ctx context.Context, a Answer, limit int) Answer {
	one := Search{federation: s.federation, question: s.question, state: s.state, wait: max(followWait, s.wait), members: []*member{a.Resource.member}}
	for _, page := range one.resume(ctx, map[string]place{a.ID: a.nextPlace()}, limit) {
		if page.ID == a.ID {
			return page
		}
	}
	a.setStatus(Failed, msgResourceGone)
	a.Records = nil
	return a
}
