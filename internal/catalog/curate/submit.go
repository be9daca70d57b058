package curate

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// What a stranger's record may cost. Links beyond that are reported as not checked.
const (
	submittedLinks = 50
	linkTime       = 15 * time.Second
)

// ErrOffline is the cause when a URL is submitted to a curator that contacts nobody.
var ErrOffline = errors.New("this server is offline, and fetches nothing; send the record itself")

// A FetchError says why a URL that was submitted gave no document.
type FetchError struct{ error }

func (e FetchError) Unwrap() error { return e.error }

// turns bounds the submissions that are in memory as trees.
type turns struct {
	once  sync.Once
	taken chan struct{}
}

// Submit curates a record or a profile that anybody may have sent; a saved reply of OAI-PMH stands for
// its one record. The outcome has a report. Of the addresses in a record only its links are
// contacted, and those through the guard of [Curator.Links].
func (c *Curator) Submit(ctx context.Context, name string, document []byte) (Outcome, error) {
	c.turns.once.Do(func() { c.turns.taken = make(chan struct{}, 4*runtime.GOMAXPROCS(0)) })
	select {
	case c.turns.taken <- struct{}{}:
		defer func() { <-c.turns.taken }()
	case <-ctx.Done():
		return Outcome{}, ctx.Err()
	}
	if int64(len(document)) <= c.Limit() {
		if reply := oai.Parse(document, ""); reply != nil && len(reply.Records) == 1 && reply.Records[0].Document != nil {
			document = reply.Records[0].Document
		}
	}
	var links linkSource
	if live := c.liveLinks(); live != nil {
		links = func(ctx context.Context, urls []string) (map[string]record.LinkState, error) {
			ctx, cancel := context.WithTimeout(ctx, linkTime)
			defer cancel()
			return live(ctx, urls[:min(len(urls), submittedLinks)])
		}
	}
	return c.curate(ctx, harvest.Document{Place: cut(name, maxText), Data: document, Size: int64(len(document))}, links)
}

// SubmitURL is [Curator.Submit] for the document at a public address, or at a handle or DOI.
func (c *Curator) SubmitURL(ctx context.Context, address string) (Outcome, error) {
	if c.Links == nil {
		return Outcome{}, FetchError{ErrOffline}
	}
	document, err := c.Links.Fetch(ctx, address, c.Limit()+1)
	if err != nil {
		return Outcome{}, FetchError{fmt.Errorf("%.200q cannot be fetched: %w", address, err)}
	}
	return c.Submit(ctx, address, document)
}
