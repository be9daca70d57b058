package sru

import (
	"context"
	"errors"
	"iter"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/dataview"
)

// All yields the hits from req.Offset on, asking for req.Limit at a time. It ends even if
// the endpoint sends the same page whatever it is asked.
func All(ctx context.Context, e Endpoint, req Request) iter.Seq2[dataview.Record, error] {
	return func(yield func(dataview.Record, error) bool) {
		var previous []dataview.Record
		followsOffset := false
		for req := req; ; {
			page, err := e.Search(ctx, req)
			if err == nil && !followsOffset && len(previous) > 0 && SameHits(page.Records, previous) {
				followsOffset, err = FollowsOffset(ctx, e.Search, req, page)
				if err == nil && !followsOffset {
					return
				}
			}
			if err != nil {
				yield(dataview.Record{}, err)
				return
			}
			for _, record := range page.Records {
				if !yield(record, nil) {
					return
				}
			}
			if page.Next <= req.Offset {
				return
			}
			req.Offset, previous = page.Next, page.Records
		}
	}
}

// SameHits reports whether two lists of records have the same texts, highlights and links. It
// disregards the rest, in which an endpoint may number things again for each response.
func SameHits(a, b []dataview.Record) bool {
	return slices.EqualFunc(a, b, func(a, b dataview.Record) bool { return a.Ref == b.Ref && slices.Equal(a.Text, b.Text) })
}

// FollowsOffset is for a page that is the same as the one before it. With one more search, it tells
// a corpus that repeats its sentences from an endpoint that ignores startRecord. The positions in
// a response cannot tell, because server libraries compute them from the request.
func FollowsOffset(ctx context.Context, search func(context.Context, Request) (*Response, error), req Request, page *Response) (bool, error) {
	records := page.Records
	if len(records) == 0 {
		return true, nil
	}
	// A page that starts one hit later is different, unless all its hits are the same. Then only
	// the end of the list shows a difference.
	req.Offset++
	if SameHits(records[1:], records[:len(records)-1]) {
		req.Offset = page.Total
		if page.Total < 0 {
			req.Offset = 1 << 30
		}
	}
	other, err := search(ctx, req)
	if rejectsOffset(err) {
		return true, nil
	}
	if err != nil {
		return false, err
	}
	common := min(len(other.Records), len(records))
	return common == 0 || !SameHits(other.Records[:common], records[:common]), nil
}

// rejectsOffset is true of the ways in which an endpoint that reads startRecord objects to one past the end.
func rejectsOffset(err error) bool {
	if status, ok := errors.AsType[*StatusError](err); ok {
		return status.Code <= http.StatusInternalServerError && status.Code != http.StatusTooManyRequests
	}
	_, refused := errors.AsType[*Diagnostic](err)
	return refused
}
