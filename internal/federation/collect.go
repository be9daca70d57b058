package federation

import (
	"context"
	"fmt"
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

// Collect is like [Federation.Search], but pages through the resources until it has all hits, or
// most of them, shared out evenly. It sets the query's limit itself, and waits out a short
// outage. [Result.Gaps] says what is missing.
func (f *Federation) Collect(ctx context.Context, query Query, most int) (*Result, error) {
	if most < 1 || most > MaxCollected {
		return nil, message.InvalidParameter("max", msgInvalidNumber.With(MaxCollected))
	}
	ctx, cancel := context.WithTimeout(ctx, max(collectionTime, f.config.Timeout))
	defer cancel()
	query.Limit = DefaultLimit // the page that a search has just cached
	query.Retry = true
	s, err := f.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	answers := s.Finish(ctx)
	for ctx.Err() == nil {
		places, room := map[string]place{}, most
		for _, a := range answers {
			if room -= len(a.Records); a.Next > 0 {
				places[a.ID] = a.nextPlace()
			}
		}
		if room <= 0 || len(places) == 0 {
			break
		}
		extend(answers, s.resume(ctx, places, min(room/len(places)+1, MaxLimit)), places)
	}
	trim(answers, most)
	result := s.Merge(answers)
	result.Cursor = ""
	return result, nil
}

// extend adds the next pages to the answers that were asked for one.
func extend(answers, pages []Answer, asked map[string]place) {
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

// trim keeps the hits that resources would give in taking turns.
func trim(answers []Answer, most int) {
	counts, kept := make([]int, len(answers)), make([]int, len(answers))
	for i, a := range answers {
		counts[i] = len(a.Records)
	}
	for _, at := range slots(counts, 0, most) {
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
		}
	}
	return gaps
}
