package federation

import (
	"context"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/text/suggest"
	"github.com/lexfed/lexfed/lexcql"
)

const (
	maxLemmas      = 200_000
	maxBucket      = 4000
	maxLemmaLength = 80 // in bytes
	suggestionTime = 500 * time.Millisecond
)

// Suggest returns headwords that start with a prefix, the shortest first. They are those that open
// resources have sent before. Only the endpoints that the operator has opted in are asked for more.
func (f *Federation) Suggest(ctx context.Context, prefix string, limit int) []string {
	prefix = strings.TrimSpace(prefix)
	q := Query{Text: lexcql.Word{Text: lexcql.Escape(prefix).Text + "*"}.String(), Limit: 50, Strict: true}
	for _, m := range f.snapshot() {
		for _, r := range m.scan.Load().resources {
			if m.suggests {
				q.Resources = append(q.Resources, r.ID)
			}
		}
	}
	if q.Resources != nil && utf8.RuneCountInString(prefix) > 1 && len(prefix) <= maxLemmaLength {
		ctx, cancel := context.WithTimeout(anonymous(ctx), suggestionTime)
		defer cancel()
		if s, err := f.prepare(ctx, q); err == nil {
			s.Finish(ctx)
		}
	}
	found := f.lemmas.startingWith(prefix)
	return append([]string{}, found[:min(len(found), limit)]...)
}

// Near returns known headwords that a word may be a slip for.
func (f *Federation) Near(ctx context.Context, word string, limit int) (near []string) {
	letters := []rune(word)
	if len(letters) < 3 || len(word) > maxLemmaLength {
		return nil
	}
	f.Suggest(ctx, string(letters[:max(len(letters)/2, 2)]), 0)
	candidates := f.lemmas.startingWith(string(letters[:2]))
	for len(near) < limit {
		candidates = slices.DeleteFunc(candidates, func(c string) bool { return c == word || slices.Contains(near, c) })
		closest := suggest.Closest(word, candidates)
		if closest == "" {
			break
		}
		near = append(near, closest)
	}
	return near
}
