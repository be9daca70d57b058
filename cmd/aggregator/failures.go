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

// A tally records which searches of a command have failed, and in which resources.
type tally struct {
	searches, incomplete int
	answered             bool // any resource has, in any search
	failures             []*failure
}

// A failure is the words for which one resource gave no answer.
type failure struct {
	id, title string
	message   string // of the first
	words     []string
}

func (t *tally) add(word string, result *federation.Result) {
	t.searches++
	complete := true
	for _, a := range result.Resources {
		t.answered = t.answered || a.Answered()
		if a.HasFailed() {
			complete = false
			f := t.failureOf(a)
			f.words = append(f.words, word)
		}
	}
	if !complete {
		t.incomplete++
	}
}

func (t *tally) failureOf(a federation.Answer) *failure {
	if i := slices.IndexFunc(t.failures, func(f *failure) bool { return f.id == a.ID }); i >= 0 {
		return t.failures[i]
	}
	f := &failure{id: a.ID, title: a.Title, message: a.Message}
	t.failures = append(t.failures, f)
	return f
}

// report lists the failures, with a word on each line so that they can be looked up again.
// It returns their summary as an error.
func (t *tally) report(w io.Writer) error {
	for _, f := range t.failures {
		title, message := export.Printable(f.title), export.Printable(f.message)
		switch {
		case t.searches == 1:
			fmt.Fprintf(w, "%s failed: %s\n", title, message)
		case len(f.words) == t.searches:
			fmt.Fprintf(w, "%s failed for all words: %s\n", title, message)
		default:
			fmt.Fprintf(w, "%s failed for %d of %d words: %s\n\t%s\n", title, len(f.words), t.searches, message, strings.Join(f.words, "\n\t"))
		}
	}
	if t.searches == 1 {
		return fmt.Errorf("the result is incomplete: %d of its resources failed", len(t.failures))
	}
	return fmt.Errorf("the results for %d of %d words are incomplete", t.incomplete, t.searches)
}

// failedSearch returns a result for a word whose whole search has failed, at a server if there is one.
func failedSearch(word, server string, err error) *federation.Result {
	answer := federation.Answer{Title: cmp.Or(server, "The search"), Endpoint: server, Status: federation.Failed, Message: err.Error()}
	return &federation.Result{Query: word, Hits: []ranking.Hit{}, Words: []ranking.Word{}, Resources: []federation.Answer{answer}}
}
