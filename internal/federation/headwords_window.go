package federation

import (
	"cmp"
	"context"
	"slices"

	"github.com/lexfed/lexfed/internal/text/alphabet"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

const (
	// spareTerms are fetched beyond those wanted, since the outermost may have further spellings in other cases.
	spareTerms = 8

	// A window that is still too narrow is extended, at most this often and by this much on each side.
	maxExtensions, extensionTerms = 4, MaxNeighbours + spareTerms
)

// A window is a stretch of one resource's headwords without gaps, which is fetched with SRU's scan.
type window struct {
	requester
	task
	order *alphabet.Order

	terms          []sru.Term // in the endpoint's order
	atStart, atEnd bool       // of the resource's list
	unordered      bool       // the endpoint has another order, so the window may have gaps in ours
	warning        *message.Message
}

// newWindow makes its requests optional: an endpoint whose scan fails may still be searched.
func (s *Search) newWindow(ctx context.Context, t task) *window {
	r := requester{member: t.resource.member, cache: s.federation.cache, search: s.state, user: userOf(ctx)}
	return &window{requester: r.forOptional(0), task: t, order: alphabet.Of(t.resource.headwordLanguage())}
}

func wordOf(t sru.Term) string { return alphabet.Normalise(cmp.Or(t.Display, t.Value)) }

// surround fetches at least some number of headwords on each side of a word, or all that there are.
func (w *window) surround(ctx context.Context, word string, before, after int) error {
	err := w.open(ctx, word, before+spareTerms, after+spareTerms)
	for i := 0; err == nil && !w.atStart && w.needsMore(w.first(), word, before); i++ {
		if i == maxExtensions {
			return msgScanIncomplete
		}
		err = w.extendBack(ctx, extensionTerms)
	}
	for i := 0; err == nil && !w.atEnd && w.needsMore(word, w.last(), after); i++ {
		if i == maxExtensions {
			return msgScanIncomplete
		}
		err = w.extend(ctx, extensionTerms)
	}
	w.unordered = !w.isOrdered()
	if w.unordered {
		w.warning = msgOtherOrder
	}
	return err
}

func (w *window) first() string { return wordOf(w.terms[0]) }
func (w *window) last() string  { return wordOf(w.terms[len(w.terms)-1]) }

func (w *window) isOrdered() bool {
	return slices.IsSortedFunc(w.terms, func(a, b sru.Term) int { return w.order.CompareIgnoringCase(wordOf(a), wordOf(b)) })
}

// needsMore reports whether there are too few headwords between two words, or none to show that the list goes on.
// If the endpoint has another order, more would not close the gaps.
func (w *window) needsMore(low, high string, wanted int) bool {
	count := 0
	for _, t := range w.terms {
		if word := wordOf(t); w.order.CompareIgnoringCase(low, word) < 0 && w.order.CompareIgnoringCase(word, high) < 0 {
			count++
		}
	}
	return count < max(wanted, 1) && w.isOrdered()
}

// open fetches some terms before a word, and some from the word on.
func (w *window) open(ctx context.Context, word string, before, after int) error {
	terms, err := w.scan(ctx, word, before+1, before+after)
	w.terms = terms
	w.atStart = len(terms) == 0 || terms[0].First
	w.atEnd = len(terms) == 0 || terms[len(terms)-1].Last
	return err
}

// extend goes on from the last term. Not every endpoint marks the ends of its list, and some send fewer terms than
// they have, so only a response with nothing new shows the end.
func (w *window) extend(ctx context.Context, count int) error {
	terms, at, err := w.scanFrom(ctx, w.terms[len(w.terms)-1], 1, count)
	if err != nil {
		return err
	}
	w.terms = slices.Concat(w.terms, terms[at+1:])
	w.atEnd = at == len(terms)-1 || terms[len(terms)-1].Last
	return nil
}

func (w *window) extendBack(ctx context.Context, count int) error {
	terms, at, err := w.scanFrom(ctx, w.terms[0], count, count)
	if err != nil {
		return err
	}
	w.terms = slices.Concat(terms[:at], w.terms)
	w.atStart = at == 0 || terms[0].First
	return nil
}

// scanFrom also returns where the response has a known term. Without that, the two might not join.
func (w *window) scanFrom(ctx context.Context, known sru.Term, position, limit int) (terms []sru.Term, at int, err error) {
	terms, err = w.scan(ctx, known.Value, position, limit)
	at = slices.IndexFunc(terms, func(t sru.Term) bool { return t.Value == known.Value })
	if err == nil && at < 0 {
		err = msgScanIncomplete
	}
	return terms, at, err
}

func (w *window) scan(ctx context.Context, term string, position, limit int) ([]sru.Term, error) {
	req := sru.ScanRequest{Term: term, Position: position, Limit: limit}
	// FCS defines the context only for searches, so other software may reject it.
	if r := w.resource; len(r.Children) > 0 || !slices.Equal(w.member.scan.Load().resources, []*Resource{r}) {
		req.Context = []string{r.PID}
	}
	resp, err := w.getTerms(ctx, req, w.credentials)
	if err != nil {
		return nil, err
	}
	if resp.CutOff {
		return nil, msgTruncated
	}
	w.warning = cmp.Or(w.warning, warningFor(sru.Request{}, resp))
	return resp.Terms, nil
}
