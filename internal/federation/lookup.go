package federation

import (
	"context"
	"slices"

	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// maxShortPages is how many further pages a look-up requests from an endpoint that sends fewer records than it is asked for.
const maxShortPages = 9

// IsOneWord reports whether the search is for one headword, without masks.
func (s *Search) IsOneWord() bool { return s.query.isOneWord() }

func (q *parsedQuery) isOneWord() bool {
	return q.word != nil || q.matcher != nil && namesOneWord(q.matcher)
}

// namesOneWord is true of a whole lemma, also if other conditions narrow it.
func namesOneWord(m *lexcql.Matcher) bool {
	switch {
	case m.Condition != nil:
		return m.Condition.Word() != ""
	case m.Op == lexcql.And:
		return namesOneWord(m.Left) || namesOneWord(m.Right)
	}
	return m.Op == lexcql.Not && namesOneWord(m.Left)
}

// wantsAllEntries is true of a look-up in a dictionary: a word's page that lacks entries misleads.
func (q *parsedQuery) wantsAllEntries(r *Resource) bool { return r.Takes(sru.LexCQL) && q.isOneWord() }

func (q *parsedQuery) defaultLimit(r *Resource) int {
	if q.wantsAllEntries(r) {
		return WordLimit
	}
	return DefaultLimit
}

// fetchRemaining fills a page that the endpoint has cut short. If that fails, the answer has a cursor for the rest.
func (f *fanOut) fetchRemaining(ctx context.Context, t task, o outcome) outcome {
	previous := o.resp
	for range maxShortPages {
		if !o.hasRecords() || o.resp.Next == 0 || o.resp.CutOff || len(o.resp.Records) >= t.request.Limit {
			break
		}
		rest := t
		rest.request.Offset = o.resp.Next
		rest.request.Limit -= len(o.resp.Records)
		page := f.fetch(ctx, rest)
		if !page.hasRecords() || sru.SameHits(page.resp.Records, previous.Records) {
			break
		}
		whole := *o.resp
		whole.Records = slices.Concat(whole.Records, page.resp.Records)
		whole.Next = page.resp.Next
		o.resp, previous = &whole, page.resp
	}
	return o
}
