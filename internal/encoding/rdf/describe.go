package rdf

import (
	"errors"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// ErrTooLarge is the cause when a description exceeds the size that was allowed.
var ErrTooLarge = errors.New("the description is too large")

// Describe returns an rdf:RDF element with the triples of n, and of each object for which include
// is true, and so on. It leaves out the rare predicate that cannot be written as an XML name.
func Describe(n Node, include func(predicate string, object Node) bool, maxSize int) (string, error) {
	d := description{blanks: map[Node]string{}, prefixes: map[string]string{NS: "rdf"}, declarations: []string{"xmlns:rdf", NS}}
	queue := []Node{n}
	queued := map[Node]bool{n: true}
	for i := 0; i < len(queue); i++ {
		d.Start("rdf:Description", d.reference("rdf:about", queue[i])...)
		for predicate, object := range queue[i].Out() {
			d.property(predicate, object)
			if len(d.Bytes) > maxSize {
				return "", ErrTooLarge
			}
			if len(object.vertex().out) > 0 && !queued[object] && include(predicate, object) {
				queue = append(queue, object)
				queued[object] = true
			}
		}
		d.End()
	}
	var root xmltree.Writer
	root.Start("rdf:RDF", d.declarations...)
	root.Bytes = append(root.Bytes, d.Bytes...)
	root.End()
	return string(root.Bytes), nil
}

type description struct {
	xmltree.Writer
	blanks       map[Node]string
	prefixes     map[string]string // by namespace
	declarations []string
}

// reference returns the attribute that names n. Blank nodes are renumbered, so that the
// result does not depend on the syntax they came from.
func (d *description) reference(attribute string, n Node) []string {
	if t := n.Term(); t.Kind == IRI {
		if t.Value == "" {
			t.Value = "#" // the writer leaves out what is empty
		}
		return []string{attribute, t.Value}
	}
	if d.blanks[n] == "" {
		d.blanks[n] = "b" + strconv.Itoa(len(d.blanks)+1)
	}
	return []string{"rdf:nodeID", d.blanks[n]}
}

func (d *description) property(predicate string, object Node) {
	name := d.qualified(predicate)
	switch t := object.Term(); {
	case name == "":
	case t.Kind == Literal:
		d.Leaf(name, t.Value, "xml:lang", t.Lang, "rdf:datatype", t.Datatype)
	default:
		d.Leaf(name, "", d.reference("rdf:resource", object)...)
	}
}

// qualified returns a prefixed name for a predicate, or "". Its local part is in ASCII, as XML
// parsers disagree about the other letters.
func (d *description) qualified(predicate string) string {
	namespace := strings.TrimRightFunc(predicate, func(c rune) bool { return c < 0x80 && (isNameChar(c) || c == '.') })
	local := strings.TrimLeft(predicate[len(namespace):], "0123456789.-")
	namespace = predicate[:len(predicate)-len(local)]
	if local == "" || namespace == "" || isReserved(predicate) || predicate == NS+"li" || predicate == NS+"Description" {
		return ""
	}
	if d.prefixes[namespace] == "" {
		d.prefixes[namespace] = "ns" + strconv.Itoa(len(d.prefixes))
		d.declarations = append(d.declarations, "xmlns:"+d.prefixes[namespace], namespace)
	}
	return d.prefixes[namespace] + ":" + local
}
