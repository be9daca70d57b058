package sru

import (
	"context"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/lexcql"
)

// Scan implements [Scanner]. If the protocol is not known yet, it calls Explain first.
func (c *Client) Scan(ctx context.Context, req ScanRequest) (*Response, error) {
	return c.negotiate(ctx, func(p Protocol) (*Response, error) { return c.scan(ctx, p.SRU, req) })
}

func (c *Client) scan(ctx context.Context, version Version, req ScanRequest) (*Response, error) {
	// With the relation =, a server may list the single words of its lemmas.
	params := url.Values{
		"scanClause":       {"lemma == " + lexcql.Escape(req.Term).String()},
		"responsePosition": {strconv.Itoa(req.Position)},
		"maximumTerms":     {strconv.Itoa(req.Limit)},
	}
	if len(req.Context) > 0 {
		params.Set(paramContext, strings.Join(req.Context, ","))
	}
	resp, err := c.open(ctx, version, opScan, params, req.Token)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	r, err := read(ctx, resp, version, opScan, params)
	if err != nil {
		return nil, err
	}
	return r.terms(req.Limit)
}

// terms reads the response to a scan.
func (r *rawResponse) terms(limit int) (*Response, error) {
	resp := &Response{Size: r.size, CutOff: r.root.Truncated, Diagnostics: r.diagnostics}
	sent := slices.AppendSeq(slices.Collect(r.root.Children("term")), r.root.Child("terms").Children("term"))
	if len(sent) > limit {
		r.violations.Add("maximumTerms is ignored")
		sent = sent[:limit]
	}
	for _, n := range sent {
		if t := readTerm(n); t.Value == "" {
			r.violations.Add("a term has no value")
		} else if !n.Truncated {
			resp.Terms = append(resp.Terms, t)
		}
	}
	resp.Flaws = r.violations
	switch err := fatalDiagnostic(r.diagnostics); {
	case len(resp.Terms) > 0:
	case err != nil:
		return nil, err
	case resp.CutOff:
		return nil, errCutOff
	case len(sent) > 0:
		return nil, errUnreadable
	}
	return resp, nil
}

func readTerm(n *xmltree.Node) Term {
	place := strings.ToLower(n.Child("whereInList").Value())
	t := Term{
		Value:   n.Child("value").Value(),
		Records: max(number(n.Child("numberOfRecords")), 0),
		First:   place == "first" || place == "only",
		Last:    place == "last" || place == "only",
	}
	if display := n.Child("displayTerm").Value(); display != t.Value {
		t.Display = display
	}
	return t
}

// keepAnnouncedScan leaves [Resource.Scan] set only if the explain record announces a scan of lemmas. Without Lexfed's
// extension, that counts only for an endpoint's sole resource, since FCS defines no way to scan one of several.
func keepAnnouncedScan(d *Description, explain *xmltree.Node) {
	announced := false
	for index := range explain.Find("indexInfo").Children("index") {
		for name := range index.Descendants("name") {
			announced = announced || index.Attr("scan") == "true" && strings.EqualFold(name.Value(), string(dataview.Lemma))
		}
	}
	resources := slices.Collect(d.All())
	for _, r := range resources {
		r.Scan = announced && (r.Scan || len(resources) == 1)
	}
}
