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

// A linkSource returns the states of the links that it knows or can check. It is nil if links are not checked.
type linkSource func(ctx context.Context, urls []string) (map[string]record.LinkState, error)

type link struct {
	url string
	at  *xmltree.Node
}

func isURL(text string) bool {
	scheme, _, found := strings.Cut(text[:min(len(text), len("https://"))], "://")
	return found && (strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https"))
}

// collectLink collects a value that consists of just a URL. In the envelope's link elements,
// a bare handle or DOI counts too.
func (e *recordCheck) collectLink(x *xmltree.Node, value string) {
	inProxy := x.Name == "ResourceRef"
	if inProxy || x.Name == "MdSelfLink" {
		if !isURL(value) && !strings.HasPrefix(value, "hdl:") && !isURL(record.WebURL(value)) {
			return
		}
	} else if !isURL(value) || strings.ContainsAny(value, " \t\n") {
		return
	}
	e.links = append(e.links, link{value, x})
	if inProxy {
		e.counts.Links.InProxies++
	}
}

func (e *recordCheck) checkLinks(ctx context.Context, source linkSource) error {
	counts := &e.counts.Links
	first := make(map[string]*xmltree.Node, len(e.links))
	var urls []string
	for _, l := range e.links {
		if first[l.url] == nil {
			first[l.url] = l.at
			urls = append(urls, l.url)
		}
	}
	counts.Total, counts.Unique = len(e.links), len(urls)
	if source == nil || urls == nil {
		return nil
	}
	states, err := source(ctx, urls)
	for url, state := range states {
		if state.Status == http.StatusTooManyRequests { // rate limiting does not mean that the link is broken
			delete(states, url)
		}
	}
	counts.Checked = len(states)
	for _, url := range urls {
		if state, checked := states[url]; checked && (state.Status < http.StatusOK || state.Status >= http.StatusBadRequest) {
			counts.Broken++
			e.addFinding(Finding{Code: "broken-link", Line: e.line(first[url]), Element: first[url].Name, Value: url, Gain: share(1, counts.Checked),
				Detail: cmp.Or(state.Error, strings.TrimSpace(fmt.Sprint(state.Status, " ", http.StatusText(state.Status))))})
		}
	}
	if left := len(urls) - counts.Checked; left > 0 && (counts.Checked > 0 || e.curator.Links != nil) {
		e.addFinding(Finding{Code: "unchecked-links", Count: left})
	}
	return err
}

const (
	linksAtOnce    = 8       // for one record; the checker still sends one request at a time to each host
	maxCachedLinks = 100_000 // then the cache is cleared
)

// A linkCache checks each link once, however many records of a run have it.
type linkCache struct {
	checker *linkcheck.Checker
	mu      sync.Mutex
	known   map[string]func() record.LinkState
}

func (c *Curator) liveLinks() linkSource {
	if c.Links == nil {
		return nil
	}
	return (&linkCache{checker: c.Links}).states
}

// states omits the links that are not checked before the deadline.
func (m *linkCache) states(ctx context.Context, urls []string) (map[string]record.LinkState, error) {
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

func (m *linkCache) check(ctx context.Context, url string) func() record.LinkState {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.known == nil || len(m.known) > maxCachedLinks {
		m.known = map[string]func() record.LinkState{}
	}
	if m.known[url] == nil {
		url := strings.Clone(url) // otherwise the cache would keep the whole document in memory
		m.known[url] = sync.OnceValue(func() record.LinkState { return m.checker.Check(ctx, url) })
	}
	return m.known[url]
}
