package sru

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A descriptionWriter declares once what resources have, so that each of them can refer to it.
type descriptionWriter struct {
	*xmltree.Writer
	ids   map[any]string // of each view's type, layer's result id, and field
	taken map[string]bool
}

func writeDescription(out *xmltree.Writer, d *Description) {
	w := descriptionWriter{out, map[any]string{}, map[string]bool{}}
	resources := slices.Collect(d.All())
	w.Start("ed:EndpointDescription", "xmlns:ed", descriptionNamespace, "xmlns:lexfed", extensionNamespace, "version", string(FCS2))
	w.capabilities(resources)
	declare(w, "ed:SupportedDataViews", resources, viewsOf, func(v View, id string) {
		w.Leaf("ed:SupportedDataView", v.Type, "id", id, "delivery-policy", policies[v.OnRequest])
	})
	declare(w, "ed:SupportedLayers", resources, layersOf, func(l Layer, id string) {
		w.Leaf("ed:SupportedLayer", l.Type, "id", id, "result-id", xmltree.StrictURI(l.ResultID), "qualifier", l.Qualifier,
			"alt-value-info", l.AltInfo, "alt-value-info-uri", xmltree.StrictURI(l.AltURI), "type", map[bool]string{true: "empty"}[l.Empty])
	})
	declare(w, "ed:SupportedLexFields", resources, fieldsOf, func(f lexField, id string) {
		w.Leaf("ed:SupportedLexField", string(f), "id", id)
	})
	w.resources(d.Resources)
	w.End()
}

var policies = map[bool]string{false: "send-by-default", true: "need-to-request"}

func (w descriptionWriter) capabilities(resources []*Resource) {
	w.Start("ed:Capabilities")
	w.Leaf("ed:Capability", capabilityPrefix+"basic-search")
	for _, c := range capabilities {
		if slices.ContainsFunc(resources, func(r *Resource) bool { return declares(r, c.queryType) }) {
			w.Leaf("ed:Capability", capabilityPrefix+c.name)
		}
	}
	if slices.ContainsFunc(resources, func(r *Resource) bool { return r.Restriction != "" }) {
		w.Leaf("ed:Capability", capabilityPrefix+"authenticated-search")
	}
	w.End()
}

// A feature is a view, a layer or a field. Features with the same key are declared once.
type feature interface{ identity() (key any, id string) }

type lexField dataview.Field

func (v View) identity() (any, string)     { return [2]string{"view", v.Type}, v.ID }
func (l Layer) identity() (any, string)    { return [2]string{"layer", l.ResultID}, l.ID }
func (f lexField) identity() (any, string) { return f, string(f) }

// viewsOf adds the views that a resource's query languages require.
func viewsOf(r *Resource) []View {
	views := []View{{ID: "hits", Type: dataview.HitsType}}
	if declares(r, FCSQL) {
		views = append(views, View{ID: "adv", Type: dataview.AdvancedType})
	}
	if r.Takes(LexCQL) {
		views = append(views, View{ID: "lex", Type: dataview.LexType})
	}
	return append(views, r.Views...)
}

// layersOf leaves out the layers that cannot be declared. One of them would make CLARIN's client
// reject the whole description, as would Advanced Search without any layer.
func layersOf(r *Resource) []Layer {
	return slices.DeleteFunc(slices.Clone(r.Layers), func(l Layer) bool { return xmltree.IsBlank(l.Type) || l.ResultID == "" })
}

// declares reports whether the description can announce a query language for r.
func declares(r *Resource, t QueryType) bool {
	return r.Takes(t) && (t != FCSQL || len(layersOf(r)) > 0)
}

func fieldsOf(r *Resource) []lexField {
	var fields []lexField
	if r.Takes(LexCQL) {
		fields = append(fields, lexField(dataview.Lemma))
	}
	for _, f := range r.Fields {
		fields = append(fields, lexField(f))
	}
	return fields
}

