package dmlex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A resource holds the declarations that entries refer to.
type resource struct {
	out             *input.Sink
	lang            string
	targets         []string
	headwords       map[string]string // by entry or sense ID
	posDescriptions map[string]string // descriptions of part-of-speech tags
	links           map[string][]link
	parents         map[string]string // of sub-senses
}

type link struct {
	field  dataview.Field
	target string
}

func (r *resource) collect(n *xmltree.Node, isEntry bool) {
	// The resource's properties are attributes in XML, but separate values in JSON.
	resourceProperty := func(name string) string {
		if n.Name == name {
			return n.Text()
		}
		return n.Parent.Attr(name)
	}
	info := &r.out.Info
	r.lang = cmp.Or(r.lang, resourceProperty("langCode"))
	info.Title = cmp.Or(info.Title, resourceProperty("title"))
	info.Homepage = cmp.Or(info.Homepage, input.WebURL(resourceProperty("uri")))
	switch {
	case isEntry:
		r.headwords[property(n, "id")] = property(n, "headword")
		for sense := range objects(n, "sense") {
			r.headwords[property(sense, "id")] = property(n, "headword")
		}
	case hasType(n, "translationLanguage"):
		r.targets = append(r.targets, soleProperty(n, "langCode"))
	case hasType(n, "partOfSpeechTag"):
		r.posDescriptions[property(n, "tag")] = property(n, "description")
	case hasType(n, "relation"):
		r.collectRelation(n)
	}
}

func (r *resource) collectRelation(n *xmltree.Node) {
	members := slices.Collect(objects(n, "member"))
	for _, from := range members {
		for _, to := range members {
			source := property(from, "ref")
			target := property(to, "ref")
			role := strings.ToLower(property(to, "role"))
			switch {
			case from == to, source == "", target == "":
			case strings.HasPrefix(role, "super") && strings.HasPrefix(property(from, "role"), "sub"):
				r.parents[source] = target
				fallthrough
			default:
				r.links[source] = append(r.links[source], link{fieldOf(property(n, "type"), role), target})
			}
		}
	}
}

// fieldOf relies on conventional names, since each resource defines its own relations and roles.
func fieldOf(relation, role string) dataview.Field {
	relation = strings.ToLower(relation)
	switch {
	case strings.Contains(relation, "synonym"):
		return dataview.Synonym
	case strings.Contains(relation, "antonym"):
		return dataview.Antonym
	case role == "whole", role == "holonym":
		return dataview.Holonym
	case role == "part", role == "meronym":
		return dataview.Meronym
	case role == "broader", role == "hypernym":
		return dataview.Hypernym
	case role == "narrower", role == "hyponym":
		return dataview.Hyponym
	}
	return dataview.Related
}
