package linkcheck

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

const hostsAtOnce = 32

// Due returns the web links that have not been checked since a time: those of one source, or of all if it is "".
func Due(ctx context.Context, s *store.Store, source string, since time.Time) ([]string, error) {
	links := map[string]bool{}
	for r, err := range s.Records(ctx) {
		if err != nil {
			return nil, err
		}
		for _, l := range r.Links {
			if (source == "" || r.Source == source) && !links[l.URL] && strings.HasPrefix(strings.ToLower(record.WebURL(l.URL)), "http") {
				links[l.URL] = true
			}
		}
	}
	due := slices.Sorted(maps.Keys(links))
	states, err := s.LinkStates(ctx, due)
	return slices.DeleteFunc(due, func(link string) bool { return states[link].Checked.After(since) }), err
}

// Run checks links, many hosts at once, and saves their states as it goes. It calls report from one goroutine.
func (c *Checker) Run(ctx context.Context, s *store.Store, links []string, report func(link string, state record.LinkState)) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	results := c.checkAll(ctx, links)
	unsaved := map[string]record.LinkState{}
	saved := time.Now()
	for r := range results {
		report(r.link, r.state)
		unsaved[r.link] = r.state
		if time.Since(saved) > time.Second {
			if err := s.PutLinkStates(context.WithoutCancel(ctx), unsaved); err != nil {
				return err
			}
			unsaved = map[string]record.LinkState{}
			saved = time.Now()
		}
	}
	if err := s.PutLinkStates(context.WithoutCancel(ctx), unsaved); err != nil {
		return err
	}
	return ctx.Err()
}

type result struct {
	link  string
	state record.LinkState
}

func (c *Checker) checkAll(ctx context.Context, links []string) <-chan result {
	byHost := map[string][]string{}
	for _, link := range links {
		var name string
		if u := target(link); u != nil {
			name = strings.ToLower(u.Hostname())
		}
		byHost[name] = append(byHost[name], link)
	}
	results := make(chan result)
	go func() {
		defer close(results)
		var workers errgroup.Group
		workers.SetLimit(hostsAtOnce)
		// The host with the most links takes longest, so it starts first.
		for _, queue := range slices.SortedFunc(maps.Values(byHost), func(a, b []string) int { return len(b) - len(a) }) {
			workers.Go(func() error { return c.checkEach(ctx, queue, results) })
		}
		_ = workers.Wait() // they fail only when ctx is done
	}()
	return results
}

func (c *Checker) checkEach(ctx context.Context, links []string, results chan<- result) error {
	for _, link := range links {
		state := c.Check(ctx, link)
		if ctx.Err() != nil { // a cancelled check has no valid result
			break
		}
		select {
		case results <- result{link, state}:
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}
