package javaclient

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/sru"
)

const (
	descriptionNamespace = "http://clarin.eu/fcs/endpoint-description"
	capabilityPrefix     = "http://clarin.eu/fcs/capability/"
)

// A Description is what the official aggregator learns of an endpoint.
type Description struct {
	Generation sru.Generation
	QueryTypes map[string][]sru.QueryType // the query languages that it offers, by resource PID
	Languages  []string                   // of all resources, each once
}

// A descriptionReader tracks what an endpoint has declared. Unlike the rest of a response, a description
// is read as a tree, so the order of its elements does not matter.
type descriptionReader struct {
	Description
	capabilities []string
	ids          map[string]bool   // of views, layers and fields together
	views        map[string]string // MIME types by ID
	layers       map[string]string
	fields       map[string]string
}

func readDescription(root element) *Description {
	r := descriptionReader{ids: map[string]bool{}}
	r.Generation = sru.Generation(root.requiredAttr("version"))
	r.QueryTypes = map[string][]sru.QueryType{}
	root.enumAttr("version", string(sru.FCS1), string(sru.FCS2))
	for _, capability := range nestedListItems(root, "Capabilities", "Capability") {
		uri := valueOf(capability)
		if !xmltree.IsURI(uri) {
			capability.problem("contains %.80q, which is not a valid URI", uri)
		}
		r.capabilities = append(r.capabilities, uri)
	}
	r.views = r.declare(nestedListItems(root, "SupportedDataViews", "SupportedDataView"), readSupportedView)
	r.layers = r.declare(nestedListItems(root, "SupportedLayers", "SupportedLayer"), readSupportedLayer)
	r.fields = r.declare(nestedListItems(root, "SupportedLexFields", "SupportedLexField"), func(element) {})
	r.checkCapabilities(root)
	r.resources(root)
	if len(r.QueryTypes) == 0 {
		root.problem("needs at least one <Resource>")
	}
	return &r.Description
}

func listItems(parent element, list, item string) (items []element) {
	for _, l := range parent.all(list) {
		items = append(items, l.all(item)...)
	}
	return items
}

// nestedListItems also finds declarations that are nested in a resource, as the client does.
func nestedListItems(parent element, list, item string) (items []element) {
	for n := range parent.node.Children("") {
		child := element{n, parent.doc}
		if n.Name == list && n.Space() == descriptionNamespace {
			items = append(items, child.all(item)...)
		}
		items = append(items, nestedListItems(child, list, item)...)
	}
	return items
}

// declare returns the types of views, layers or fields by their IDs.
func (r *descriptionReader) declare(items []element, read func(element)) map[string]string {
	types := map[string]string{}
	for _, item := range items {
		id := item.requiredAttr("id")
		if r.ids[id] {
			item.problem("has the ID %.40q, which is already in use; IDs must be unique across views, layers and Lex fields", id)
		}
		r.ids[id] = true
		types[id] = item.nonEmpty(valueOf(item))
		read(item)
	}
	return types
}

// valueOf returns all the text in an element. That of a CDATA section does not reach the client's tree.
func valueOf(e element) string { return trim(e.noCDATA().node.Text()) }

func readSupportedView(view element) {
	if id := view.attr("id"); strings.ContainsAny(id, " ,;") {
		view.problem("has the ID %.40q; use no space, comma or semicolon", id)
	}
	view.requiredAttr("delivery-policy")
	view.enumAttr("delivery-policy", "send-by-default", "need-to-request")
}

func readSupportedLayer(layer element) {
	layer.requiredAttr("result-id")
	layer.uriAttr("result-id")
	layer.uriAttr("alt-value-info-uri")
	layer.enumAttr("type", "value", "empty")
}

func (r *descriptionReader) has(capability string) bool {
	return slices.Contains(r.capabilities, capabilityPrefix+capability)
}

