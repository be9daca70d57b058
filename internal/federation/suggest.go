package federation

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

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

// startingLike returns the headwords that have the same first two letters as a word.
func (l *headwordIndex) startingLike(word string) []string {
	return l.startingWith(bucketOf(lexcql.Fold(word)))
}
