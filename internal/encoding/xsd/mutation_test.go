package xsd_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

var (
	seed  = flag.Uint64("seed", 1, "of the comparisons with xmllint")
	scale = flag.Int("scale", 1, "multiplies the cases that are compared with xmllint")
)

func random() *rand.Rand { return rand.New(rand.NewPCG(*seed, 0)) }

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// An editable is an element of a valid record, which has either text or children.
type editable struct {
	space, name, text string
	attrs             []xmltree.Attr
	children          []*editable
	parent            *editable
}

// edit returns a copy of x and adds it and its descendants to all.
func edit(x *xmltree.Node, parent *editable, all *[]*editable) *editable {
	e := &editable{space: x.Space(), name: x.Name, attrs: slices.Clone(x.Attrs), parent: parent}
	*all = append(*all, e)
	for child := range x.Children("") {
		e.children = append(e.children, edit(child, e, all))
	}
	if e.children == nil {
		e.text = x.Text()
	}
	return e
}

func (e *editable) write(w *xmltree.Writer) {
	w.Bytes = fmt.Appendf(w.Bytes, "<%s xmlns=%q", e.name, e.space)
	for i, a := range e.attrs {
		switch a.Space {
		case "":
		case xmltree.Namespace:
			a.Name = "xml:" + a.Name
		default:
			w.Bytes = fmt.Appendf(w.Bytes, " xmlns:n%d=%q", i, a.Space)
			a.Name = fmt.Sprintf("n%d:%s", i, a.Name)
		}
		w.Bytes = fmt.Appendf(w.Bytes, ` %s="%s"`, a.Name, escape(a.Value))
	}
	w.Bytes = append(w.Bytes, '>')
	w.Text(e.text)
	for _, child := range e.children {
		child.write(w)
	}
	w.Bytes = fmt.Appendf(w.Bytes, "</%s>", e.name)
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;").Replace

func (e *editable) set(a xmltree.Attr) {
	e.attrs = append(slices.DeleteFunc(e.attrs, func(old xmltree.Attr) bool { return old.Space == a.Space && old.Name == a.Name }), a)
}

var (
	oddValues = []string{"", " ", "x", "not a value", "-1", "12.5", "1e3", "true", "TRUE", "2016", "2016-02-30", "2016-02-29", "16-1-1",
		"2016-05-23T10:00:00", "12:00:00", "Unknown", "unknown", "Resource", "http://a b/%zz", "a:b c:d", "http://a/#b#c", "ü", "de-AT", "1.2"}
	oddAttributes = []xmltree.Attr{{Name: "bogus"}, {Name: "ref"}, {Name: "id"}, {Name: "ComponentId"}, {Space: "urn:other", Name: "a"},
		{Space: xmltree.Namespace, Name: "lang"}, {Space: xmltree.Namespace, Name: "base"}, {Space: envelope, Name: "ref"},
		{Space: envelope, Name: "ComponentId"}, {Space: envelope, Name: "bogus"}, {Space: instanceAttrs, Name: "nil"}, {Space: instanceAttrs, Name: "type"}}
)

const (
	envelope      = "http://www.clarin.eu/cmd/1"
	instanceAttrs = "http://www.w3.org/2001/XMLSchema-instance"
)

// mutate makes one change below the root, and says which.
func mutate(r *rand.Rand, all []*editable) string {
	e, other := pick(r, all[1:]...), pick(r, all...)
	siblings := &e.parent.children
	at := slices.Index(*siblings, e)
	value := pick(r, oddValues...)
	if r.IntN(4) == 0 && len(other.attrs) > 0 {
		value = pick(r, other.attrs...).Value
	}
	kind := pick(r, "drop", "double", "swap", "rename", "namespace", "empty", "text", "text", "add attribute", "attribute", "drop attribute")
	switch {
	case kind == "drop":
		*siblings = slices.Delete(*siblings, at, at+1)
	case kind == "double":
		*siblings = slices.Insert(*siblings, at, e)
	case kind == "swap" && at > 0:
		(*siblings)[at-1], (*siblings)[at] = e, (*siblings)[at-1]
	case kind == "rename":
		e.name = pick(r, other.name, pick(r, *siblings...).name, e.name+"x")
	case kind == "namespace":
		e.space = pick(r, "", envelope, other.space)
	case kind == "empty":
		e.text, e.children = "", nil
	case kind == "text":
		e.text = value
	case kind == "add attribute":
		a := pick(r, oddAttributes...)
		e.set(xmltree.Attr{Space: a.Space, Name: a.Name, Value: value})
		kind += " " + a.Name
	case kind == "attribute" && len(e.attrs) > 0:
		e.attrs[r.IntN(len(e.attrs))].Value = value
	case kind == "drop attribute" && len(e.attrs) > 0:
		e.attrs = e.attrs[1:]
	default:
		return mutate(r, all)
	}
	return fmt.Sprintf("%s at <%s> with %q", kind, e.name, value)
}

func TestMutatedRecordsGetTheVerdictOfXmllint(t *testing.T) {
	t.Parallel()
	var valid, total int
	for schema, records := range labelledRecords(t) {
		records = slices.DeleteFunc(records, func(r labelled) bool { return r.verdict != "valid" })
		if len(records) == 0 {
			continue
		}
		t.Run(filepath.Base(schema), func(t *testing.T) {
			r := random()
			var documents, changes []string
			for range 60 * *scale {
				file := pick(r, records...).file
				var all []*editable
				root := edit(xmltree.Parse(string(read(t, file)), new(xmltree.Violations)), nil, &all)
				change := mutate(r, all)
				var w xmltree.Writer
				root.write(&w)
				documents = append(documents, string(w.Bytes))
				changes = append(changes, filepath.Base(file)+": "+change)
			}
			valid += agree(t, schema, documents, func(i int) string { return changes[i] })
			total += len(documents)
		})
	}
	t.Logf("%d of %d mutants are valid", valid, total)
	if valid < total/10 || valid > total*9/10 {
		t.Error("the mutants test only one verdict")
	}
}
