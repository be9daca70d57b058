package sru_test

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// A litany has 41 hits, whose text repeats with a period.
type litany struct {
	sru.Endpoint
	period                    int
	ignoresOffset, hidesTotal bool
}

func (l litany) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	const total = 41
	resp := &sru.Response{Total: total}
	from := req.Offset
	if l.ignoresOffset {
		from = 0
	}
	if l.hidesTotal {
		resp.Total = -1
	}
	for i := from; i < min(from+req.Limit, total); i++ {
		resp.Records = append(resp.Records, dataview.Record{Text: dataview.Text{{Text: fmt.Sprint("Amen ", i%l.period)}}})
	}
	if from+req.Limit < total {
		resp.Next = req.Offset + req.Limit
	}
	return resp, nil
}

func TestAllTellsRepeatedSentencesFromARepeatedPage(t *testing.T) {
	for _, limit := range []int{1, 2, 10} {
		for _, period := range []int{1, 2, 10, 41} {
			for _, l := range []litany{{}, {hidesTotal: true}, {ignoresOffset: true}, {ignoresOffset: true, hidesTotal: true}} {
				l.period = period
				got, want := 0, 41
				if l.ignoresOffset {
					want = limit
				}
				for _, err := range sru.All(t.Context(), l, sru.Request{Limit: limit}) {
					got++
					if err != nil || got > 41 {
						t.Fatalf("%+v: %v at hit %d", l, err, got)
					}
				}
				if got != want {
					t.Errorf("%+v, %d at a time: %d hits, want %d", l, limit, got, want)
				}
			}
		}
	}
}

// strict answers a startRecord past the end with an HTTP error.
type strict struct{ litany }

func (s strict) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	if req.Offset >= 41 {
		return nil, &sru.StatusError{Code: http.StatusBadRequest}
	}
	return s.litany.Search(ctx, req)
}

func TestAnHTTPErrorPastTheEndDoesNotEndPaging(t *testing.T) {
	got := 0
	for _, err := range sru.All(t.Context(), strict{litany{period: 1}}, sru.Request{Limit: 10}) {
		got++
		if err != nil {
			t.Fatal(err)
		}
	}
	if got != 41 {
		t.Errorf("%d hits", got)
	}
}

func TestOnlyTheFirstRecordsOfAnOversizedReplyAreKept(t *testing.T) {
	large := slices.Repeat([]string{hit(strings.Repeat("a", 300<<10))}, 100)
	resp, err := canned(http.StatusOK, envelope(total(100), records(large...))).Search(t.Context(), sru.Request{Query: "q", Limit: 100})
	if err != nil || len(resp.Records) != 3 || resp.Next != 3 || !resp.CutOff {
		t.Fatalf("%v; %d records, and the next page is at %d", err, len(resp.Records), resp.Next)
	}
}
