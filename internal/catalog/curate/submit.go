package curate

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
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
	maxFields      = 8
)

// The causes of a [SubmissionError] that are no fault of a server.
var (
	ErrOffline = errors.New("this server is offline, and fetches nothing; send the record itself")
	ErrNothing = errors.New("nothing was sent; give a record or a profile, or its URL")
)

// A SubmissionError says why there is no document to report on.
type SubmissionError struct{ error }

func (e SubmissionError) Unwrap() error { return e.error }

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
		return Outcome{}, SubmissionError{ErrOffline}
	}
	document, err := c.Links.Fetch(ctx, address, c.Limit()+1)
	if err != nil {
		return Outcome{}, SubmissionError{fmt.Errorf("%.200q cannot be fetched: %w", address, err)}
	}
	return c.Submit(ctx, address, document)
}

// SubmitForm takes a form's field "file", or else "url", or else "text".
func (c *Curator) SubmitForm(ctx context.Context, form *multipart.Reader) (Outcome, error) {
	const name = "record"
	fields := map[string][]byte{}
	for range maxFields {
		part, err := form.NextPart()
		if errors.Is(err, io.EOF) {
			break
		}
		var value []byte
		if err == nil {
			value, err = c.Receive(part)
		}
		if err != nil {
			return Outcome{}, SubmissionError{fmt.Errorf("the form cannot be read: %w", err)}
		}
		switch field := part.FormName(); {
		case field == "file" && (len(value) > 0 || part.FileName() != ""), int64(len(value)) > c.Limit():
			return c.Submit(ctx, cmp.Or(part.FileName(), name), value)
		case field == "url", field == "text":
			fields[field] = value
		}
	}
	if address := bytes.TrimSpace(fields["url"]); len(address) > 0 {
		return c.SubmitURL(ctx, string(address))
	}
	if text := bytes.TrimSpace(fields["text"]); len(text) > 0 {
		return c.Submit(ctx, name, text)
	}
	return Outcome{}, SubmissionError{ErrNothing}
}

// Receive reads enough of a document to see whether it is too large. It then drops some more, since
// a browser shows no reply before it has sent all.
func (c *Curator) Receive(r io.Reader) ([]byte, error) {
	document, err := io.ReadAll(io.LimitReader(r, c.Limit()+1))
	if err == nil {
		_, err = io.Copy(io.Discard, io.LimitReader(r, 5*c.Limit()))
	}
	return document, err
}
