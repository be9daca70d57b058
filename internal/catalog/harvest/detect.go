package harvest

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
	"github.com/lexfed/lexfed/internal/web/retry"
)

var (
	sruResponse = regexp.MustCompile(`<(\w+:)?(explainResponse|searchRetrieveResponse|diagnostics)[\s>]`)
	xmlSchema   = regexp.MustCompile(`<(\w+:)?schema\s`)
	ckanAction  = regexp.MustCompile(`/api(/3)?/action/package_search/?$`)
	ckanTail    = regexp.MustCompile(`(/dataset|/api(/3)?(/action(/package_list)?)?)?/?$`)
)

// detect finds out what kind of source a URL is. It also returns the canonical URL, under which the feed is stored.
func (h *Harvester) detect(ctx context.Context, u *url.URL) (*url.URL, lister, error) {
	c := client{
		http:    cmp.Or(h.HTTP, http.DefaultClient),
		log:     cmp.Or(h.Log, slog.Default()),
		timeout: cmp.Or(h.Timeout, 5*time.Minute),
		backoff: retry.Backoff{First: h.Pause, Longest: time.Minute},
		retries: h.Retries,
	}
	switch {
	case ckanAction.MatchString(u.Path):
		return newCKAN(c, u)
	case u.Query().Get("verb") == "GetRecord":
		return u, download{c, u, nil}.list, nil
	}

	// OAI-PMH and SRU servers each give a recognisable response to this, and a file server ignores it.
	base := withoutParams(u, "verb", "metadataPrefix", "set", "from", "until", "resumptionToken")
	resp, requestErr := c.tryGet(ctx, withParams(base, url.Values{"verb": {"Identify"}}))
	if _, hasStatus := errors.AsType[*statusError](requestErr); requestErr != nil && (!hasStatus || isBusy(requestErr)) {
		return nil, nil, requestErr
	}
	parsed := oai.Parse(resp.body, resp.charset)
	switch {
	case parsed != nil && !parsed.Static && parsed.Verb != "ListRecords" && parsed.Verb != "GetRecord":
		return h.newRepository(c, base, u.Query(), parsed)
	case sruResponse.Match(resp.body[:min(len(resp.body), 2048)]):
		return newEndpoint(c, u)
	case requestErr == nil && parsed != nil:
		return u, download{c, u, resp.body}.list, nil
	}
	search := *u
	search.Path, search.RawPath = ckanTail.ReplaceAllString(u.Path, "")+"/api/3/action/package_search", ""
	if isCKAN(ctx, c, &search) {
		return newCKAN(c, &search)
	}
	if requestErr != nil || u.RawQuery != "" { // a file's URL may be signed
		resp, requestErr = c.tryGet(ctx, u)
	}
	if requestErr == nil && (isMetadata(ctx, resp.body) || h.Store == nil && xmlSchema.Match(resp.body)) {
		return u, download{c, u, resp.body}.list, nil
	}
	if _, err := explain(ctx, c, u); err == nil {
		return newEndpoint(c, u)
	}
	const none = "found no OAI-PMH repository, CKAN site, FCS endpoint or metadata file"
	if err := cmp.Or(ctx.Err(), requestErr); err != nil {
		return nil, nil, fmt.Errorf("%s: %w; check the URL", none, err)
	}
	return nil, nil, errors.New(none + "; if this is a site's home page, look there for the URL of its API")
}

// tryGet is like get, but retries an error status only if the server is busy.
func (c client) tryGet(ctx context.Context, u *url.URL) (resp response, requestErr error) {
	err := c.get(ctx, u, func(p response, err error) error {
		resp, requestErr = p, err
		if _, hasStatus := errors.AsType[*statusError](err); hasStatus && !isBusy(err) {
			return nil
		}
		return err
	})
	return resp, cmp.Or(err, requestErr)
}

func isBusy(err error) bool {
	status, _ := errors.AsType[*statusError](err)
	return status != nil && status.code != http.StatusInternalServerError && isTransient(err)
}

func isMetadata(ctx context.Context, body []byte) bool {
	if bytes.HasPrefix(body, []byte(zipMagic)) || bytes.HasPrefix(body, []byte("\x1f\x8b")) || oai.Parse(body, "") != nil {
		return true
	}
	for _, err := range new(format.Reader).Read(ctx, body) {
		return !errors.Is(err, format.ErrUnknown)
	}
	return false
}

// A download is a file on the web, such as a static repository.
type download struct {
	client client
	url    *url.URL
	body   []byte // if it has been fetched already
}

func (d download) list(ctx context.Context, p *pipeline) error {
	if d.body == nil {
		err := d.client.get(ctx, d.url, func(p response, err error) error {
			d.body = p.body
			return err
		})
		if err != nil {
			return err
		}
	}
	whole := file{name: path.Base("file/" + d.url.Path), size: int64(len(d.body))}
	whole.open = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(d.body)), nil }
	p.restart()
	whole.expand(0, true, func(f file) bool {
		p.addFile(f, withoutCredentials(d.url)+f.name[len(whole.name):], f.name != whole.name)
		return ctx.Err() == nil
	})
	p.finish(nil, true)
	return nil
}
