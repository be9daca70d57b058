package dcat

import (
	"bufio"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/rdf"
)

// A syntax writes to a [bufio.Writer], which remembers any error.
type syntax interface {
	start()
	resource(*node)
	end()
}

// quote serves all three syntaxes, since every escape that encoding/json writes is one of Turtle's.
func quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

// format writes an IRI or a literal as Turtle and N-Triples do.
func (t term) format(name func(string) string) string {
	switch {
	case t.iri != "":
		return "<" + t.iri + ">"
	case t.lang != "":
		return quote(t.text) + "@" + t.lang
	case t.datatype != "":
		return quote(t.text) + "^^" + name(t.datatype)
	}
	return quote(t.text)
}

type turtle struct{ *bufio.Writer }

func (w turtle) start() {
	for _, prefix := range slices.Sorted(maps.Keys(namespaces)) {
		fmt.Fprintf(w, "@prefix %s: <%s> .\n", prefix, namespaces[prefix])
	}
}

func (w turtle) resource(n *node) {
	fmt.Fprintf(w, "\n<%s> ", n.iri)
	w.properties(n, " ;\n    ")
	fmt.Fprint(w, " .\n")
}

func (w turtle) properties(n *node, separator string) {
	fmt.Fprint(w, "a ", n.class)
	for _, p := range n.properties {
		before := separator + p.name + " "
		for _, object := range p.objects {
			if object.node == nil {
				fmt.Fprint(w, before, object.format(func(name string) string { return name }))
			} else {
				fmt.Fprint(w, before, "[ ")
				w.properties(object.node, " ; ")
				fmt.Fprint(w, " ]")
			}
			before = ", "
		}
	}
}

func (turtle) end() {}

type ntriples struct {
	*bufio.Writer
	blanks int
}

func expand(name string) string {
	prefix, local, _ := strings.Cut(name, ":")
	return "<" + namespaces[prefix] + local + ">"
}

func (*ntriples) start()             {}
func (*ntriples) end()               {}
func (w *ntriples) resource(n *node) { w.triples("<"+n.iri+">", n) }

func (w *ntriples) triples(subject string, n *node) {
	fmt.Fprintln(w, subject, "<"+rdf.NS+"type>", expand(n.class), ".")
	for _, p := range n.properties {
		for _, object := range p.objects {
			if object.node == nil {
				fmt.Fprintln(w, subject, expand(p.name), object.format(expand), ".")
				continue
			}
			w.blanks++
			label := "_:b" + strconv.Itoa(w.blanks)
			fmt.Fprintln(w, subject, expand(p.name), label, ".")
			w.triples(label, object.node)
		}
	}
}

// jsonLD gives every property a list, so that a script need not tell one value from many.
type jsonLD struct {
	*bufio.Writer
	separator string
}

func (w *jsonLD) start() {
	context, _ := json.Marshal(namespaces)
	fmt.Fprintf(w, `{"@context":%s,"@graph":[`, context)
}

func (w *jsonLD) resource(n *node) {
	fmt.Fprintln(w, w.separator)
	w.node(n)
	w.separator = ","
}

func (w *jsonLD) end() { fmt.Fprint(w, "\n]}\n") }

func (w *jsonLD) node(n *node) {
	if fmt.Fprint(w, "{"); n.iri != "" {
		fmt.Fprintf(w, `"@id":%s,`, quote(n.iri))
	}
	fmt.Fprintf(w, `"@type":%q`, n.class)
	for _, p := range n.properties {
		fmt.Fprintf(w, `,%q:[`, p.name)
		for i, object := range p.objects {
			if i > 0 {
				fmt.Fprint(w, ",")
			}
			w.term(object)
		}
		fmt.Fprint(w, "]")
	}
	fmt.Fprint(w, "}")
}

func (w *jsonLD) term(t term) {
	switch {
	case t.node != nil:
		w.node(t.node)
	case t.iri != "":
		fmt.Fprintf(w, `{"@id":%s}`, quote(t.iri))
	case t.lang != "":
		fmt.Fprintf(w, `{"@value":%s,"@language":%q}`, quote(t.text), t.lang)
	case t.datatype != "":
		fmt.Fprintf(w, `{"@value":%s,"@type":%q}`, quote(t.text), t.datatype)
	default:
		fmt.Fprint(w, quote(t.text))
	}
}
