package dataview

import (
	"cmp"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// The draft that proposed the key-value view fixed no namespace.
const keyValueNamespace = "http://textplus.org/fcs/dataview/kv"

// KeyValue returns an entry in the key-value view of the first LexFCS draft, which has no senses.
func (e *Entry) KeyValue() View {
	var w xmltree.Writer
	w.Start("Result", "xmlns", keyValueNamespace)
	for f, values := range e.All() {
		for i := 0; i < len(values); {
			label := values[i].Type
			w.Start("Entry")
			w.Leaf("Name", cmp.Or(label, string(f)), "type", string(f))
			for ; i < len(values) && values[i].Type == label; i++ {
				w.Leaf("Value", values[i].Text)
			}
			w.End()
		}
	}
	w.End()
	return View{Type: KeyValueType, XML: string(w.Bytes)}
}

func isKeyValue(result *xmltree.Node) bool { return result.Child("Entry").Child("Name") != nil }

// readKeyValue keeps a key's label, such as the name of a tag set, as the type of its values.
func readKeyValue(result *xmltree.Node, violations *xmltree.Violations) *Entry {
	var e Entry
	for pair := range result.Children("Entry") {
		name := pair.Child("Name")
		label := name.Value()
		f, known := ParseField(cmp.Or(name.Attr("type"), label))
		if !known {
			violations.Addf("the Lex field %.40q is unknown", cmp.Or(name.Attr("type"), label))
			continue
		}
		if same, _ := ParseField(label); same == f {
			label = ""
		}
		for value := range pair.Children("Value") {
			e.read(f, Value{Text: value.Value(), Type: label})
		}
	}
	return &e
}
