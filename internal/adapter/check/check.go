// Package check tests an FCS endpoint from outside: the form of its replies, whether they make sense,
// and whether CLARIN's official aggregator can read them.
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

// How many resources of one endpoint get all checks, and how many at least the official aggregator's searches.
const (
	maxInDepth   = 25
	maxResources = 1000
)

// Options help the check along.
type Options struct {
	Words   []string      // that have hits
	Timeout time.Duration // for each request
}

// ErrInvalidURL is the cause when there is nothing to check.
var ErrInvalidURL = errors.New("is not an http or https URL; write it as in http://localhost:8081/")

type checker struct {
	Options
	*Report
	client   *sru.Client
	protocol sru.Protocol
	official official
	flaws    map[string]bool // those reported
}

// Run checks the endpoint at an address. What is wrong with the endpoint is in the report, not the error.
func Run(ctx context.Context, address string, opts Options) (*Report, error) {
	if netguard.ParseHTTP(address) == nil {
		return nil, fmt.Errorf("%q %w", address, ErrInvalidURL)
	}
	c := checker{Options: opts, Report: &Report{Endpoint: address, Passed: true}, flaws: map[string]bool{}}
	c.client = &sru.Client{URL: address, HTTP: &http.Client{Timeout: opts.Timeout}}
	defer c.client.HTTP.CloseIdleConnections()

	d, err := c.client.Explain(ctx)
	if netguard.IsPlainHTTP(err) {
		err = netguard.ErrPlainHTTP
	}
	c.expect(err == nil, Fail, "explain is answered", err, "See that the server runs at this address, and answers ?operation=explain.")
	if err != nil {
		return c.Report, ctx.Err()
	}
	c.protocol = d.Protocol
	c.description(d)
	c.officialScan(ctx, d)
	known := c.resources(ctx, slices.Collect(d.All()))
	c.form(ctx, known)
	if known != nil {
		c.pidLists(ctx, d, known)
		c.officialDiagnostic(ctx, known)
		c.concurrentSearches(ctx, known)
	}
	return c.Report, ctx.Err()
}

// resources searches each, and returns the first word that is found, or nil.
func (c *checker) resources(ctx context.Context, all []*sru.Resource) (known *sample) {
	for _, r := range all[:min(len(all), maxInDepth)] {
		known = cmp.Or(known, c.resource(ctx, r))
	}
	if len(all) <= maxInDepth {
		return known
	}
	c.add(Finding{Status: Skip, Check: "further resources get all checks", Found: fmt.Sprintf("only the first %d do", maxInDepth)})
	c.officialSample(ctx, all[maxInDepth:min(len(all), maxResources)], known)
	if len(all) > maxResources {
		c.add(Finding{Status: Skip, Check: "further resources are searched", Found: fmt.Sprintf("only the first %d are", maxResources)})
	}
	return known
}

var persistent = regexp.MustCompile(`(?i)^(hdl:|doi:|ark:|urn:nbn:|10\.\d+/|https?://((hdl\.handle\.net|(dx\.)?doi\.org|n2t\.net|nbn-resolving\.(org|de)|urn\.fi|w3id\.org|purl\.org)/|[^/]+/ark:))`)

func (c *checker) description(d *sru.Description) {
	described := d.Protocol.FCS == sru.FCS1 || d.Protocol.FCS == sru.FCS2
	c.expect(described, Fail, "the endpoint describes its resources", "there is no EndpointDescription",
		"Answer explain with x-fcs-endpoint-description=true by an EndpointDescription in extraResponseData.")
	c.reportFlaws("explain", d.Flaws)
	for r := range d.All() {
		if r.PID != "" && !persistent.MatchString(r.PID) {
			c.add(Finding{Status: Warn, Check: "the PID is a persistent identifier", Resource: r.PID, Found: "it is no handle, DOI, ARK or URN:NBN",
				Remedy: "Use the handle that is the MdSelfLink of the resource's CMDI record. In Lexfed's configuration, the key is pid."})
		}
	}
}

func (c *checker) reportFlaws(operation string, flaws []string) {
	c.failOnce(operation+" replies follow the specifications", flaws, "Correct this in the reply: CLARIN's own client may drop a whole reply for one such flaw.")
}

// failOnce adds a failure for each problem that an earlier reply has not had too.
func (c *checker) failOnce(check string, problems []string, remedy string) {
	for _, problem := range problems {
		if !c.flaws[problem] {
			c.flaws[problem] = true
			c.add(Finding{Status: Fail, Check: check, Found: problem, Remedy: remedy})
		}
	}
}

// search reports the flaws of every reply on the way.
func (c *checker) search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	resp, err := c.client.Search(ctx, req)
	if err == nil {
		c.reportFlaws("search", resp.Flaws)
	}
	return resp, err
}
