package federation

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/lexfed/lexfed/lexcql"
)

const (
	maxLemmas      = 200_000
	maxBucket      = 4000
	maxLemmaLength = 80 // in bytes
)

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
	slices.SortFunc(found, shortestFirst)
	return found
}

// startingLike returns the headwords that have the same first two letters as a word.
func (l *headwordIndex) startingLike(word string) []string {
	return l.startingWith(bucketOf(lexcql.Fold(word)))
}

func shortestFirst(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