func (r *descriptionReader) checkCapabilities(root element) {
	if !r.has("basic-search") {
		root.problem("needs the capability %sbasic-search", capabilityPrefix)
	}
	declared := map[string]bool{}
	for _, mimeType := range r.views {
		if declared[mimeType] {
			root.problem("declares the view %.80q twice", mimeType)
		}
		declared[mimeType] = true
	}
	for _, need := range []struct {
		capability, what string
		satisfied        bool
	}{
		{"basic-search", "the view " + dataview.HitsType, declared[dataview.HitsType]},
		{"advanced-search", "the view " + dataview.AdvancedType, declared[dataview.AdvancedType]},
		{"advanced-search", "<SupportedLayers>", len(r.layers) > 0},
		{"lex-search", "the view " + dataview.LexType, declared[dataview.LexType]},
		{"lex-search", "<SupportedLexFields>", len(r.fields) > 0},
	} {
		if r.has(need.capability) && !need.satisfied {
			root.problem("has the capability %s, and so must declare %s", need.capability, need.what)
		}
	}
}

func (r *descriptionReader) resources(parent element) {
	for _, resource := range listItems(parent, "Resources", "Resource") {
		pid := resource.requiredAttr("pid")
		if r.QueryTypes[pid] != nil {
			resource.problem("has the PID %.80q of another resource; give each resource its own", pid)
		}
		readResourceLabels(resource, pid)
		r.languages(resource, pid)
		r.restriction(resource)
		if resource.all("AvailableDataViews") == nil {
			resource.problem("%.80q needs <AvailableDataViews>", pid)
		}
		resolve(resource.all("AvailableLayers"), r.layers)
		resolve(resource.all("AvailableLexFields"), r.fields)
		r.QueryTypes[pid] = r.queryTypes(resolve(resource.all("AvailableDataViews"), r.views))
		r.resources(resource)
	}
}

func readResourceLabels(resource element, pid string) {
	if resource.all("Title") == nil {
		resource.problem("%.80q needs a <Title>", pid)
	}
	labels := slices.Concat(resource.all("Title"), resource.all("Description"), resource.all("Institution"))
	for _, label := range labels {
		if label.attrIn(xmltree.Namespace, "lang") == "" {
			label.problem("of %.80q needs the attribute xml:lang", pid)
		}
	}
	for _, title := range resource.all("Title") {
		title.nonEmpty(valueOf(title))
	}
}

func (r *descriptionReader) languages(resource element, pid string) {
	languages := listItems(resource, "Languages", "Language")
	if languages == nil {
		resource.problem("%.80q needs a <Language> in <Languages>; use und if it is not known", pid)
	}
	for _, language := range languages {
		if code := valueOf(language); len(code) != 3 {
			language.problem("contains %.40q; use a three-letter ISO 639-3 code", code)
		} else if !slices.Contains(r.Languages, code) {
			r.Languages = append(r.Languages, code)
		}
	}
}

func (r *descriptionReader) restriction(resource element) {
	for _, e := range resource.all("AvailabilityRestriction") {
		switch value := sru.Restriction(valueOf(e)); {
		case value == "":
		case value != sru.AuthOnly && value != sru.PersonalIdentifier:
			e.problem("contains %.40q; use %s or %s", value, sru.AuthOnly, sru.PersonalIdentifier)
		case !r.has("authenticated-search"):
			e.problem("needs the capability %sauthenticated-search", capabilityPrefix)
		}
	}
}

// resolve returns the types that the first of the lists refers to. The client ignores the other lists.
func resolve(lists []element, declared map[string]string) (types []string) {
	if lists == nil {
		return nil
	}
	for id := range strings.FieldsSeq(lists[0].requiredAttr("ref")) {
		if _, ok := declared[id]; !ok {
			lists[0].problem("refers to %.40q, which is not declared; separate IDs with spaces", id)
		}
		types = append(types, declared[id])
	}
	return types
}

// queryTypes depends on a resource's views, not on its layers or fields.
func (r *descriptionReader) queryTypes(views []string) []sru.QueryType {
	types := []sru.QueryType{sru.CQL}
	if r.Generation == sru.FCS2 && r.has("advanced-search") && slices.Contains(views, dataview.AdvancedType) {
		types = append(types, sru.FCSQL)
	}
	if r.Generation == sru.FCS2 && r.has("lex-search") && slices.Contains(views, dataview.LexType) {
		types = append(types, sru.LexCQL)
	}
	return types
}
