package federation

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"weak"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/sru"
)

// An encoded result is good for as long as a search comes to the very same replies.
type encoded struct {
	basis []basis
	json  []byte
}

// A basis is all that one answer gives to a result.
type basis struct {
	id, message string
	status      Status
	total       int
	resource    weak.Pointer[Resource]
	reply       weak.Pointer[sru.Response]
}

// SearchJSON is [Federation.Search] with its result as JSON. Where all replies are cached,
// merging and encoding them would be most of the work, so that is cached too.
func (f *Federation) SearchJSON(ctx context.Context, query Query) ([]byte, error) {
	s, err := f.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	answers := s.Finish(ctx)
	now := encoded{basis: make([]basis, len(answers))}
	for i, a := range answers {
		now.basis[i] = basis{a.ID, a.Message, a.Status, a.Total, weak.Make(a.Resource), weak.Make(a.reply)}
	}
	key := fmt.Sprintf("result %#v", query)
	if user := auth.UserFrom(ctx); user != nil {
		key += user.Key
	}
	if before, ok := f.cache.get(key).(encoded); ok && slices.Equal(before.basis, now.basis) {
		return before.json, nil
	}
	if now.json, err = json.Marshal(s.Merge(answers)); err == nil {
		f.cache.keep(key, now, int64(len(now.json)+100*len(answers)), f.cache.ttl)
	}
	return now.json, err
}
