package dataview

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

var errEmpty = errors.New("the record has no content")

// Decode reads the XML of a record, and returns it with a description of each protocol violation.
//
// A record that is not in the FCS schema gives its text, and an entry if its elements are
// named like Lex fields. Only a record in which nothing can be read gives an error.
func Decode(xml string) (r Record, violations []string, err error) {
	var d decoder
	switch root := xmltree.Parse(xml, &d.violations); {
	case root == nil:
		d.Text = plainText(xml)
	case root.Name == "Resource":
		d.resource(root)
	default:
		d.foreign(root)
	}
	d.complete()
	if len(d.Text) == 0 && d.Ref == "" && len(d.Views) == 0 {
		return Record{}, d.violations, errEmpty
	}
	return d.Record, d.violations, nil
}

type decoder struct {
	Record
	keyValue   *Entry
	violations xmltree.Violations
}

// resource reads a Resource or a ResourceFragment. The views of either may hold the hit.
func (d *decoder) resource(n *xmltree.Node) {
	d.PID = cmp.Or(d.PID, n.Attr("pid"))
	for fragment := range n.Children("ResourceFragment") {
		d.resource(fragment)
	}
	for view := range n.Children("DataView") {
		d.view(view)
	}
	d.Ref = cmp.Or(d.Ref, n.Attr("ref"))
}

// view detects a view by its content, because its MIME type and namespace vary.
func (d *decoder) view(view *xmltree.Node) {
	content, mime := view.Child(""), view.Attr("type")
	switch result := view.Child("Result"); {
	case isKeyValue(result):
		d.keyValue = readKeyValue(result, &d.violations)
	case result != nil && (strings.Contains(mime, "hits") || result.Child("Hit") != nil):
		d.addText(readHits(result))
	case view.Child("kwic") != nil:
		d.addText(readKWIC(view.Child("kwic")))
	case view.Child("kw") != nil:
		d.addText(readKWIC(view))
	case view.Child("Entry").Child("Field") != nil && d.Entry == nil:
		d.Entry = readLex(view.Child("Entry"), &d.violations)
	case view.Child("Advanced") != nil && d.Layers == nil:
		d.Layers = readAdvanced(view.Child("Advanced"), &d.violations)
	case content != nil || view.Value() != "" || view.Attr("ref") != "":
		d.Views = append(d.Views, passThrough(view))
	}
}

// addText joins the texts of several fragments. One that is sent in two views counts once.
func (d *decoder) addText(text Text) {
	switch {
	case len(d.Text) == 0:
		d.Text = text
	case len(text) > 0 && !sameWords(d.Text, text):
		d.Text = append(d.Text.with(Span{Text: " … "}), text...)
	}
}

func sameWords(a, b Text) bool {
	letters := func(t Text) string { return strings.Join(strings.Fields(t.String()), "") }
	return len(a) < 100 && letters(a) == letters(b)
}

// passThrough keeps a view that is not part of the model. If it has several root elements, the view becomes their
// parent.
func passThrough(view *xmltree.Node) View {
	v := View{Type: view.Attr("type"), Ref: view.Attr("ref"), Text: view.Prose()}
	if elements := slices.Collect(view.Children("")); len(elements) == 1 {
		v.XML = markup(elements[0])
	} else if len(elements) > 1 {
		v.XML = markup(view)
	}
	return v
}

func markup(n *xmltree.Node) string {
	var w xmltree.Writer
	w.Copy(n)
	return string(w.Bytes)
}

func (d *decoder) foreign(root *xmltree.Node) {
	var e Entry
	for n := range root.Children("") {
		if f, ok := ParseField(n.Name); ok {
			e.read(f, Value{Text: n.Prose()})
		}
	}
	d.Entry = e.orNil()
	d.Views = []View{{Type: "application/xml", Text: root.Prose(), XML: markup(root)}}
}

// complete derives the text and the entry from the other views, if they were not sent.
func (d *decoder) complete() {
	d.Entry = cmp.Or(d.Entry, d.keyValue)
	if d.Entry == nil {
		d.Entry = d.Text.entry()
	} else if hit := slices.IndexFunc(d.Text, func(s Span) bool { return s.Hit }); hit >= 0 && d.Entry.orNil() == nil {
		d.Entry.Add(Lemma, Value{Text: d.Text[hit].Text})
	}
	switch {
	case len(d.Text) > 0:
	case d.Entry != nil:
		d.Text = d.Entry.Summary().trim()
	case d.Layers != nil:
		d.Text = d.Layers[0].text()
	case d.Views != nil:
		d.Text = plainText(slices.MaxFunc(d.Views, func(a, b View) int { return len(a.Text) - len(b.Text) }).Text)
	}
	if d.Entry != nil {
		d.Entry = d.Entry.orNil()
	}
}

func plainText(text string) Text { return Text{{Text: text}}.trim() }
