package federation

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/text/alphabet"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/message"
)

// MaxNeighbours is how many headwords a query may ask for on either side of its word.
const MaxNeighbours = 100

const (
	maxWordLength = 4000 // in characters, so that a client can page on from a headword that is a whole passage
	headwordTime  = 2 * time.Second
)

// A HeadwordQuery asks for the headwords around a word.
type HeadwordQuery struct {
	Word          string // need not be a headword; empty for the start of the alphabet
	Lang          string // of the headwords; if empty, the one that most of the chosen dictionaries have
	Before, After int    // how many headwords are wanted on each side

	Resources, Exclude, Institutions []string // as in a [Query]
}

// Headwords are a stretch of the merged headwords of dictionaries, in alphabetical order. Words that differ only in case
// stay together, so a side may have a few more than were asked for. A query for its outermost word continues it.
type Headwords struct {
	Word       string     `json:"word"`
	Lang       string     `json:"lang" doc:"The language of the headwords and of their order, in ISO 639-3."`
	Before     []Headword `json:"before" doc:"In alphabetical order, so the nearest is last."`
	At         []Headword `json:"at" doc:"The word itself, and those that differ from it only in case."`
	After      []Headword `json:"after"`
	MoreBefore bool       `json:"moreBefore" doc:"Earlier headwords exist. To get them, ask for the first word of before."`
	MoreAfter  bool       `json:"moreAfter" doc:"Later headwords exist. To get them, ask for the last word of after."`
	Resources  []Answer   `json:"resources" doc:"The status of each dictionary. Only those with ok have contributed, and total counts their headwords in this response."`
}

// A Headword is a word that dictionaries have entries for.
type Headword struct {
	Word      string   `json:"word"`
	Entries   int      `json:"entries" doc:"In all these resources, as far as they tell."`
	Resources []string `json:"resources" doc:"The IDs of the resources that have it."`
}

// Headwords asks the dictionaries that can list their headwords, and waits briefly for them. It fails only with a
// [*message.ParameterError].
func (f *Federation) Headwords(ctx context.Context, q HeadwordQuery) (*Headwords, error) {
	if err := q.check(); err != nil {
		return nil, err
	}
	wait := min(headwordTime, f.config.Timeout)
	starting, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	f.WaitReady(starting)
	s, err := f.prepare(ctx, Query{Text: "*", Lang: q.Lang, Resources: q.Resources, Exclude: q.Exclude, Institutions: q.Institutions, Wait: &wait})
	if err != nil {
		return nil, err
	}
	tasks, answers := s.planHeadwords(auth.UserFrom(ctx))
	q.Word = alphabet.Normalise(q.Word)
	q.Lang = cmp.Or(s.query.Lang, commonestHeadwordLanguage(tasks))

	ctx, cancel = context.WithDeadline(ctx, s.deadline)
	defer cancel()
	windows := make([]*window, len(tasks))
	var all sync.WaitGroup
	for i, t := range tasks {
		if t.resource.Scan && t.resource.headwordLanguage() != q.Lang {
			answers[i] = task{resource: t.resource, status: Skipped, reason: msgOtherHeadwords.With(langcode.Name(q.Lang))}.answer()
		} else if t.status == Pending {
			all.Go(func() { windows[i] = s.browse(ctx, t, q, &answers[i]) })
		}
	}
	all.Wait()

	h := neighbours(q, slices.DeleteFunc(windows, func(w *window) bool { return w == nil }))
	h.Resources = append([]Answer{}, answers...)
	h.countByResource()
	return h, nil
}

func (q HeadwordQuery) check() error {
	switch {
	case q.Before < 0 || q.Before > MaxNeighbours:
		return message.InvalidParameter("before", msgInvalidCount.With(MaxNeighbours))
	case q.After < 0 || q.After > MaxNeighbours:
		return message.InvalidParameter("after", msgInvalidCount.With(MaxNeighbours))
	case utf8.RuneCountInString(q.Word) > maxWordLength || !utf8.ValidString(q.Word):
		return message.InvalidParameter("word", msgInvalidWord.With(maxWordLength))
	}
	return nil
}

// browse sets the answer of a resource, and returns its headwords, or nil if it has failed.
func (s *Search) browse(ctx context.Context, t task, q HeadwordQuery, a *Answer) *window {
	w := s.newWindow(ctx, t)
	err := w.surround(ctx, q.Word, q.Before, q.After)
	if err != nil {
		a.setOutcome(t.request, outcome{err: err}, s.wait)
		return nil
	}
	a.setStatus(OK, w.warning)
	return w
}

func (h *Headwords) countByResource() {
	totals := map[string]int{}
	for _, headword := range slices.Concat(h.Before, h.At, h.After) {
		for _, id := range headword.Resources {
			totals[id]++
		}
	}
	for i := range h.Resources {
		h.Resources[i].Total = totals[h.Resources[i].ID]
	}
}
