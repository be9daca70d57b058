package harvest

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"net/url"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/sru"
)

const endpointFormat = "FCS endpoint description"

func explain(ctx context.Context, c client, u *url.URL) (*sru.Description, error) {
	ctx, cancel := context.WithTimeout(netguard.Named(ctx), c.timeout)
	defer cancel()
	return (&sru.Client{URL: u.String(), HTTP: c.http}).Explain(ctx)
}

// newEndpoint lists the resources that an FCS endpoint or an aggregator describes.
func newEndpoint(c client, u *url.URL) (*url.URL, lister, error) {
	u = withoutParams(u, "operation", "version", "x-fcs-endpoint-description")
	return u, func(ctx context.Context, p *pipeline) error {
		description, err := explain(ctx, c, u)
		if err != nil {
			return err
		}
		p.restart()
		var add func(resources []sru.Resource, parent sru.Resource)
		add = func(resources []sru.Resource, parent sru.Resource) {
			for _, r := range resources {
				p.add(&item{place: withoutCredentials(u), id: cmp.Or(r.PID, withoutCredentials(u)), record: describe(r, parent.Title, withoutCredentials(u))})
				add(r.Children, r)
			}
		}
		add(description.Resources, sru.Resource{Title: description.Title})
		p.finish(nil, !slices.Contains(description.Flaws, xmltree.ViolationTruncated))
		return nil
	}, nil
}

// describe converts a resource to a record. The record's original is the resource as JSON.
func describe(resource sru.Resource, collection sru.Names, endpoint string) *record.Record {
	r := &record.Record{Format: endpointFormat}
	note := func(label, text, lang string) {
		if text != "" {
			r.Outline = append(r.Outline, record.Node{Label: label, Text: text, Lang: lang})
		}
	}
	state := func(f record.Field, label string, names sru.Names) {
		for _, lang := range slices.Sorted(maps.Keys(names)) {
			r.Add(f, record.Value{Original: names[lang], Lang: lang})
			note(label, names[lang], lang)
		}
	}
	state(record.Title, "Title", resource.Title)
	state(record.Description, "Description", resource.Description)
	state(record.Organisation, "Institution", resource.Institution)
	state(record.Identifier, "PID", sru.Names{"": resource.PID})
	state(record.Licence, "Licence", sru.Names{"": resource.Licence})
	for _, code := range resource.Languages {
		state(record.Language, "Language", sru.Names{"": code})
	}
	if title := collection.In("en"); title != resource.Title.In("en") {
		state(record.Collection, "Part of", sru.Names{"": title})
	}
	switch {
	case resource.Takes(sru.LexCQL):
		r.Add(record.Type, record.Value{Original: "lexicon"})
	case resource.Takes(sru.FCSQL):
		r.Add(record.Type, record.Value{Original: "corpus"})
	}
	if resource.Restriction != "" {
		r.Add(record.Availability, record.Value{Original: map[sru.Restriction]string{sru.AuthOnly: "academic", sru.PersonalIdentifier: "restricted"}[resource.Restriction]})
		note("Restriction", string(resource.Restriction), "")
	}
	for _, layer := range resource.Layers {
		note("Layer", layer.Type, "")
	}
	for _, field := range resource.Fields {
		note("Field", string(field), "")
	}
	if resource.LandingPage != "" {
		r.Links = append(r.Links, record.Link{URL: resource.LandingPage, Role: record.LandingPage})
	}
	r.Links = append(r.Links, record.Link{URL: endpoint, Role: record.SearchService, MediaType: "application/sru+xml"})
	note("Landing page", resource.LandingPage, "")
	note("Endpoint", endpoint, "")
	r.Add(record.Profile, record.Value{Original: endpointFormat})

	resource.Children, resource.Via = nil, nil // an aggregator's ID changes with each start
	r.Original, _ = json.MarshalIndent(resource, "", "  ")
	return r
}
