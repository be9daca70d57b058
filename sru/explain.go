package sru

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/lexcql"
)

// Explain returns the endpoint's description, which has at least one resource. It tries successively older
// protocols: SRU 2.0, 1.2 and 1.1, then the scan of legacy FCS. A plain SRU server, which names no
// resources, is described as one resource with no PID.
func (c *Client) Explain(ctx context.Context) (*Description, error) {
	r, asked, err := c.explain(ctx)
	if err != nil {
		return nil, err
	}
	explain := xmltree.Parse(r.root.Find("recordData").Text(), &r.violations)
	info := explain.Find("databaseInfo")
	d := &Description{Title: readNames(info, "title"), Description: readNames(info, "description"), Protocol: Protocol{SRU: r.version}}

	if ed := r.root.Find("EndpointDescription"); ed != nil {
		if ed.Truncated && ed.Find("Resource") == nil {
			return nil, errExplainCutOff
		}
		d.Resources = readDescription(ed, &r.violations)
		d.Protocol.FCS = FCS1
		if version := ed.Attr("version"); version != "" && version != string(FCS1) {
			d.Protocol = Protocol{max(asked, r.version), FCS2}
		}
	} else {
		version := min(r.version, Version12)
		d.Resources, err = c.scanResources(ctx, version, &r.violations)
		if err != nil {
			return nil, err
		}
		if d.Resources != nil || mentionsFCS(explain) {
			d.Protocol = Protocol{version, Legacy}
		}
	}
	if d.Resources == nil {
		d.Resources = []Resource{{Title: d.Title, Description: d.Description}}
		if d.Title == nil {
			d.Resources[0].Title = Names{"en": c.URL}
		}
	}
	keepAnnouncedExpansions(d, explain)
	keepAnnouncedScan(d, explain)
	keepAnnouncedFacets(d, explain)
	d.Flaws = r.violations
	c.Assume(d.Protocol)
	return d, nil
}

// explain returns the first response with an endpoint description, or else the first with an explain record.
func (c *Client) explain(ctx context.Context) (plain *rawResponse, asked Version, err error) {
	var refused error
	for _, attempt := range []struct {
		version Version
		params  url.Values
	}{
		{Version20, url.Values{paramDescription: {"true"}}},
		{Version12, url.Values{paramDescription: {"true"}}},
		{Version11, url.Values{paramDescription: {"true"}}},
		{Version12, url.Values{}},
	} {
		r, err := c.call(ctx, attempt.version, opExplain, attempt.params)
		switch {
		case err != nil && !answered(err):
			return nil, "", err
		case err != nil:
			refused = cmp.Or(refused, err)
		case r.root.Find("EndpointDescription") != nil:
			return r, attempt.version, nil
		case r.root.Truncated:
			return nil, "", errExplainCutOff
		case errors.Is(fatalDiagnostic(r.diagnostics), Unavailable):
			return nil, "", fatalDiagnostic(r.diagnostics)
		case r.rejectsExplain(attempt.version):
			refused = cmp.Or(refused, fatalDiagnostic(r.diagnostics))
		case plain == nil:
			plain, asked = r, attempt.version
		}
		if plain != nil && attempt.version != Version20 {
			return plain, asked, nil
		}
	}
	return nil, "", refused
}

// rejectsExplain reports whether a response is a rejection, which SRU wants sent with an explain record
// too. A plain SRU server that only objects to the parameters of FCS has still described itself.
func (r *rawResponse) rejectsExplain(asked Version) bool {
	switch err := fatalDiagnostic(r.diagnostics); {
	case err == nil:
		return false
	case r.root.Find("recordData") == nil, refusesVersion(err) && asked == Version20:
		return true
	default:
		return errors.Is(err, SystemError) || errors.Is(err, NotAuthenticated) || errors.Is(err, NotAuthorised)
	}
}

// answered reports whether an error came from the server, which may then take another request.
func answered(err error) bool {
	_, status := errors.AsType[*StatusError](err)
	notSRU := errors.Is(err, errNotXML) || errors.Is(err, errWebPage) || errors.Is(err, errWrongRoot)
	return status || notSRU || diagnose(err) != nil
}

// keepAnnouncedExpansions removes the expansions of resources that the explain record does not announce.
func keepAnnouncedExpansions(d *Description, explain *xmltree.Node) {
	announced := supported(explain, "relationModifier")
	for r := range d.All() {
		r.Expansions = slices.DeleteFunc(r.Expansions, func(e lexcql.Expansion) bool { return !announced[string(e)] })
	}
}

// supported returns the features of one type that an explain record announces.
func supported(explain *xmltree.Node, kind string) map[string]bool {
	features := map[string]bool{}
	for n := range explain.Find("configInfo").Children("supports") {
		if n.Attr("type") == kind {
			features[n.Value()] = true
		}
	}
	return features
}

func mentionsFCS(explain *xmltree.Node) bool {
	for _, info := range []string{"indexInfo", "schemaInfo"} {
		for n := range explain.Find(info).Children("") {
			if strings.Contains(n.Attr("identifier"), "clarin.eu/fcs") {
				return true
			}
		}
	}
	return false
}
