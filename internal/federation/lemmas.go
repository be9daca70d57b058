package federation

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/lexfed/lexfed/lexcql"
)

// lemmas are the headwords that open resources have sent. When there are too many, some go at random.
type lemmas struct {
	mu      sync.RWMutex
	buckets map[string]map[string]string // by their first two letters, each with its folded form
	count   int
}

func bucketOf(folded string) string {
	_, first := utf8.DecodeRuneInString(folded)
	_, second := utf8.DecodeRuneInString(folded[first:])
	return folded[:first+second]
}

func (l *lemmas) learn(a *Answer) {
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

func (l *lemmas) add(lemma string) {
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
	if lemma = strings.Clone(lemma); l.buckets[key] == nil { // or it would hold on to its whole record
		l.buckets[strings.Clone(key)] = map[string]string{}
	}
	l.buckets[key][lemma] = lexcql.Fold(lemma)
	l.count++
}

func (l *lemmas) startingWith(prefix string) (found []string) {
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
