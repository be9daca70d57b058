// Package wordlist looks up lists of words, a few at a time.
package wordlist

import (
	"context"
	"iter"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/lexcql"
)

const (
	concurrency = 4 // how many words are looked up at once
	// lookahead is how many results may wait for an earlier word, so that a slow word does not stop the list.
	lookahead = 32
)

// Parse returns the lines of a list that are not blank, however an editor or spreadsheet has saved it. The encoding is
// detected line by line, so that an invalid byte spoils only its own word.
func Parse(data []byte) (words []string) {
	for line := range strings.FieldsFuncSeq(charset.DecodeLines(data), func(r rune) bool { return r == '\n' || r == '\r' || r == '\ufeff' }) {
		line = strings.TrimSpace(line)
		if line != "" {
			words = append(words, line)
		}
	}
	return words
}

// Query returns the LexCQL that looks for a word as it is, in a field or with none, as a bare term.
func Query(field, word string) string {
	clause := lexcql.Clause{Term: lexcql.Escape(word)}
	if field != "" {
		clause.Index = lexcql.Escape(field)
		clause.Relation = lexcql.Word{Text: "="}
	}
	return clause.String()
}

// Found is the result for one word.
type Found[T any] struct {
	Word   string
	Result T
	Err    error
}

// LookUp yields the result for each word, in their order.
func LookUp[T any](ctx context.Context, words []string, search func(context.Context, string) (T, error)) iter.Seq[Found[T]] {
	return func(yield func(Found[T]) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		results := make(chan chan Found[T], lookahead)
		go func() {
			defer close(results)
			var running errgroup.Group
			running.SetLimit(concurrency)
			for _, word := range words {
				done := make(chan Found[T], 1)
				select {
				case <-ctx.Done():
					return
				case results <- done:
				}
				running.Go(func() error {
					result, err := search(ctx, word)
					done <- Found[T]{word, result, err}
					return nil
				})
			}
		}()
		for done := range results {
			found := <-done
			if ctx.Err() != nil || !yield(found) {
				return
			}
		}
	}
}
