package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ranking"
)

// A failureLog records which searches of a command have failed, and in which resources.
type failureLog struct {
	searches, incomplete int
	answered             bool // at least one resource responded in at least one search
	failures             []*failure
}

type failure struct {
	id, title string
	message   string // of the first failure
	words     []string
}

func (l *failureLog) add(word string, result *federation.Result) {
	l.searches++
	complete := true
	for _, a := range result.Resources {
		l.answered = l.answered || a.Answered()
		if a.HasFailed() {
			complete = false
			f := l.failureOf(a)
			f.words = append(f.words, word)
		}
	}
	if !complete {
		l.incomplete++
	}
}

func (l *failureLog) failureOf(a federation.Answer) *failure {
	if i := slices.IndexFunc(l.failures, func(f *failure) bool { return f.id == a.ID }); i >= 0 {
		return l.failures[i]
	}
	f := &failure{id: a.ID, title: a.Title, message: a.Message}
	l.failures = append(l.failures, f)
	return f
}

// report lists the failures, with a word on each line so that they can be looked up again.
// It returns their summary as an error.
func (l *failureLog) report(w io.Writer) error {
	for _, f := range l.failures {
		title, message := export.Printable(f.title), export.Printable(f.message)
		switch {
		case l.searches == 1:
			fmt.Fprintf(w, "%s failed: %s\n", title, message)
		case len(f.words) == l.searches:
			fmt.Fprintf(w, "%s failed for all words: %s\n", title, message)
		default:
			fmt.Fprintf(w, "%s failed for %d of %d words: %s\n\t%s\n", title, len(f.words), l.searches, message, strings.Join(f.words, "\n\t"))
		}
	}
	if l.searches == 1 {
		return fmt.Errorf("the result is incomplete: %d of its resources failed", len(l.failures))
	}
	return fmt.Errorf("the results for %d of %d words are incomplete", l.incomplete, l.searches)
}

// failedSearch returns a result for a word whose whole search has failed, at a server if there is one.
func failedSearch(word, server string, err error) *federation.Result {
	answer := federation.Answer{Title: cmp.Or(server, "The search"), Endpoint: server, Status: federation.Failed, Message: err.Error()}
	return &federation.Result{Query: word, Hits: []ranking.Hit{}, Words: []ranking.Word{}, Resources: []federation.Answer{answer}}
}
