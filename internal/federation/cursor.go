package federation

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

// A cursor is a hash of its query, followed by "~ID.offset.hash of the last page" for each resource. It needs no
// state, so any replica can continue from it.

type position struct {
	offset   int
	previous string // the hash of the previous page
}

func hashOf(write func(io.Writer)) string {
	sum := fnv.New32a()
	write(sum)
	return strconv.FormatUint(uint64(sum.Sum32()), 36)
}

func (q Query) hash() string {
	return hashOf(func(w io.Writer) { fmt.Fprintln(w, cmp.Or(q.Type, sru.LexCQL), q.Text) })
}

// From returns the query for one resource's hits from an offset on.
func (q Query) From(id string, offset int) Query {
	q.Cursor = fmt.Sprintf("%s~%s.%d.", q.hash(), id, offset)
	return q
}

func pageHash(records []dataview.Record) string {
	return hashOf(func(w io.Writer) {
		for _, r := range records {
			for _, span := range r.Text {
				_, _ = io.WriteString(w, span.Text)
			}
			_, _ = io.WriteString(w, r.Ref)
		}
	})
}

func (q *parsedQuery) readCursor() error {
	if q.Cursor == "" {
		return nil
	}
	parts := strings.Split(q.Cursor, "~")
	if parts[0] != q.hash() || len(parts) < 2 {
		return message.InvalidParameter("cursor", msgForeignCursor)
	}
	q.positions = map[string]position{}
	for _, part := range parts[1:] {
		fields := append(strings.Split(part, "."), "", "")
		offset, err := strconv.ParseUint(fields[1], 10, 30)
		if err != nil {
			return message.InvalidParameter("cursor", msgInvalidCursor)
		}
		q.positions[fields[0]] = position{int(offset), fields[2]}
	}
	q.Resources = slices.Sorted(maps.Keys(q.positions))
	return nil
}

// repeatsPage reports whether a response has the same text as the resource's page before it.
func (q *parsedQuery) repeatsPage(id string, resp *sru.Response) bool {
	previous := q.positions[id].previous
	return previous != "" && resp != nil && len(resp.Records) > 0 && pageHash(resp.Records) == previous
}

// setCursor sets the cursor for an answer's next page, or for a retry.
func (q *parsedQuery) setCursor(a *Answer) {
	next := q.positions[a.ID]
	if a.Answered() {
		if a.Next == 0 {
			return
		}
		next = position{a.Next, pageHash(a.Records)}
	}
	a.Cursor = q.From(a.ID, next.offset).Cursor + next.previous
}

func (a *Answer) nextPosition() position {
	return position{a.Next, a.Cursor[strings.LastIndexByte(a.Cursor, '.')+1:]}
}

// cursorAfter joins the cursors of answers. Those that have failed are tried again as long as
// another has more, so that following cursors always ends.
func (q *parsedQuery) cursorAfter(answers []Answer) string {
	if !slices.ContainsFunc(answers, func(a Answer) bool { return a.Next > 0 }) {
		return ""
	}
	var cursor strings.Builder
	cursor.WriteString(q.hash())
	for _, a := range answers {
		if i := strings.IndexByte(a.Cursor, '~'); i >= 0 {
			cursor.WriteString(a.Cursor[i:])
		}
	}
	return cursor.String()
}
