package clarin

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/sru"
)

const paramConsortia = "x-consortia"

// A directory is the federation at one moment, or the part of it in some consortia.
type directory struct {
	members   map[string]*member // by URL
	resources []*federation.Resource
}

type member struct {
	federation.Endpoint
	roots        []*federation.Resource
	institution  string // never empty
	capabilities []string
}

// directoryOf takes consortia as a comma list, which is empty for all.
func directoryOf(f *federation.Federation, consortia string) directory {
	c := directory{members: map[string]*member{}}
	for _, e := range f.Endpoints() {
		if consortia == "" || slices.ContainsFunc(strings.Split(consortia, ","), func(name string) bool {
			return strings.EqualFold(strings.TrimSpace(name), e.Consortium)
		}) {
			c.members[e.URL] = &member{Endpoint: e}
		}
	}
	for _, r := range f.Resources() {
		if m := c.members[r.Endpoint]; m != nil {
			c.resources = append(c.resources, r)
			m.roots = append(m.roots, r)
		}
	}
	for _, m := range c.members {
		resources := slices.Collect(federation.All(m.roots))
		m.capabilities = capabilities(resources...)
		m.institution = cmp.Or(m.Institution, commonProvider(resources), m.URL)
	}
	return c
}

// idOf returns the name of a resource in this API.
func idOf(r *federation.Resource) string { return r.Endpoint + "#" + r.PID }

func (c directory) languages() map[string]string {
	names := map[string]string{}
	for r := range federation.All(c.resources) {
		for _, code := range r.Languages {
			names[code] = langcode.Name(code)
		}
	}
	return names
}

func (c directory) consortia() []string {
	names := map[string]bool{}
	for _, m := range c.members {
		names[m.Consortium] = true
	}
	delete(names, "")
	return array(slices.Sorted(maps.Keys(names)))
}

func capabilities(resources ...*federation.Resource) []string {
	names := []string{"BASIC_SEARCH"}
	add := func(name string, has func(*federation.Resource) bool) {
		if slices.ContainsFunc(resources, has) {
			names = append(names, name)
		}
	}
	add("ADVANCED_SEARCH", func(r *federation.Resource) bool { return r.Takes(sru.FCSQL) })
	add("LEX_SEARCH", func(r *federation.Resource) bool { return r.Takes(sru.LexCQL) })
	add("AUTHENTICATED_SEARCH", func(r *federation.Resource) bool { return r.Restriction != "" })
	return names
}

var (
	protocols    = map[sru.Generation]string{sru.FCS1: "VERSION_1", sru.FCS2: "VERSION_2"}
	restrictions = map[sru.Restriction]string{sru.AuthOnly: "AUTH_ONLY", sru.PersonalIdentifier: "PERSONAL_IDENTIFIER"}
	policies     = map[bool]string{false: "SEND_BY_DEFAULT", true: "NEED_TO_REQUEST"}
	encodings    = map[bool]string{false: "VALUE", true: "EMPTY"}
)

func (m *member) protocol() string { return cmp.Or(protocols[m.Protocol.FCS], "LEGACY") }

// commonProvider returns "" unless all resources have the same, so that none is credited to its neighbour's.
func commonProvider(resources []*federation.Resource) string {
	if providers := slices.Compact(each(resources, (*federation.Resource).Provider)); len(providers) == 1 {
		return providers[0]
	}
	return ""
}

func (c directory) describeAll(resources []*federation.Resource) []object {
	return array(each(resources, c.describe))
}

func (c directory) describe(r *federation.Resource) object {
	m := cmp.Or(c.members[r.Endpoint], &member{institution: r.Provider(), capabilities: capabilities(r)}) // it may have left since a search
	endpoint := object{"url": r.Endpoint, "protocol": m.protocol(), "searchCapabilities": m.capabilities}
	host := object{"name": sru.Names{"en": m.institution}, "link": orNull(m.Website), "endpoints": []object{endpoint}}
	if m.Consortium != "" {
		host["consortium"] = m.Consortium
	}
	institution := r.Institution
	if len(institution) == 0 {
		institution = sru.Names{"en": m.institution}
	}
	return object{
		"id": idOf(r), "handle": r.PID, "endpoint": endpoint, "endpointInstitution": host,
		"title": r.Title, "description": r.Description, "institution": institution,
		"landingPage": orNull(r.LandingPage), "languages": array(r.Languages), "numberOfRecords": nil,
		"searchCapabilities": m.capabilities, "searchCapabilitiesResolved": capabilities(r),
		"availabilityRestriction": cmp.Or(restrictions[r.Restriction], "NONE"),
		"availableDataViews": each(r.Views, func(v sru.View) object {
			return object{"identifier": v.ID, "mimeType": v.Type, "deliveryPolicy": policies[v.OnRequest]}
		}),
		"availableLayers":    each(r.Layers, describeLayer),
		"availableLexFields": each(r.Fields, func(f dataview.Field) object { return object{"id": f, "type": f} }),
		"exampleQueries": each(r.Examples, func(e sru.Example) object {
			return object{"query": e.Query, "queryType": e.Type, "description": e.Description}
		}),
		"subResources": c.describeAll(r.Children),
	}
}

func describeLayer(l sru.Layer) object {
	layer := object{"identifier": l.ID, "resultId": l.ResultID, "layerType": l.Type, "encoding": encodings[l.Empty],
		"qualifier": l.Qualifier, "altValueInfo": l.AltInfo, "altValueInfoURI": l.AltURI}
	maps.DeleteFunc(layer, func(_ string, value any) bool { return value == "" })
	return layer
}
