package webapi

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/sru"
)

const maxPages = 50

var errIncomplete = &sru.Diagnostic{Code: sru.TooManyHits, Message: "the backend of this resource returned only some of the candidates; enter more letters"}

type page struct {
	entries int // including those without a headword
	usable  int
	total   int // on all pages; -1 if it is not stated
	next    string
}

// fetch returns the entries on all pages of a lookup.
func (d *Dictionary) fetch(ctx context.Context, template string) (candidates, error) {
	found := candidates{}
	offset := 0
	link := ""
	numbered := strings.Contains(template, "{page}") || strings.Contains(template, "{offset}")
	first := *cmp.Or(d.config.FirstPage, new(1))
	for n := range maxPages {
		pageURL := cmp.Or(link, strings.NewReplacer("{page}", strconv.Itoa(first+n), "{offset}", strconv.Itoa(offset)).Replace(template))
		known := len(found)
		p, err := d.read(ctx, pageURL, found)
		if err != nil {
			return nil, err
		}
		offset += p.entries
		if max(offset, p.total) > d.config.MaxCandidates {
			return nil, live.TooMany(d.config.MaxCandidates)
		}
		// A page with no new entries repeats the last one, or the API ignores paging.
		repeated := p.usable > 0 && len(found) == known && n > 0
		if repeated {
			offset -= p.entries
		}
		more := p.next != "" || d.config.Next == "" && numbered && p.entries > 0 && (p.total < 0 || offset < p.total)
		link = p.next
		if more && !repeated {
			continue
		}
		if offset < p.total || link != "" {
			return nil, errIncomplete
		}
		return found, nil
	}
	return nil, errIncomplete
}

func (d *Dictionary) read(ctx context.Context, pageURL string, found candidates) (page, error) {
	p := page{total: -1}
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, pageURL, nil)
	if err != nil {
		return p, errors.New("the URL of a result page is invalid")
	}
	req.Header.Set("Accept", "application/json")
	resp, err := d.Do(req)
	switch {
	case err != nil, resp.Status == http.StatusNotFound, resp.Status == http.StatusNoContent:
		return p, err
	case resp.Status != http.StatusOK:
		return p, fmt.Errorf("the API returned HTTP %d", resp.Status)
	case len(strings.TrimSpace(string(resp.Body[:min(len(resp.Body), 1024)]))) == 0:
		return p, errors.New("the response is empty")
	}
	text := jsontree.InMemory("response", resp.Body)
	if failure, err := mapping.Lookup(text, d.config.Error); err != nil || isSet(failure) {
		return p, cmp.Or(err, fmt.Errorf("the API reports %.300q", failure))
	}
	reader, err := mapping.OpenJSON(text, d.config.Mapping)
	if err != nil {
		return p, err
	}
	normaliser := format.NewNormaliser(d.lang)
	err = reader.Read(&input.Sink{Emit: func(item format.Item, _ input.Position) error {
		if len(item.Entry.Fields) == 0 { // such as null for an empty list
			return nil
		}
		p.entries++
		if p.entries > d.config.MaxCandidates {
			return live.TooMany(d.config.MaxCandidates)
		}
		if !normaliser.Normalise(&item) {
			return nil
		}
		p.usable++
		return found.add(item)
	}})
	if err != nil {
		return p, err
	}
	return p, d.readPaging(text, req.URL, &p)
}

func isSet(value string) bool { return value != "" && value != "false" && value != "0" }

func (d *Dictionary) readPaging(text jsontree.Document, base *url.URL, p *page) error {
	total, err := mapping.Lookup(text, d.config.Total)
	if err == nil && d.config.Total != "" {
		p.total, err = strconv.Atoi(total)
	}
	if err != nil {
		return fmt.Errorf("the response has no number at %s: %w", d.config.Total, err)
	}
	link, err := mapping.Lookup(text, d.config.Next)
	if err != nil || !isSet(link) {
		return err
	}
	next, err := base.Parse(link)
	if err != nil {
		return errors.New("the link to the next page is invalid")
	}
	p.next = next.String()
	return live.CheckSameServer(base, next)
}
