package catalog

import (
	"context"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Resource is one that the federation can search.
type Resource struct {
	ID          string `json:"id"`
	Title       string `json:"title"`
	Dictionary  bool   `json:"-"`
	PID         string `json:"-"`
	LandingPage string `json:"-"`
}

// addressesOf returns the names by which a record and a resource know each other. A bare host
// is an institution's page, and a bare number nobody's PID.
func addressesOf(r *record.Record) (pids, landings []string) {
	add := func(to *[]string, link, marks string) {
		if address := match.Address(link); strings.ContainsAny(address, marks) {
			*to = append(*to, address)
		}
	}
	for _, v := range r.Fields[record.Identifier] {
		add(&pids, v.Original, ":/")
	}
	for _, link := range r.Links {
		switch link.Role {
		case record.Self:
			add(&pids, link.URL, ":/")
		case record.LandingPage:
			add(&landings, link.URL, ":/")
		}
	}
	return pids, landings
}

// inside returns the resources that a record describes: by PID, or else by a landing page that only one has.
func (c *Catalog) inside(r *record.Record) []Resource {
	named, landed := []Resource{}, []Resource{}
	if c.Resources == nil {
		return named
	}
	pids, landings := addressesOf(r)
	for _, resource := range c.Resources() {
		pid := match.Address(resource.PID)
		if slices.Contains(pids, pid) {
			named = append(named, resource)
		} else if slices.Contains(landings, match.Address(resource.LandingPage)) || slices.Contains(landings, pid) {
			landed = append(landed, resource)
		}
	}
	if len(named) == 0 && len(landed) == 1 {
		return landed
	}
	return named
}

// About returns the records whose pages offer to search inside a resource.
func (c *Catalog) About(ctx context.Context, resource Resource, locale string) (about []Summary, err error) {
	const most = 10
	e, err := c.edition()
	if err != nil {
		return nil, err
	}
	pid := match.Address(resource.PID)
	found := e.exactly(byPID, pid)
	if found.IsEmpty() {
		found.Or(e.exactly(byLanding, match.Address(resource.LandingPage)))
		found.Or(e.exactly(byLanding, pid))
	}
	for _, n := range found.ToArray()[:min(found.GetCardinality(), most)] {
		r, err := c.merged(ctx, e, n)
		if err != nil {
			return nil, err
		}
		if r != nil && slices.ContainsFunc(c.inside(r), func(in Resource) bool { return in.ID == resource.ID }) {
			about = append(about, summarise(r, locale))
		}
	}
	return about, nil
}
