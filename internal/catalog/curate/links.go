package curate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/catalog/linkcheck"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A linkSource returns the states of those links that it knows or can check. It is nil if there is none.
type linkSource func(ctx context.Context, urls []string) (map[string]record.LinkState, error)

type link struct {
	url string
	at  *xmltree.Node
}

func isWeb(text string) bool {
	scheme, _, found := strings.Cut(text[:min(len(text), len("https://"))], "://")
	return found && (strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https"))
}

// collectLink takes a value that is a web address and no more. Where the envelope wants a link, a
// bare handle or DOI will do too.
func (e *examination) collectLink(x *xmltree.Node, value string) {
	inProxy := x.Name == "ResourceRef"
	if inProxy || x.Name == "MdSelfLink" {
		if !isWeb(value) && !strings.HasPrefix(value, "hdl:") && !isWeb(record.WebURL(value)) {
			return
		}
	} else if !isWeb(value) || strings.ContainsAny(value, " \t\n") {
		return
	}
	if e.links = append(e.links, link{value, x}); inProxy {
		e.counts.Links.InProxies++
	}
}

func (e *examination) checkLinks(ctx context.Context, source linkSource) error {
	counts, first := &e.counts.Links, make(map[string]*xmltree.Node, len(e.links))
	var urls []string
	for _, l := range e.links {
		if first[l.url] == nil {
			first[l.url], urls = l.at, append(urls, l.url)
		}
	}
	if counts.Total, counts.Unique = len(e.links), len(urls); source == nil || urls == nil {
		return nil
	}
	states, err := source(ctx, urls)
	for url, state := range states {
		if state.Status == http.StatusTooManyRequests { // which says nothing about the link
			delete(states, url)
		}
	}
	counts.Checked = len(states)
	for _, url := range urls {
		if state, checked := states[url]; checked && (state.Status < http.StatusOK || state.Status >= http.StatusBadRequest) {
			counts.Broken++
			e.note(Finding{Code: "broken-link", Line: e.line(first[url]), Element: first[url].Name, Value: url, Gain: share(1, counts.Checked),
				Detail: cmp.Or(state.Fault, strings.TrimSpace(fmt.Sprint(state.Status, " ", http.StatusText(state.Status))))})
		}
	}
	if left := len(urls) - counts.Checked; left > 0 && (counts.Checked > 0 || e.curator.Links != nil) {
		e.note(Finding{Code: "unchecked-links", Count: left})
	}
	return err
}

const (
	linksAtOnce = 8       // of one record; the checker gives each host one at a time
	linksKept   = 100_000 // by a memo, which then starts again
)

// A linkMemo checks a link once, however many records of a run have it.
type linkMemo struct {
	checker *linkcheck.Checker
	mu      sync.Mutex
	known   map[string]func() record.LinkState
}

// liveLinks returns a source for one run, or nil if offline.
func (c *Curator) liveLinks() linkSource {
	if c.Links == nil {
		return nil
	}
	return (&linkMemo{checker: c.Links}).states
}

// states leaves out the links that a deadline cuts off.
func (m *linkMemo) states(ctx context.Context, urls []string) (map[string]record.LinkState, error) {
	states := map[string]record.LinkState{}
	var mu sync.Mutex
	var checks errgroup.Group
	checks.SetLimit(linksAtOnce)
	for _, url := range urls {
		checks.Go(func() error {
			if state := m.check(ctx, url)(); ctx.Err() == nil {
				mu.Lock()
				defer mu.Unlock()
				states[url] = state
			}
			return ctx.Err()
		})
	}
	if err := checks.Wait(); errors.Is(err, context.Canceled) {
		return nil, err
	}
	return states, nil
}

func (m *linkMemo) check(ctx context.Context, url string) func() record.LinkState {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.known == nil || len(m.known) > linksKept {
		m.known = map[string]func() record.LinkState{}
	}
	if url := strings.Clone(url); m.known[url] == nil {
		m.known[url] = sync.OnceValue(func() record.LinkState { return m.checker.Check(ctx, url) })
	}
	return m.known[url]
}
