package ranking

import (
	"cmp"
	"slices"
)

// A splitEntry is the parts of one hit.
type splitEntry struct {
	senses []*part
	rest   *part
}

// size counts the senses that have a definition, all senses, and the values of those.
func (e splitEntry) size() (size [3]int) {
	for _, p := range e.senses {
		size[0] += min(len(p.definitions), 1)
		size[1]++
		size[2] += len(p.values)
	}
	return size
}

// mainEntriesFirst returns the entries of a word by resource, in the order of the resources' first hits. Within a
// resource, the largest entry is the main one: the first may be a rare homograph.
func mainEntriesFirst(hits []Hit, positions []int) []splitEntry {
	entries := make([]splitEntry, len(positions))
	firstHits := map[string]int{}
	for i, position := range slices.Backward(positions) {
		entries[i].senses, entries[i].rest = split(&hits[position], position)
		firstHits[hits[position].Resource] = position
	}
	slices.SortStableFunc(entries, func(a, b splitEntry) int {
		x, y := &hits[a.rest.hit], &hits[b.rest.hit]
		if x.Resource != y.Resource {
			return firstHits[x.Resource] - firstHits[y.Resource]
		}
		sizeA, sizeB := a.size(), b.size()
		return cmp.Or(slices.Compare(sizeB[:], sizeA[:]), x.Parts.Rank-y.Parts.Rank)
	})
	return entries
}

// A senseNode is a merged sense, and its sub-senses.
type senseNode struct {
	*cluster
	depth    int
	defined  bool
	score    float64
	place    int // the best in any resource
	children []*senseNode
}

// orderSenses returns clusters in reading order, each followed by its sub-senses. The senses that they are made of are
// listed by resource, main entry first.
//
// Each resource adds 1/n to the score of its nth sense. So agreement counts, but two dictionaries' third senses
// do not displace the first of either.
func orderSenses(clusters []*cluster, senses []*part) []*senseNode {
	nodes := make(map[*part]*senseNode, len(senses))
	for _, c := range clusters {
		node := &senseNode{cluster: c, depth: c.parts[0].depth, place: len(senses)}
		for _, p := range c.parts {
			nodes[p] = node
			node.depth = min(node.depth, p.depth)
			node.defined = node.defined || p.definitions != nil
		}
	}
	var root senseNode
	attached := make(map[*senseNode]bool, len(clusters))
	places := map[string]int{}
	for i, p := range senses {
		node := nodes[p]
		if p.depth == 0 {
			places[p.resource]++
		}
		node.count(p, places[p.resource]+p.depth)
		if p.depth == node.depth && !attached[node] {
			parent := cmp.Or(nodes[parentOf(senses, i)], &root)
			parent.children = append(parent.children, node)
			attached[node] = true
		}
	}
	slices.SortStableFunc(root.children, func(a, b *senseNode) int {
		return cmp.Or(cmp.Compare(b.tier(), a.tier()), cmp.Compare(b.score, a.score), a.place-b.place, len(a.children)-len(b.children), a.length()-b.length())
	})
	return root.appendDescendants(make([]*senseNode, 0, len(clusters)), 0)
}

// count ignores the translations of a defined sense: a bilingual dictionary's order says little.
func (n *senseNode) count(p *part, place int) {
	if n.defined && p.definitions == nil {
		return
	}
	n.score += 1 / float64(max(place, 1))
	n.place = min(n.place, place)
}

// length is that of the shortest definition, or 0.
func (n *senseNode) length() (shortest int) {
	for _, p := range n.parts {
		if p.definitions != nil && (shortest == 0 || len(p.definitions[0].Text) < shortest) {
			shortest = len(p.definitions[0].Text)
		}
	}
	return shortest
}

// tier is higher for a sense that has a definition.
func (n *senseNode) tier() int {
	if n.defined {
		return 1
	}
	return 0
}

// parentOf returns the sense of the same entry under which senses[i] stands, or nil.
func parentOf(senses []*part, i int) *part {
	p := senses[i]
	for j := i - 1; p.depth > 0 && j >= 0 && senses[j].hit == p.hit; j-- {
		if senses[j].depth < p.depth {
			return senses[j]
		}
	}
	return nil
}

func (n *senseNode) appendDescendants(list []*senseNode, depth int) []*senseNode {
	for _, child := range n.children {
		child.depth = depth
		list = child.appendDescendants(append(list, child), depth+1)
	}
	return list
}
