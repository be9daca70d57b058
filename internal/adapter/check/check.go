// Package check tests an FCS endpoint over HTTP: whether its responses follow the protocol, whether its
// search results are plausible, and whether CLARIN's official aggregator can read them.
package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/sru"
)

// The first maxFullyChecked resources get all checks; the rest, up to maxResources, only the official aggregator's searches.
const (
	maxFullyChecked = 25
	maxResources    = 1000
)

// Options configure [Run].
type Options struct {
	Words   []string      // words that are known to have hits
	Timeout time.Duration // for each request
}

// ErrInvalidURL is the cause when the endpoint's URL cannot be used.
var ErrInvalidURL = errors.New("is not an http or https URL; use the form http://localhost:8081/")

type checker struct {
	Options
	*Report
	client   *sru.Client
	protocol sru.Protocol
	official official
	reported map[string]bool // the problems that have been reported
}

// Run checks the endpoint at a URL. Problems of the endpoint are in the report, not in the error.
func Run(ctx context.Context, endpoint string, opts Options) (*Report, error) {
	if netguard.ParseHTTP(endpoint) == nil {
		return nil, fmt.Errorf("%q %w", endpoint, ErrInvalidURL)
	}
	c := checker{Options: opts, Report: &Report{Endpoint: endpoint, Passed: true}, reported: map[string]bool{}}
	c.client = &sru.Client{URL: endpoint, HTTP: &http.Client{Timeout: opts.Timeout}}
	defer c.client.HTTP.CloseIdleConnections()

	d, err := c.client.Explain(ctx)
	if netguard.IsPlainHTTP(err) {
		err = netguard.ErrPlainHTTP
	}
	c.expect(err == nil, Fail, "the endpoint responds to explain", err, "Check that the server is running at this URL and responds to ?operation=explain.")
	if err != nil {
		return c.Report, ctx.Err()
	}
	c.protocol = d.Protocol
	c.checkDescription(d)
	c.checkOfficialDescription(ctx, d)
	known := c.checkResources(ctx, slices.Collect(d.All()))
	c.checkProtocol(ctx, known)
	if known != nil {
		c.checkPIDLists(ctx, d, known)
		c.checkOfficialDiagnostic(ctx, known)
		c.checkConcurrentSearches(ctx, known)
	}
	return c.Report, ctx.Err()
}

// checkResources returns the first word that has hits in one of the resources, or nil.
func (c *checker) checkResources(ctx context.Context, all []*sru.Resource) (known *knownWord) {
	for _, r := range all[:min(len(all), maxFullyChecked)] {
		known = cmp.Or(known, c.checkResource(ctx, r))
	}
	if len(all) <= maxFullyChecked {
		return known
	}
	c.add(Finding{Status: Skip, Check: "the remaining resources are fully checked", Found: fmt.Sprintf("only the first %d resources are fully checked", maxFullyChecked)})
	c.checkOfficialReadability(ctx, all[maxFullyChecked:min(len(all), maxResources)], known)
	if len(all) > maxResources {
		c.add(Finding{Status: Skip, Check: "the remaining resources are searched", Found: fmt.Sprintf("only the first %d resources are searched", maxResources)})
	}
	return known
}

var persistentID = regexp.MustCompile(`(?i)^(hdl:|doi:|ark:|urn:nbn:|10\.\d+/|https?://((hdl\.handle\.net|(dx\.)?doi\.org|n2t\.net|nbn-resolving\.(org|de)|urn\.fi|w3id\.org|purl\.org)/|[^/]+/ark:))`)

func (c *checker) checkDescription(d *sru.Description) {
	described := d.Protocol.FCS == sru.FCS1 || d.Protocol.FCS == sru.FCS2
	c.expect(described, Fail, "the endpoint describes its resources", "the response has no EndpointDescription",
		"If an explain request has x-fcs-endpoint-description=true, send an EndpointDescription in extraResponseData.")
	c.reportViolations("explain", d.Flaws)
	for r := range d.All() {
		if r.PID != "" && !persistentID.MatchString(r.PID) {
			c.add(Finding{Status: Warn, Check: "the PID is a persistent identifier", Resource: r.PID, Found: "the PID is not a handle, DOI, ARK or URN:NBN",
				Remedy: "Use the handle that is the MdSelfLink of the resource's CMDI record. In Lexfed's configuration, the key is pid."})
		}
	}
}

func (c *checker) reportViolations(operation string, violations []string) {
	c.failOnce(operation+" responses follow the specifications", violations, "Fix this in the response: CLARIN's Java client may discard a whole response because of one protocol violation.")
}

func (c *checker) failOnce(check string, problems []string, remedy string) {
	for _, problem := range problems {
		if !c.reported[problem] {
			c.reported[problem] = true
			c.add(Finding{Status: Fail, Check: check, Found: problem, Remedy: remedy})
		}
	}
}

func (c *checker) search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	resp, err := c.client.Search(ctx, req)
	if err == nil {
		c.reportViolations("search", resp.Flaws)
	}
	return resp, err
}
