package sru

import (
	"context"
	"net/url"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/lexcql"
)

const maxScans = 200

// A resourceScanner finds the resources of a legacy endpoint, which lists them as the terms of a scan.
type resourceScanner struct {
	client     *Client
	version    Version
	violations *xmltree.Violations
	seen       map[string]bool
	scans      int
}

// scanResources returns nil if the endpoint rejects such a scan.
func (c *Client) scanResources(ctx context.Context, version Version, violations *xmltree.Violations) ([]Resource, error) {
	s := resourceScanner{client: c, version: version, violations: violations, seen: map[string]bool{"": true, "root": true}}
	return s.scan(ctx, "root")
}

func (s *resourceScanner) scan(ctx context.Context, pid string) ([]Resource, error) {
	s.scans++
	if s.scans > maxScans {
		s.violations.Addf("finding all sub-resources would take more than %d scans", maxScans)
		return nil, nil
	}
	params := url.Values{"scanClause": {"fcs.resource=" + lexcql.Escape(pid).String()}, "x-cmd-resource-info": {"true"}}
	r, err := s.client.call(ctx, s.version, opScan, params)
	if answered(err) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return s.resources(ctx, r.root.Child("terms"))
}

// resources takes all terms of a list before it looks into any, since some endpoints answer every
// scan with the same list.
func (s *resourceScanner) resources(ctx context.Context, terms *xmltree.Node) ([]Resource, error) {
	var resources []Resource
	var extras []*xmltree.Node
	for term := range terms.Children("term") {
		pid := term.Child("value").Value()
		extra := term.Child("extraTermData")
		if s.seen[pid] {
			s.violations.Add("a scan lists a resource again, or its own parent")
			continue
		}
		s.seen[pid] = true
		resource := readResourceInfo(extra.Child("ResourceInfo"), pid, s.violations)
		if label := term.Child("displayTerm").Prose(); label != "" && resource.Title["en"] == pid {
			resource.Title["en"] = label
		}
		resource.Size = max(number(term.Child("numberOfRecords")), 0)
		resources = append(resources, resource)
		extras = append(extras, extra)
	}
	for i, extra := range extras {
		var err error
		if info := extra.Child("ResourceInfo"); extra.Child("terms") != nil {
			resources[i].Children, err = s.resources(ctx, extra.Child("terms"))
		} else if info == nil || info.Attr("hasSubResources") == "true" {
			resources[i].Children, err = s.scan(ctx, resources[i].PID)
		}
		if err != nil {
			return nil, err
		}
	}
	return resources, nil
}
