package federation

import (
	"context"
	"strings"
)

// Follow asks the resource of an answer, and no other, for the page at the answer's Next.
// Unlike the rest of a search, it is safe for concurrent use.
func (s *Search) Follow(ctx context.Context, a Answer, limit int) Answer {
	one := Search{federation: s.federation, question: s.question, members: []*member{a.Resource.member}}
	at := place{a.Next, a.Cursor[strings.LastIndexByte(a.Cursor, '.')+1:]}
	for _, page := range one.resume(ctx, map[string]place{a.ID: at}, limit) {
		if page.ID == a.ID {
			return page
		}
	}
	a.Status, a.Message, a.Records = Failed, "there is no such resource at present", nil
	return a
}
