package sru

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/lexcql"
)

// A Description is what an endpoint says about itself.
type Description struct {
	Title       Names      `json:"title,omitempty"`
	Description Names      `json:"description,omitempty"`
	Resources   []Resource `json:"resources"`

	// Only a [Client] sets these.
	Protocol Protocol `json:"protocol"`
	Flaws    []string `json:"flaws,omitempty"`
}

// A Resource is a dictionary, a corpus, or a collection of them. Its children inherit nothing.
type Resource struct {
	PID         string   `json:"pid"` // empty if this stands for a whole endpoint that names no resources
	Title       Names    `json:"title"`
	Description Names    `json:"description,omitempty"`
	Institution Names    `json:"institution,omitempty"`
	LandingPage string   `json:"landingPage,omitempty"`
	Languages   []string `json:"languages,omitempty"` // ISO 639-3

	Restriction Restriction      `json:"restriction,omitempty"`
	QueryTypes  []QueryType      `json:"queryTypes,omitempty"` // those it takes besides CQL
	Views       []View           `json:"views,omitempty"`
	Layers      []Layer          `json:"layers,omitempty"`
	Fields      []dataview.Field `json:"fields,omitempty"` // none if it takes LexCQL but does not list them
	Examples    []Example        `json:"examples,omitempty"`
	Children    []Resource       `json:"children,omitempty"`

	// These are extensions of Lexfed's.
	Licence string   `json:"licence,omitempty"`
	Size    int      `json:"size,omitempty"` // in entries or tokens, if known
	Via     []string `json:"via,omitempty"`  // the IDs of the aggregators through which it is reached

	// Expansions are the relation modifiers that it answers with the term's own hits first, and [Response.Related].
	Expansions []lexcql.Expansion `json:"expansions,omitempty"`

	// HeadwordCase says whether the capitals of a dictionary's headwords tell words apart.
	HeadwordCase dataview.HeadwordCase `json:"headwordCase,omitempty"`

	// Scan says that a [Scanner] lists its headwords, in the order of the first of its languages.
	Scan bool `json:"scan,omitempty"`

	// Facets are the fields by which it counts hits on request.
	Facets []dataview.Field `json:"facets,omitempty"`
}

// A Restriction says who may search a resource. Without one, anybody may.
type Restriction string

// The restrictions of FCS.
const (
	AuthOnly           Restriction = "authOnly"           // any logged-in user
	PersonalIdentifier Restriction = "personalIdentifier" // users whose ID the endpoint receives
)

// A View is a data view that a resource offers. Throughout an endpoint, a type has one ID.
type View struct {
	ID        string `json:"id"`
	Type      string `json:"type"`
	OnRequest bool   `json:"onRequest,omitempty"`
}

// A Layer is a level of annotation that can be searched with FCS-QL.
type Layer struct {
	ID        string `json:"id"`
	ResultID  string `json:"resultId"` // the ID of the layer in a record
	Type      string `json:"type"`     // text, lemma, pos, orth, norm, phonetic or x-…
	Qualifier string `json:"qualifier,omitempty"`
	Empty     bool   `json:"empty,omitempty"` // it has segments, but no values
	AltInfo   string `json:"altInfo,omitempty"`
	AltURI    string `json:"altUri,omitempty"`

	// DeclaredType is word or token, if the endpoint has that in place of text. Only a [Client] sets it.
	DeclaredType string `json:"declaredType,omitempty"`
}

// standardLayerType returns text for its other names, which endpoints and the specification's own examples use.
func standardLayerType(name string) string {
	if name == "word" || name == "token" {
		return "text"
	}
	return name
}

// matches reports whether a name in a query may mean l.
func (l Layer) matches(name fcsql.Layer) bool {
	return l.Type == standardLayerType(name.Identifier) && (name.Qualifier == "" || l.Qualifier == name.Qualifier)
}

// An Example is a query that has hits.
type Example struct {
	Query       string    `json:"query"`
	Type        QueryType `json:"type"`
	Description Names     `json:"description,omitempty"`
}

// Names holds one text in several languages, by the shortest tag of each: "en", not "eng".
type Names map[string]string

// In returns the text in a language, or else in English, or else in some other.
func (n Names) In(lang string) string {
	if text, ok := n[lang]; ok {
		return text
	}
	if text, ok := n["en"]; ok || len(n) == 0 {
		return text
	}
	return n[slices.Min(slices.Collect(maps.Keys(n)))]
}

// Takes reports whether r supports a query language.
func (r *Resource) Takes(t QueryType) bool { return t == CQL || slices.Contains(r.QueryTypes, t) }

// Lacks returns a layer that a query names and r does not have, or "" if there is none.
func (r *Resource) Lacks(q *fcsql.Query) string {
	for _, wanted := range q.Layers() {
		if !slices.ContainsFunc(r.Layers, func(l Layer) bool { return l.matches(wanted) }) {
			return wanted.String()
		}
	}
	return ""
}

// LayerName returns the name under which the endpoint of r declares a layer, such as text for word.
// A name that it declares, or has no layer for, is returned as it is.
func (r *Resource) LayerName(wanted fcsql.Layer) fcsql.Layer {
	var declared []string
	for _, l := range r.Layers {
		if l.matches(wanted) {
			declared = append(declared, cmp.Or(l.DeclaredType, l.Type))
		}
	}
	if declared != nil && !slices.Contains(declared, wanted.Identifier) {
		wanted.Identifier = declared[0]
	}
	return wanted
}

// View returns the view that r offers under a MIME type.
func (r *Resource) View(mimeType string) (View, bool) {
	for _, v := range r.Views {
		if v.Type == mimeType {
			return v, true
		}
	}
	return View{}, false
}

// All yields every resource, each before its children.
func (d *Description) All() iter.Seq[*Resource] {
	return func(yield func(*Resource) bool) { walk(d.Resources, yield) }
}

func walk(resources []Resource, yield func(*Resource) bool) bool {
	for i := range resources {
		if !yield(&resources[i]) || !walk(resources[i].Children, yield) {
			return false
		}
	}
	return true
}

// expansions returns those that any resource supports.
func (d *Description) expansions() (all []lexcql.Expansion) {
	for r := range d.All() {
		for _, e := range r.Expansions {
			if !slices.Contains(all, e) {
				all = append(all, e)
			}
		}
	}
	return all
}
