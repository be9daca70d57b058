package rdf

import (
	"iter"
	"slices"
)

// A Graph is a set of triples that keeps the order in which they were added.
// Its zero value is empty and ready for use.
type Graph struct {
	ids      map[Term]int32
	vertices []vertex
	subjects []int32
	triples  map[[3]int32]struct{}
}

type vertex struct {
	term    Term
	line    int
	out, in []edge
}

type edge struct{ predicate, other int32 }

// Add adds a triple, unless the graph has it.
func (g *Graph) Add(t Triple) {
	if g.ids == nil {
		g.ids = map[Term]int32{}
		g.triples = map[[3]int32]struct{}{}
	}
	s, p, o := g.id(t.Subject), g.id(iri(t.Predicate)), g.id(t.Object)
	if _, known := g.triples[[3]int32{s, p, o}]; known {
		return
	}
	g.triples[[3]int32{s, p, o}] = struct{}{}
	subject := &g.vertices[s]
	object := &g.vertices[o]
	if subject.out == nil {
		subject.line = t.Line
		g.subjects = append(g.subjects, s)
	}
	subject.out = append(subject.out, edge{p, o})
	if t.Object.Kind != Literal {
		object.in = append(object.in, edge{p, s})
	}
}

func (g *Graph) id(t Term) int32 {
	id, known := g.ids[t]
	if !known {
		id = int32(len(g.vertices))
		g.ids[t] = id
		g.vertices = append(g.vertices, vertex{term: t})
	}
	return id
}

// Node returns the node of a term, or the zero Node if no triple has that term.
func (g *Graph) Node(t Term) Node {
	if id, known := g.ids[t]; known {
		return Node{g, id}
	}
	return Node{}
}

// Reset empties the graph, and keeps its tables for the next triples.
func (g *Graph) Reset() {
	clear(g.ids)
	clear(g.triples)
	g.vertices = g.vertices[:0]
	g.subjects = g.subjects[:0]
}

// Len returns the number of triples.
func (g *Graph) Len() int { return len(g.triples) }

// Subjects yields each node that is the subject of a triple.
func (g *Graph) Subjects() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, id := range g.subjects {
			if !yield(Node{g, id}) {
				return
			}
		}
	}
}

// A Node is a term in a graph. Nodes are comparable. The zero Node has no term and no edges,
// so that look-ups can be chained.
type Node struct {
	g  *Graph
	id int32
}

var noVertex vertex

func (n Node) vertex() *vertex {
	if n.g == nil {
		return &noVertex
	}
	return &n.g.vertices[n.id]
}

// Term returns the term of n.
func (n Node) Term() Term { return n.vertex().term }

// Line returns the line of the first triple with the subject n, or 0.
func (n Node) Line() int { return n.vertex().line }

// Out yields the predicate and object of each triple with the subject n.
func (n Node) Out() iter.Seq2[string, Node] { return n.follow(n.vertex().out) }

// In yields the predicate and subject of each triple with the object n, unless n is a literal.
func (n Node) In() iter.Seq2[string, Node] { return n.follow(n.vertex().in) }

// objectList is the objects that a subject has for one predicate.
type objectList struct {
	predicate string
	objects   []Node
}

// properties groups [Node.Out] by predicate, in the order of their first use.
func (n Node) properties() (lists []objectList) {
	for predicate, object := range n.Out() {
		i := slices.IndexFunc(lists, func(l objectList) bool { return l.predicate == predicate })
		if i < 0 {
			i = len(lists)
			lists = append(lists, objectList{predicate: predicate})
		}
		lists[i].objects = append(lists[i].objects, object)
	}
	return lists
}

func (n Node) follow(edges []edge) iter.Seq2[string, Node] {
	return func(yield func(string, Node) bool) {
		for _, e := range edges {
			if !yield(n.g.vertices[e.predicate].term.Value, Node{n.g, e.other}) {
				return
			}
		}
	}
}
