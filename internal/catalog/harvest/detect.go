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
	sruReply   = regexp.MustCompile(`<(\w+:)?(explainResponse|searchRetrieveResponse|diagnostics)[\s>]`)
	xmlSchema  = regexp.MustCompile(`<(\w+:)?schema\s`)
	ckanAction = regexp.MustCompile(`/api(/3)?/action/package_search/?$`)
	ckanTail   = regexp.MustCompile(`(/dataset|/api(/3)?(/action(/package_list)?)?)?/?$`)
)

// detect finds out what is at a URL. It returns that in the form under which the feed is kept.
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

	// OAI-PMH and SRU servers both answer this in their own way, and a file server ignores it.
	base := without(u, "verb", "metadataPrefix", "set", "from", "until", "resumptionToken")
	answer, refusal := c.probe(ctx, with(base, url.Values{"verb": {"Identify"}}))
	if _, answered := errors.AsType[*statusError](refusal); refusal != nil && (!answered || isBusy(refusal)) {
		return nil, nil, refusal
	}
	reply := oai.Parse(answer.body, answer.charset)
	switch {
	case reply != nil && !reply.Static && reply.Verb != "ListRecords" && reply.Verb != "GetRecord":
		return h.newRepository(c, base, u.Query(), reply)
	case sruReply.Match(answer.body[:min(len(answer.body), 2048)]):
		return newEndpoint(c, u)
	case refusal == nil && reply != nil:
		return u, download{c, u, answer.body}.list, nil
	}
	search := *u
	search.Path, search.RawPath = ckanTail.ReplaceAllString(u.Path, "")+"/api/3/action/package_search", ""
	if isCKAN(ctx, c, &search) {
		return newCKAN(c, &search)
	}
	if refusal != nil || u.RawQuery != "" { // a file's address may be signed
		answer, refusal = c.probe(ctx, u)
	}
	if refusal == nil && (isMetadata(ctx, answer.body) || h.Store == nil && xmlSchema.Match(answer.body)) {
		return u, download{c, u, answer.body}.list, nil
	}
	if _, err := explain(ctx, c, u); err == nil {
		return newEndpoint(c, u)
	}
	const none = "no OAI-PMH repository, CKAN site, FCS endpoint or file of metadata is there"
	if err := cmp.Or(ctx.Err(), refusal); err != nil {
		return nil, nil, fmt.Errorf("%s: %w; check the address", none, err)
	}
	return nil, nil, errors.New(none + "; if this is a site's front page, look there for the address of its interface")
}

// probe does not insist if the server only dislikes the request.
func (c client) probe(ctx context.Context, u *url.URL) (answer page, refusal error) {
	err := c.get(ctx, u, func(p page, err error) error {
		answer, refusal = p, err
		if _, answered := errors.AsType[*statusError](err); answered && !isBusy(err) {
			return nil
		}
		return err
	})
	return answer, cmp.Or(err, refusal)
}

func isBusy(err error) bool {
	status, _ := errors.AsType[*statusError](err)
	return status != nil && status.code != http.StatusInternalServerError && passing(err)
}

func isMetadata(ctx context.Context, body []byte) bool {
	if bytes.HasPrefix(body, []byte(zipMark)) || bytes.HasPrefix(body, []byte("\x1f\x8b")) || oai.Parse(body, "") != nil {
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
		if err := d.client.get(ctx, d.url, func(p page, err error) error { d.body = p.body; return err }); err != nil {
			return err
		}
	}
	whole := file{name: path.Base("file/" + d.url.Path), size: int64(len(d.body))}
	whole.open = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(d.body)), nil }
	p.restart()
	whole.expand(0, true, func(f file) bool {
		p.addFile(f, public(d.url)+f.name[len(whole.name):], f.name != whole.name)
		return ctx.Err() == nil
	})
	p.finish(nil, true)
	return nil
}
