package federation_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

// sentences is a corpus with 41 hits, whose text repeats with a period.
type sentences struct {
	period        int
	ignoresOffset bool
}

func (sentences) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: []sru.Resource{{PID: "corpus", Title: sru.Names{"en": "Corpus"}, Languages: []string{"eng"}}}}, nil
}

func (s sentences) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	resp := &sru.Response{Total: 41}
	from := req.Offset
	if s.ignoresOffset {
		from = 0
	}
	for i := from; i < min(from+req.Limit, resp.Total); i++ {
		resp.Records = append(resp.Records, dataview.Record{Text: dataview.Text{{Text: "Amen", Hit: true}, {Text: fmt.Sprint(" ", i%s.period)}}})
	}
	if end := req.Offset + req.Limit; end < resp.Total {
		resp.Next = end
	}
	return resp, nil
}

func TestPagingTellsRepeatedSentencesFromARepeatedPage(t *testing.T) {
	for corpus, want := range map[sentences]int{
		{period: 1}: 41, {period: 2}: 41, {period: 10}: 41, {period: 41}: 41,
		{period: 1, ignoresOffset: true}: 10, {period: 41, ignoresOffset: true}: 10,
	} {
		simulate(t, &sru.Handler{Endpoint: corpus}, func(t *testing.T, f *federation.Federation) {
			q := federation.Query{Text: "Amen", Type: sru.CQL}
			hits, last := allPages(t, f, q)
			if explained := strings.Contains(last.Resources[0].Message, "same page again"); len(hits) != want || explained != corpus.ignoresOffset {
				t.Errorf("%+v: %d hits; %s", corpus, len(hits), last.Resources[0].Message)
			}
			if corpus.ignoresOffset {
				return
			}
			if result, err := f.Collect(t.Context(), q, 100); err != nil || len(result.Hits) != want || result.Gaps() != nil {
				t.Errorf("%+v: an export has %d hits; %v, %q", corpus, len(result.Hits), err, result.Gaps())
			}
		})
	}
}
