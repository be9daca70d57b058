package dataview

import (
	"slices"
	"strconv"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An Encoder writes the records of one response, in which no id may occur twice.
// The zero value is ready for use.
type Encoder struct {
	// Deprecated: UnitOnRoot has no effect. The root element of an Advanced view always has the unit.
	UnitOnRoot bool

	writer  xmltree.Writer
	records int
	ids     map[string]bool // those in views that are passed through
}

// Append appends r as an FCS Resource to b. A record with an entry needs no text of its own.
func (e *Encoder) Append(b []byte, r *Record) []byte {
	e.records++
	w := &e.writer
	w.Bytes = b
	w.Start("fcs:Resource", "xmlns:fcs", Namespace, "pid", xmltree.URI(r.PID))
	w.Start("fcs:ResourceFragment", "ref", xmltree.URI(r.Ref))

	w.Start("fcs:DataView", "type", HitsType)
	writeHits(w, r.shownText())
	w.End()
	if r.Entry != nil && r.Entry.orNil() != nil {
		w.Start("fcs:DataView", "type", LexType)
		writeLex(w, r.Entry, "r"+strconv.Itoa(e.records)+".")
		w.End()
	}
	if layers := writable(r.Layers); len(layers) > 0 {
		w.Start("fcs:DataView", "type", AdvancedType)
		writeAdvanced(w, layers)
		w.End()
	}
	for _, view := range r.Views {
		e.writeView(w, view)
	}
	w.End()
	w.End()
	return w.Bytes
}

// shownText is never blank: CLARIN's client drops a whole response for one empty Hits view.
func (r *Record) shownText() Text {
	text := r.Text
	if text == nil && r.Entry != nil {
		text = r.Entry.Summary()
	}
	switch {
	case slices.ContainsFunc(text, func(s Span) bool { return !xmltree.IsBlank(s.Text) }):
		return text
	case !xmltree.IsBlank(r.Ref):
		return Text{{Text: r.Ref}}
	}
	return Text{{Text: "…"}}
}

// writeView gives a view the one element in a namespace of its own that the schema demands.
func (e *Encoder) writeView(w *xmltree.Writer, view View) {
	if !xmltree.IsMIMEType(view.Type) {
		view.Type = "application/xml"
	}
	w.Start("fcs:DataView", "type", view.Type, "ref", xmltree.URI(view.Ref))
	defer w.End()
	root := xmltree.Parse(view.XML, new(xmltree.Violations))
	if root == nil || root.Space() == "" || root.Space() == Namespace {
		w.Start("view:Content", "xmlns:view", "urn:lexfed:view")
		defer w.End()
	}
	if root == nil {
		w.Text(view.Text)
		return
	}
	if e.ids == nil {
		e.ids = map[string]bool{}
	}
	e.dropRepeatedIDs(root)
	w.Copy(root)
}

func (e *Encoder) dropRepeatedIDs(n *xmltree.Node) {
	n.Attrs = slices.DeleteFunc(n.Attrs, func(a xmltree.Attr) bool {
		if a.Space != xmltree.Namespace || a.Name != "id" {
			return false
		}
		repeated := e.ids[a.Value] || recordPrefix.MatchString(a.Value)
		e.ids[a.Value] = true
		return repeated
	})
	for child := range n.Children("") {
		e.dropRepeatedIDs(child)
	}
}
