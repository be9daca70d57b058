package ranking

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// A cluster is the senses of different resources that are considered the same.
type cluster struct {
	parts     []*part
	resources map[string]bool     // nil while it has one part
	ids       map[string][]string // the concepts of its senseRefs, by scheme
	linkedBy  string
}

type linker struct {
	of    map[*part]*cluster
	order map[*part]int
}

func link(lemma string, senses []*part, concordance *Concordance) []*cluster {
	l := linker{make(map[*part]*cluster, len(senses)), make(map[*part]int, len(senses))}
	first := map[string]*part{}
	for i, p := range senses {
		l.of[p] = &cluster{parts: []*part{p}}
		l.order[p] = i
		for _, v := range p.values {
			if v.field != dataview.SenseRef {
				continue
			}
			if id := concordance.concept(senseID(*v.Value)); id != "" {
				l.of[p].addID(id)
				first[id] = cmp.Or(first[id], p)
				l.join(first[id], p, "senseRef")
			}
		}
	}
	votes := compareSenses(lemma, senses)
	l.joinByText(votes)
	l.joinMainSenses(votes)
	var clusters []*cluster
	for _, p := range senses {
		if c := l.of[p]; c.parts[0] == p {
			slices.SortFunc(c.parts, func(a, b *part) int { return l.order[a] - l.order[b] })
			clusters = append(clusters, c)
		}
	}
	return clusters
}

func (c *cluster) addID(id string) {
	scheme, _, _ := strings.Cut(id, ":")
	if c.ids == nil {
		c.ids = map[string][]string{}
	}
	if !slices.Contains(c.ids[scheme], id) && len(c.ids[scheme]) < 20 {
		c.ids[scheme] = append(c.ids[scheme], id)
	}
}

// contradicts is true if an authority has given the two different IDs.
func (c *cluster) contradicts(other *cluster) bool {
	for _, s := range schemes {
		ours, theirs := c.ids[s.name], other.ids[s.name]
		if ours != nil && theirs != nil && !slices.ContainsFunc(ours, func(id string) bool { return slices.Contains(theirs, id) }) {
			return true
		}
	}
	return false
}

func (c *cluster) sharesResource(other *cluster) bool {
	if len(c.parts) < len(other.parts) {
		c, other = other, c
	}
	if len(c.parts) == 1 {
		return c.parts[0].resource == other.parts[0].resource
	}
	return slices.ContainsFunc(other.parts, func(p *part) bool { return c.resources[p.resource] })
}

// join merges the clusters of two senses into the earlier one, unless they share a resource.
func (l linker) join(a, b *part, by string) {
	into, from := l.of[a], l.of[b]
	if into.sharesResource(from) {
		return
	}
	if l.order[from.parts[0]] < l.order[into.parts[0]] {
		into, from = from, into
	}
	if into.resources == nil {
		into.resources = map[string]bool{into.parts[0].resource: true}
	}
	for _, p := range from.parts {
		l.of[p], into.resources[p.resource] = into, true
	}
	for _, ids := range from.ids {
		for _, id := range ids {
			into.addID(id)
		}
	}
	into.parts = append(into.parts, from.parts...)
	into.linkedBy = by
}