func declare[F feature](w descriptionWriter, name string, resources []*Resource, of func(*Resource) []F, write func(f F, id string)) {
	before := len(w.ids)
	for _, r := range resources {
		for _, f := range of(r) {
			key, wanted := f.identity()
			if w.ids[key] != "" {
				continue
			}
			if len(w.ids) == before {
				w.Start(name)
				defer w.End()
			}
			id := xmltree.Name(cmp.Or(wanted, "id"))
			for n := 2; w.taken[id]; n++ {
				id = xmltree.Name(wanted + "-" + strconv.Itoa(n))
			}
			w.ids[key], w.taken[id] = id, true
			write(f, id)
		}
	}
}

func refer[F feature](w descriptionWriter, name string, features []F) {
	var ids []string
	for _, f := range features {
		if key, _ := f.identity(); !slices.Contains(ids, w.ids[key]) {
			ids = append(ids, w.ids[key])
		}
	}
	if ids != nil {
		w.Leaf(name, "", "ref", strings.Join(ids, " "))
	}
}

func (w descriptionWriter) resources(resources []Resource) {
	if len(resources) == 0 {
		return
	}
	w.Start("ed:Resources")
	for i := range resources {
		w.resource(&resources[i])
	}
	w.End()
}

func (w descriptionWriter) resource(r *Resource) {
	w.Start("ed:Resource", "pid", xmltree.URI(r.PID))
	w.names("ed:Title", r.Title, r.PID)
	w.names("ed:Description", r.Description, "")
	w.names("ed:Institution", r.Institution, "")
	optional(w.Writer, "ed:LandingPageURI", xmltree.URI(r.LandingPage))
	allLanguages := w.languages(r.Languages)
	optional(w.Writer, "ed:AvailabilityRestriction", string(r.Restriction))
	refer(w, "ed:AvailableDataViews", viewsOf(r))
	refer(w, "ed:AvailableLayers", layersOf(r))
	refer(w, "ed:AvailableLexFields", fieldsOf(r))
	for _, example := range r.Examples {
		w.Start("ed:ExampleQuery", "type", string(cmp.Or(example.Type, CQL)))
		w.Leaf("ed:Query", example.Query)
		w.names("ed:Description", example.Description, example.Query)
		w.End()
	}
	w.resources(r.Children)
	optional(w.Writer, "lexfed:AllLanguages", allLanguages)
	optional(w.Writer, "lexfed:Licence", r.Licence)
	if r.Size > 0 {
		w.Leaf("lexfed:Size", strconv.Itoa(r.Size))
	}
	for _, e := range r.Expansions {
		w.Leaf("lexfed:RelationModifier", string(e))
	}
	optional(w.Writer, "lexfed:HeadwordCase", string(r.HeadwordCase))
	if r.Scan {
		w.Leaf("lexfed:Scan", string(dataview.Lemma))
	}
	for _, field := range r.Facets {
		w.Leaf("lexfed:Facet", string(field))
	}
	optional(w.Writer, "lexfed:Via", strings.Join(r.Via, " "))
	w.End()
}

// languages writes only the codes that ISO 639-3 has, since CLARIN's validator fails any other.
// If it leaves one out, such as that of a family, it returns the whole list.
func (w descriptionWriter) languages(languages []string) (all string) {
	var codes, standard []string
	for _, lang := range languages {
		code := cmp.Or(langcode.ISO3(lang), langcode.Undetermined)
		codes = append(codes, code)
		if langcode.IsISO6393(code) {
			standard = append(standard, code)
		}
	}
	if len(standard) < len(codes) {
		all = strings.Join(codes, " ")
	}
	if standard == nil {
		standard = []string{langcode.Undetermined}
	}
	w.Start("ed:Languages")
	for _, code := range standard {
		w.Leaf("ed:Language", code)
	}
	w.End()
	return all
}

// names writes English first. FCS requires it, so another language is used if there is no English.
func (w descriptionWriter) names(element string, names Names, otherwise string) {
	english := names.In("en")
	if xmltree.IsBlank(english) {
		english = otherwise
	}
	optional(w.Writer, element, english, "xml:lang", "en")
	for _, lang := range slices.Sorted(maps.Keys(names)) {
		if tag := langcode.Short(lang); tag == lang && tag != "en" && tag != "" {
			optional(w.Writer, element, names[lang], "xml:lang", tag)
		}
	}
}
