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

// A cursor is a mark of its query, and then for each resource "~ID.offset.mark of its last page".
// It needs no state, so any replica can go on from it.

// A place is where a resource goes on.
type place struct {
	offset   int
	previous string // the mark of the page before
}

func markOf(write func(io.Writer)) string {
	sum := fnv.New32a()
	write(sum)
	return strconv.FormatUint(uint64(sum.Sum32()), 36)
}

func (q Query) mark() string {
	return markOf(func(w io.Writer) { fmt.Fprintln(w, cmp.Or(q.Type, sru.LexCQL), q.Text) })
}

// From returns the query for one resource's hits from an offset on.
func (q Query) From(id string, offset int) Query {
	q.Cursor = fmt.Sprintf("%s~%s.%d.", q.mark(), id, offset)
	return q
}

func pageMark(records []dataview.Record) string {
	return markOf(func(w io.Writer) {
		for _, r := range records {
			for _, span := range r.Text {
				_, _ = io.WriteString(w, span.Text)
			}
			_, _ = io.WriteString(w, r.Ref)
		}
	})
}

func (q *question) readCursor() error {
	if q.Cursor == "" {
		return nil
	}
	parts := strings.Split(q.Cursor, "~")
	if parts[0] != q.mark() || len(parts) < 2 {
		return message.InvalidParameter("cursor", msgForeignCursor)
	}
	q.places = map[string]place{}
	for _, part := range parts[1:] {
		fields := append(strings.Split(part, "."), "", "")
		offset, err := strconv.ParseUint(fields[1], 10, 30)
		if err != nil {
			return message.InvalidParameter("cursor", msgInvalidCursor)
		}
		q.places[fields[0]] = place{int(offset), fields[2]}
	}
	q.Resources = slices.Sorted(maps.Keys(q.places))
	return nil
}

// repeatsPage reports whether a reply has the same text as the resource's page before it.
func (q *question) repeatsPage(id string, resp *sru.Response) bool {
	previous := q.places[id].previous
	return previous != "" && resp != nil && len(resp.Records) > 0 && pageMark(resp.Records) == previous
}

// setCursor gives an answer the cursor for what follows it, or for another try.
func (q *question) setCursor(a *Answer) {
	next := q.places[a.ID]
	if a.Answered() {
		if a.Next == 0 {
			return
		}
		next = place{a.Next, pageMark(a.Records)}
	}
	a.Cursor = q.From(a.ID, next.offset).Cursor + next.previous
}

// nextPlace returns where the page after an answer starts.
func (a *Answer) nextPlace() place {
	return place{a.Next, a.Cursor[strings.LastIndexByte(a.Cursor, '.')+1:]}
}

// cursorAfter joins the cursors of answers. Those that have failed are tried again as long as
// another has more, so that following cursors always ends.
func (q *question) cursorAfter(answers []Answer) string {
	if !slices.ContainsFunc(answers, func(a Answer) bool { return a.Next > 0 }) {
		return ""
	}
	var cursor strings.Builder
	cursor.WriteString(q.mark())
	for _, a := range answers {
		if i := strings.IndexByte(a.Cursor, '~'); i >= 0 {
			cursor.WriteString(a.Cursor[i:])
		}
	}
	return cursor.String()
}
