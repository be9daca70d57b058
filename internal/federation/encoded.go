package federation

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"weak"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/parallel"
	"github.com/lexfed/lexfed/sru"
)

// An encodedResult is valid for as long as a search gets the identical responses.
type encodedResult struct {
	inputs      []resultInput
	corrections int // how many the endpoints have offered
	json        []byte
}

// A resultInput is everything that one answer contributes to a result.
type resultInput struct {
	id, message     string
	status          Status
	total           int
	headwordCase    dataview.HeadwordCase
	resource        weak.Pointer[Resource]
	reply, followUp weak.Pointer[sru.Response]
}

// SearchJSON is [Federation.Search] with its result as JSON. Where all responses are cached,
// merging and encoding them would be most of the work, so that is cached too.
func (f *Federation) SearchJSON(ctx context.Context, query Query) ([]byte, error) {
	s, err := f.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	answers := s.Finish(ctx)
	now := encodedResult{inputs: make([]resultInput, len(answers)), corrections: len(s.state.corrections.all())}
	for i, a := range answers {
		now.inputs[i] = resultInput{a.ID, a.Message, a.Status, a.Total, a.headwordCase, weak.Make(a.Resource), weak.Make(a.replies[0]), weak.Make(a.replies[1])}
	}
	query.Wait = nil // any effect of it shows in the inputs
	key := fmt.Sprintf("result %#v", query)
	if user := auth.UserFrom(ctx); user != nil {
		key += user.Key
	}
	if before, ok := f.cache.get(key).(encodedResult); ok && slices.Equal(before.inputs, now.inputs) && before.corrections == now.corrections {
		return before.json, nil
	}
	now.json, err = s.Merge(answers).encode()
	if err == nil {
		f.cache.keep(key, now, int64(len(now.json)+100*len(answers)), f.cache.ttl)
	}
	return now.json, err
}

// encode equals [json.Marshal], but encodes the two long lists in parallel.
func (r Result) encode() ([]byte, error) {
	hits, err1 := encodeList(r.Hits)
	words, err2 := encodeList(r.Words)
	r.Hits, r.Words = nil, nil
	frame, err3 := json.Marshal(r)
	before, after, _ := bytes.Cut(frame, []byte(`"hits":null,"words":null`))
	parts := slices.Concat([][]byte{before, []byte(`"hits":[`)}, hits, [][]byte{[]byte(`],"words":[`)}, words, [][]byte{{']'}, after})
	return bytes.Join(parts, nil), cmp.Or(err1, err2, err3)
}

// encodeList returns the items and the commas between them.
func encodeList[T any](items []T) ([][]byte, error) {
	parts := slices.Repeat([][]byte{{','}}, max(2*len(items)-1, 0))
	errs := make([]error, len(items))
	parallel.Each(len(items), func(i int) { parts[2*i], errs[i] = json.Marshal(&items[i]) })
	return parts, cmp.Or(errs...)
}
