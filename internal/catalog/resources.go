package catalog

import (
	"context"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/match"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A Resource is a dictionary or corpus that the federation can search.
type Resource struct {
	ID          string `json:"id"`
	Title       string `json:"title"`
	Dictionary  bool   `json:"-"`
	PID         string `json:"-"`
	LandingPage string `json:"-"`
}

// identifiersOf returns the normalised PIDs and landing pages that link a record to a resource.
// It omits bare hosts, which are an institution's home page, and bare numbers, which are not PIDs.
func identifiersOf(r *record.Record) (pids, landings []string) {
	add := func(to *[]string, link string) {
		if identifier := match.NormaliseLink(link); strings.ContainsAny(identifier, ":/") {
			*to = append(*to, identifier)
		}
	}
	for _, v := range r.Fields[record.Identifier] {
		add(&pids, v.Original)
	}
	for _, link := range r.Links {
		switch link.Role {
		case record.Self:
			add(&pids, link.URL)
		case record.LandingPage:
			add(&landings, link.URL)
		}
	}
	return pids, landings
}

// resourcesOf returns the resources that a record describes: by PID, or else by a landing page that only one has.
func (c *Catalog) resourcesOf(r *record.Record) []Resource {
	byIdentifier, byLandingPage := []Resource{}, []Resource{}
	if c.Resources == nil {
		return byIdentifier
	}
	pids, landings := identifiersOf(r)
	for _, resource := range c.Resources() {
		pid := match.NormaliseLink(resource.PID)
		if slices.Contains(pids, pid) {
			byIdentifier = append(byIdentifier, resource)
		} else if slices.Contains(landings, match.NormaliseLink(resource.LandingPage)) || slices.Contains(landings, pid) {
			byLandingPage = append(byLandingPage, resource)
		}
	}
	if len(byIdentifier) == 0 && len(byLandingPage) == 1 {
		return byLandingPage
	}
	return byIdentifier
}

// About returns the records that describe a resource.
func (c *Catalog) About(ctx context.Context, resource Resource, locale string) (about []Summary, err error) {
	const limit = 10
	snap, err := c.currentSnapshot()
	if err != nil {
		return nil, err
	}
	pid := match.NormaliseLink(resource.PID)
	found := snap.withKey(byPID, pid)
	if found.IsEmpty() {
		found.Or(snap.withKey(byLanding, match.NormaliseLink(resource.LandingPage)))
		found.Or(snap.withKey(byLanding, pid))
	}
	for _, n := range found.ToArray()[:min(found.GetCardinality(), limit)] {
		r, err := c.mergedRecord(ctx, snap, n)
		if err != nil {
			return nil, err
		}
		if r != nil && slices.ContainsFunc(c.resourcesOf(r), func(in Resource) bool { return in.ID == resource.ID }) {
			about = append(about, summarise(r, locale))
		}
	}
	return about, nil
}

// WithISLRN returns the records whose resource has an ISLRN, which may be in any spelling.
func (c *Catalog) WithISLRN(ctx context.Context, number, locale string) ([]Summary, error) {
	snap, err := c.currentSnapshot()
	if err != nil {
		return nil, err
	}
	number, _ = record.ParseISLRN(number)
	found := snap.withKey(byISLRN, number).ToArray()
	return c.summaries(ctx, snap, found[:min(len(found), maxRelated)], locale)
}

// ISLRNOf returns the ISLRN on which the records about a resource agree, or "".
func (c *Catalog) ISLRNOf(ctx context.Context, resource Resource) string {
	about, _ := c.About(ctx, resource, "") // a citation is still valid without the ISLRN
	var numbers []string
	for _, s := range about {
		numbers = append(numbers, s.ISLRNs...)
	}
	numbers = slices.Compact(numbers)
	if len(numbers) != 1 {
		return ""
	}
	return numbers[0]
}
