package rdf

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Writer streams resources as Turtle, N-Triples or JSON-LD. It writes a blank node in the place
// where it is used, so each must be the object of one triple only. IRIs must be valid as they are.
type Writer struct {
	out        *bufio.Writer // remembers any error
	format     string
	namespaces map[string]string // by prefix
	names      map[string]string // by IRI
	count      int               // of the blank nodes in N-Triples, and of the resources in JSON-LD
}

// NewWriter starts a document in the format ttl, nt or jsonld. The namespaces, which are given by
// their prefixes, abbreviate predicates, classes and datatypes.
func NewWriter(out io.Writer, format string, namespaces map[string]string) (*Writer, error) {
	w := &Writer{out: bufio.NewWriterSize(out, 64<<10), format: format, namespaces: namespaces, names: map[string]string{}}
	switch format {
	case "ttl":
		for _, prefix := range slices.Sorted(maps.Keys(namespaces)) {
			w.print("@prefix ", prefix, ": <", namespaces[prefix], "> .\n")
		}
	case "nt":
		w.namespaces = nil
	case "jsonld":
		context, _ := json.Marshal(namespaces) // cannot fail for strings
		w.print(`{"@context":`, string(context), `,"@graph":[`)
	default:
		return nil, fmt.Errorf("the format %q is not supported; use ttl, nt or jsonld", format)
	}
	return w, nil
}

// Write writes the triples of a resource that has an IRI, and those of its blank nodes.
func (w *Writer) Write(n Node) error {
	switch w.format {
	case "ttl":
		w.print("\n", w.term(n.Term()), " ")
		w.turtle(n, " ;\n    ")
		w.print(" .\n")
	case "nt":
		w.nTriples(w.term(n.Term()), n)
	case "jsonld":
		w.separate(w.count, ",")
		w.count++
		w.print("\n")
		w.jsonObject(n)
	}
	_, err := w.out.Write(nil)
	return err
}

// Close ends the document.
func (w *Writer) Close() error {
	if w.format == "jsonld" {
		w.print("\n]}\n")
	}
	return w.out.Flush()
}

func (w *Writer) print(parts ...string) {
	for _, part := range parts {
		_, _ = w.out.WriteString(part) // Write and Close report the error
	}
}

// separate writes the separator before each item of a list but the first.
func (w *Writer) separate(index int, separator string) {
	if index > 0 {
		w.print(separator)
	}
}

// name returns the IRI of a predicate, class or datatype, with a prefix if there is one for it.
func (w *Writer) name(iri string) string {
	if name, known := w.names[iri]; known {
		return name
	}
	name := iri
	if w.format != "jsonld" {
		name = "<" + iri + ">"
	}
	for prefix, namespace := range w.namespaces {
		if local, ok := strings.CutPrefix(iri, namespace); ok && isXMLName(local) && !strings.HasSuffix(local, ".") {
			name = prefix + ":" + local
		}
	}
	w.names[iri] = name
	return name
}

// quote serves all three syntaxes, since every escape that encoding/json writes is one of Turtle's.
func quote(text string) string {
	quoted, _ := json.Marshal(text) // cannot fail for a string
	return string(quoted)
}

// term returns an IRI or a literal as Turtle and N-Triples write it.
func (w *Writer) term(t Term) string {
	switch {
	case t.Kind == IRI:
		return "<" + t.Value + ">"
	case t.Lang != "":
		return quote(t.Value) + "@" + t.Lang
	case t.Datatype != "":
		return quote(t.Value) + "^^" + w.name(t.Datatype)
	}
	return quote(t.Value)
}

func (w *Writer) turtle(n Node, separator string) {
	for i, p := range n.properties() {
		w.separate(i, separator)
		if p.predicate == Type {
			w.print("a ")
		} else {
			w.print(w.name(p.predicate), " ")
		}
		for j, object := range p.objects {
			w.separate(j, ", ")
			switch t := object.Term(); {
			case t.Kind == Blank:
				w.print("[ ")
				w.turtle(object, " ; ")
				w.print(" ]")
			case t.Kind == IRI && p.predicate == Type:
				w.print(w.name(t.Value))
			default:
				w.print(w.term(t))
			}
		}
	}
}

func (w *Writer) nTriples(subject string, n Node) {
	for _, p := range n.properties() {
		for _, object := range p.objects {
			if t := object.Term(); t.Kind != Blank {
				w.print(subject, " ", w.name(p.predicate), " ", w.term(t), " .\n")
				continue
			}
			w.count++
			label := "_:b" + strconv.Itoa(w.count)
			w.print(subject, " ", w.name(p.predicate), " ", label, " .\n")
			w.nTriples(label, object)
		}
	}
}

// jsonObject gives every property a list, so that a script need not tell one value from many.
func (w *Writer) jsonObject(n Node) {
	members := 0
	w.print("{")
	if t := n.Term(); t.Kind == IRI {
		w.print(`"@id":`, quote(t.Value))
		members++
	}
	for i, p := range n.properties() {
		w.separate(members+i, ",")
		if class := p.objects[0].Term(); p.predicate == Type && len(p.objects) == 1 && class.Kind == IRI {
			w.print(`"@type":"`, w.name(class.Value), `"`)
			continue
		}
		w.print(`"`, w.name(p.predicate), `":[`)
		for j, object := range p.objects {
			w.separate(j, ",")
			w.jsonValue(object)
		}
		w.print("]")
	}
	w.print("}")
}

func (w *Writer) jsonValue(n Node) {
	switch t := n.Term(); {
	case t.Kind == Blank:
		w.jsonObject(n)
	case t.Kind == IRI:
		w.print(`{"@id":`, quote(t.Value), "}")
	case t.Lang != "":
		w.print(`{"@value":`, quote(t.Value), `,"@language":"`, t.Lang, `"}`)
	case t.Datatype != "":
		w.print(`{"@value":`, quote(t.Value), `,"@type":"`, w.name(t.Datatype), `"}`)
	default:
		w.print(quote(t.Value))
	}
}
