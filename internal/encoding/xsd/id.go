package xsd

import (
	"slices"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

var idType, referenceType = builtins["ID"].builtin, builtins["IDREF"].builtin

// identify notes a valid value if it is an ID, or refers to some.
func (v *validator) identify(x *xmltree.Node, attribute *name, t *simpleType, text string) {
	switch {
	case t.builtin == referenceType || t.item != nil && t.item.builtin == referenceType:
		for id := range items(text) {
			if v.ids[id] == nil && v.spend(100) {
				v.references = append(v.references, reference{id, x})
			}
		}
	case t.builtin != idType:
	case v.ids == nil:
		v.ids = map[string]*xmltree.Node{text: x}
	case v.ids[text] == nil:
		v.ids[text] = x
	case attribute != nil:
		v.duplicate(x, v.ids[text], text)
	default: // libxml2 looks only at attributes
		v.warnf(x, "the ID %s is not the only one of that value; expected a value of its own", quote(text))
	}
}

// danglingReferences warns of those that no keyref has made an error of.
func (v *validator) danglingReferences() {
	for _, r := range v.references {
		if v.ids[r.id] == nil && !slices.Contains(v.unresolved, r.at) && len(v.result.NotValidated) == 0 {
			v.warnf(r.at, "%s refers to nothing; expected the id of an element, such as a <ResourceProxy>", quote(r.id))
		}
	}
}
