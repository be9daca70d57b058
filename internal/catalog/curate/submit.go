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
	"time"

	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// Limits on an anonymous submission. Further links are reported as not checked.
const (
	maxSubmittedLinks = 50
	linkTimeout       = 15 * time.Second
	maxFields         = 8
)

// The causes of a [SubmissionError] that do not come from a remote server.
var (
	ErrOffline         = errors.New("this server is offline and cannot fetch URLs; upload or paste the record instead")
	ErrEmptySubmission = errors.New("nothing was sent; give a record or a profile, or its URL")
)

// A SubmissionError says why there is no document to report on.
type SubmissionError struct{ error }

func (e SubmissionError) Unwrap() error { return e.error }

// Submit curates an untrusted record or profile, or a saved OAI-PMH response with one record.
// The outcome always has a report. Only the record's links are contacted, through the address
// guard of [Curator.Links].
func (c *Curator) Submit(ctx context.Context, name string, document []byte) (Outcome, error) {
	c.submissionsOnce.Do(func() { c.submissions = make(chan struct{}, 4*runtime.GOMAXPROCS(0)) })
	select {
	case c.submissions <- struct{}{}:
		defer func() { <-c.submissions }()
	case <-ctx.Done():
		return Outcome{}, ctx.Err()
	}
	if int64(len(document)) <= c.Limit() {
		if response := oai.Parse(document, ""); response != nil && len(response.Records) == 1 && response.Records[0].Document != nil {
			document = response.Records[0].Document
		}
	}
	var links linkSource
	if live := c.liveLinks(); live != nil {
		links = func(ctx context.Context, urls []string) (map[string]record.LinkState, error) {
			ctx, cancel := context.WithTimeout(ctx, linkTimeout)
			defer cancel()
			return live(ctx, urls[:min(len(urls), maxSubmittedLinks)])
		}
	}
	return c.curate(ctx, harvest.Document{Location: truncate(name, maxText), Data: document, Size: int64(len(document))}, links)
}

// SubmitURL is [Curator.Submit] for the document at a public URL, or at a handle or DOI.
func (c *Curator) SubmitURL(ctx context.Context, link string) (Outcome, error) {
	if c.Links == nil {
		return Outcome{}, SubmissionError{ErrOffline}
	}
	document, err := c.Links.Fetch(ctx, link, c.Limit()+1)
	if err != nil {
		return Outcome{}, SubmissionError{fmt.Errorf("%.200q cannot be fetched: %w", link, err)}
	}
	return c.Submit(ctx, link, document)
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
	if link := bytes.TrimSpace(fields["url"]); len(link) > 0 {
		return c.SubmitURL(ctx, string(link))
	}
	if text := bytes.TrimSpace(fields["text"]); len(text) > 0 {
		return c.Submit(ctx, name, text)
	}
	return Outcome{}, SubmissionError{ErrEmptySubmission}
}

// Receive reads enough of a document to see whether it is too large. It then discards some more,
// since a browser shows no response until it has finished uploading.
func (c *Curator) Receive(r io.Reader) ([]byte, error) {
	document, err := io.ReadAll(io.LimitReader(r, c.Limit()+1))
	if err == nil {
		_, err = io.Copy(io.Discard, io.LimitReader(r, 5*c.Limit()))
	}
	return document, err
}
