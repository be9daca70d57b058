package federation

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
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
	found := f.headwords.startingWith(prefix)
	return append([]string{}, found[:min(len(found), limit)]...)
}

// Similar returns known headwords of which a word may be a misspelling.
func (f *Federation) Similar(ctx context.Context, word string, limit int) (near []string) {
	letters := []rune(word)
	if len(letters) < 3 || len(word) > maxLemmaLength {
		return nil
	}
	f.Suggest(ctx, string(letters[:max(len(letters)/2, 2)]), 0)
	candidates := f.headwords.startingWith(string(letters[:2]))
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

// A headwordIndex holds the headwords that unrestricted resources have sent. When it is full, random ones are
// evicted.
type headwordIndex struct {
	mu      sync.RWMutex
	buckets map[string]map[string]string // by their first two letters, each with its folded form
	count   int
}

func bucketOf(folded string) string {
	_, first := utf8.DecodeRuneInString(folded)
	_, second := utf8.DecodeRuneInString(folded[first:])
	return folded[:first+second]
}

func (l *headwordIndex) learn(a *Answer) {
	if a.Resource.Restriction != "" {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, r := range a.Records {
		if r.Entry != nil && len(r.Entry.Headword().Text) <= maxLemmaLength {
			l.add(r.Entry.Headword().Text)
		}
	}
}

func (l *headwordIndex) add(lemma string) {
	key := bucketOf(lexcql.Fold(lemma))
	if _, known := l.buckets[key][lemma]; known {
		return
	}
	for other, bucket := range l.buckets {
		if l.count < maxLemmas {
			break
		}
		l.count -= len(bucket)
		delete(l.buckets, other)
	}
	for other := range l.buckets[key] {
		if len(l.buckets[key]) < maxBucket {
			break
		}
		l.count--
		delete(l.buckets[key], other)
	}
	if l.buckets == nil {
		l.buckets = map[string]map[string]string{}
	}
	lemma = strings.Clone(lemma)
	if l.buckets[key] == nil { // or it would keep its whole record in memory
		l.buckets[strings.Clone(key)] = map[string]string{}
	}
	l.buckets[key][lemma] = lexcql.Fold(lemma)
	l.count++
}

func (l *headwordIndex) startingWith(prefix string) (found []string) {
	l.mu.RLock()
	defer l.mu.RUnlock()
	prefix = lexcql.Fold(prefix)
	for lemma, folded := range l.buckets[bucketOf(prefix)] {
		if strings.HasPrefix(folded, prefix) {
			found = append(found, lemma)
		}
	}
	slices.SortFunc(found, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	return found
}
