// Package check tests an FCS endpoint from outside: the form of its replies, and whether they make sense.
package check

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// maxResources is how many resources of one endpoint are searched.
const maxResources = 25

// Options help the check along.
type Options struct {
	Words   []string      // that have hits
	Timeout time.Duration // for each request
}

// ErrAddress is the cause when there is nothing to check.
var ErrAddress = errors.New("is not an http or https URL; write it as in http://localhost:8081/")

type checker struct {
	Options
	*Report
	client   *sru.Client
	protocol sru.Protocol
	flaws    map[string]bool // those reported
}

// Run checks the endpoint at an address. What is wrong with the endpoint is in the report, not the error.
func Run(ctx context.Context, address string, opts Options) (*Report, error) {
	if u, err := url.Parse(address); err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return nil, fmt.Errorf("%q %w", address, ErrAddress)
	}
	c := checker{Options: opts, Report: &Report{Endpoint: address, Passed: true}, flaws: map[string]bool{}}
	c.client = &sru.Client{URL: address, HTTP: &http.Client{Timeout: opts.Timeout}}
	defer c.client.HTTP.CloseIdleConnections()

	d, err := c.client.Explain(ctx)
	if c.expect(err == nil, Fail, "explain is answered", err, "See that the server runs at this address, and answers ?operation=explain."); err != nil {
		return c.Report, ctx.Err()
	}
	c.protocol = d.Protocol
	c.description(d)
	var known *sample
	n := 0
	for r := range d.All() {
		if n++; n > maxResources {
			c.add(Finding{Status: Skip, Check: "further resources are searched", Found: fmt.Sprintf("only the first %d are", maxResources)})
			break
		}
		if s := c.resource(ctx, r); known == nil {
			known = s
		}
	}
	c.form(ctx, known)
	return c.Report, ctx.Err()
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
	for _, flaw := range flaws {
		if !c.flaws[flaw] {
			c.flaws[flaw] = true
			c.add(Finding{Status: Fail, Check: operation + " replies follow the specifications", Found: flaw,
				Remedy: "Correct this in the reply: CLARIN's own client may drop a whole reply for one such flaw."})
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
