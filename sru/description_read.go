package sru

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/lexcql"
)

// A descriptionReader resolves the references from resources to what their endpoint declares.
type descriptionReader struct {
	violations *xmltree.Violations
	queryTypes []QueryType
	views      declarations[View]
	layers     declarations[Layer]
	fields     declarations[dataview.Field]
	pids       map[string]bool
}

type declarations[T comparable] struct {
	all  []T
	byID map[string]T
}

func (d *declarations[T]) add(id string, value T) {
	if d.byID == nil {
		d.byID = map[string]T{}
	}
	d.all = append(d.all, value)
	d.byID[id] = value
}

func (d *declarations[T]) resolve(available *xmltree.Node, violations *xmltree.Violations) []T {
	var values []T
	for id := range strings.FieldsFuncSeq(available.Attr("ref"), func(r rune) bool { return r <= ' ' || r == ',' }) {
		var unusable T
		if value, ok := d.byID[id]; !ok {
			violations.Addf("%s refers to %.40q, which is not declared", available.Name, id)
		} else if value != unusable && len(values) < 256 && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return values
}

func readDescription(ed *xmltree.Node, violations *xmltree.Violations) []Resource {
	r := descriptionReader{violations: violations, pids: map[string]bool{}}
	for n := range ed.Child("Capabilities").Children("Capability") {
		for _, c := range capabilities {
			if strings.HasSuffix(strings.TrimSuffix(n.Value(), "/"), c.name) {
				r.queryTypes = append(r.queryTypes, c.queryType)
			}
		}
	}
	for n := range ed.Child("SupportedDataViews").Children("") {
		r.views.add(n.Attr("id"), View{n.Attr("id"), n.Value(), n.Attr("delivery-policy") == policies[true]})
	}
	for n := range ed.Child("SupportedLayers").Children("") {
		r.layers.add(n.Attr("id"), r.layer(n))
	}
	for n := range ed.Child("SupportedLexFields").Children("") {
		field, known := dataview.ParseField(cmp.Or(n.Value(), n.Attr("id")))
		r.fields.add(n.Attr("id"), field)
		if !known && !strings.HasPrefix(n.Value(), "x-") {
			violations.Addf("the Lex field %.40q is unknown", n.Value())
		}
	}
	return r.resources(ed)
}

func (r *descriptionReader) layer(n *xmltree.Node) Layer {
	l := Layer{
		ID: n.Attr("id"), ResultID: cmp.Or(n.Attr("result-id"), n.Attr("id")), Type: standardLayerType(n.Value()), Qualifier: n.Attr("qualifier"),
		Empty: n.Attr("type") == "empty", AltInfo: n.Attr("alt-value-info"), AltURI: n.Attr("alt-value-info-uri"),
	}
	if declared := n.Value(); declared != l.Type {
		r.violations.Addf("the layer type %q should be %q", declared, l.Type)
		l.DeclaredType = declared
	}
	return l
}

// resources reads the children of an element. A resource without a usable PID is replaced by its children.
func (r *descriptionReader) resources(parent *xmltree.Node) []Resource {
	var resources []Resource
	for n := range parent.Child("Resources").Children("Resource") {
		pid := n.Attr("pid")
		if pid == "" || r.pids[pid] {
			r.violations.Addf("a resource's PID %.80q is empty or used twice", pid)
			resources = append(resources, r.resources(n)...)
			continue
		}
		r.pids[pid] = true
		resources = append(resources, r.resource(n))
	}
	return resources
}

func (r *descriptionReader) resource(n *xmltree.Node) Resource {
	resource := readResourceInfo(n, n.Attr("pid"), r.violations)
	resource.Views = r.views.resolve(n.Child("AvailableDataViews"), r.violations)
	resource.Layers = r.layers.resolve(n.Child("AvailableLayers"), r.violations)
	resource.Fields = r.fields.resolve(n.Child("AvailableLexFields"), r.violations)
	r.resolveQueryTypes(&resource)

	resource.Restriction = Restriction(n.Child("AvailabilityRestriction").Value())
	if !slices.Contains([]Restriction{"", AuthOnly, PersonalIdentifier}, resource.Restriction) {
		r.violations.Addf("the restriction %.40q is unknown", resource.Restriction)
		resource.Restriction = AuthOnly
	}
	for e := range n.Children("ExampleQuery") {
		if query := e.Child("Query").Value(); query != "" {
			resource.Examples = append(resource.Examples, Example{query, QueryType(cmp.Or(e.Attr("type"), string(CQL))), readNames(e, "Description")})
		}
	}
	resource.Licence = n.Child("Licence").Prose()
	resource.Size, _ = strconv.Atoi(n.Child("Size").Value())
	if via := n.Child("Via").Value(); via != "" {
		resource.Via = strings.Fields(via)
	}
	for modifier := range n.Children("RelationModifier") {
		resource.Expansions = append(resource.Expansions, lexcql.Expansion(modifier.Value()))
	}
	resource.HeadwordCase = dataview.HeadwordCase(n.Child("HeadwordCase").Value())
	resource.Scan = n.Child("Scan").Value() == string(dataview.Lemma)
	for facet := range n.Children("Facet") {
		resource.Facets = append(resource.Facets, dataview.Field(facet.Value()))
	}
	resource.Children = r.resources(n)
	return resource
}

// resolveQueryTypes finds which of its endpoint's capabilities apply to a resource. One that has the view of a
// capability but lists no layers or fields is assumed to have all of them.
func (r *descriptionReader) resolveQueryTypes(resource *Resource) {
	if _, advanced := resource.View(dataview.AdvancedType); advanced && resource.Layers == nil {
		resource.Layers = r.layers.all
	}
	if resource.Layers != nil && slices.Contains(r.queryTypes, FCSQL) {
		resource.QueryTypes = append(resource.QueryTypes, FCSQL)
	}
	_, lex := resource.View(dataview.LexType)
	if lex && resource.Fields == nil {
		resource.Fields = slices.DeleteFunc(slices.Clone(r.fields.all), func(f dataview.Field) bool { return f == "" })
	}
	// Drafts of LexFCS declare no fields, and the first has no view of its own.
	draft := r.fields.all == nil && resource.Layers == nil
	if (lex || draft || resource.Fields != nil) && slices.Contains(r.queryTypes, LexCQL) {
		resource.QueryTypes = append(resource.QueryTypes, LexCQL)
	}
}

// readResourceInfo reads what legacy FCS and its successors have in common.
func readResourceInfo(n *xmltree.Node, pid string, violations *xmltree.Violations) Resource {
	resource := Resource{
		PID: pid, Title: readNames(n, "Title"), Description: readNames(n, "Description"),
		Institution: readNames(n, "Institution"), LandingPage: n.Child("LandingPageURI").Value(),
	}
	if resource.Title["en"] == "" && n != nil {
		violations.Addf("the resource %.80q has no English title", pid)
	}
	if resource.Title == nil {
		resource.Title = Names{"en": pid}
	}
	for _, language := range listedLanguages(n) {
		code := langcode.ISO3(language)
		if code != language {
			violations.Addf("the language %.40q is not an ISO 639-3 code", language)
		}
		if code != "" && !slices.Contains(resource.Languages, code) {
			resource.Languages = append(resource.Languages, code)
		}
	}
	return resource
}

// listedLanguages prefers Lexfed's extension, which also has the codes that FCS does not allow.
func listedLanguages(resource *xmltree.Node) (languages []string) {
	if all := resource.Child("AllLanguages").Value(); all != "" {
		return strings.Fields(all)
	}
	for language := range resource.Child("Languages").Children("") {
		languages = append(languages, language.Value())
	}
	return languages
}

func readNames(parent *xmltree.Node, element string) Names {
	var names Names
	for n := range parent.Children(element) {
		lang := cmp.Or(langcode.Short(n.Attr("lang")), langcode.Undetermined)
		text := n.Prose()
		if text == "" || names[lang] != "" {
			continue
		}
		if names == nil {
			names = Names{}
		}
		names[lang] = text
	}
	return names
}
