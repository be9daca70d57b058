package dmlex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A resource holds what entries need from outside themselves.
type resource struct {
	out       *input.Sink
	lang      string
	targets   []string
	headwords map[string]string // by the ids of entries and senses
	classes   map[string]string // descriptions of part-of-speech tags
	links     map[string][]link
	parents   map[string]string // of sub-senses
}

type link struct {
	field  dataview.Field
	target string
}

func (r *resource) collect(n *xmltree.Node, isEntry bool) {
	// What XML has in attributes of the resource comes by as values of their own in JSON.
	property := func(name string) string {
		if n.Name == name {
			return n.Text()
		}
		return n.Parent.Attr(name)
	}
	info := &r.out.Info
	r.lang, info.Title = cmp.Or(r.lang, property("langCode")), cmp.Or(info.Title, property("title"))
	info.Homepage = cmp.Or(info.Homepage, input.WebURL(property("uri")))
	switch {
	case isEntry:
		r.headwords[get(n, "id")] = get(n, "headword")
		for sense := range all(n, "sense") {
			r.headwords[get(sense, "id")] = get(n, "headword")
		}
	case is(n, "translationLanguage"):
		r.targets = append(r.targets, only(n, "langCode"))
	case is(n, "partOfSpeechTag"):
		r.classes[get(n, "tag")] = get(n, "description")
	case is(n, "relation"):
		r.collectRelation(n)
	}
}

func (r *resource) collectRelation(n *xmltree.Node) {
	members := slices.Collect(all(n, "member"))
	for _, from := range members {
		for _, to := range members {
			source := get(from, "ref")
			target := get(to, "ref")
			role := strings.ToLower(get(to, "role"))
			switch {
			case from == to, source == "", target == "":
			case strings.HasPrefix(role, "super") && strings.HasPrefix(get(from, "role"), "sub"):
				r.parents[source] = target
				fallthrough
			default:
				r.links[source] = append(r.links[source], link{fieldOf(get(n, "type"), role), target})
			}
		}
	}
}

// fieldOf goes by the usual names, since each resource defines its own relations and roles.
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
