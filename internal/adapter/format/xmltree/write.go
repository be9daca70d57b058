package xmltree

import (
	"cmp"
	"slices"
	"strings"
)

var (
	textEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
	attrEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;")
)

// XML returns n as an element that means the same in any document: it declares its own namespaces,
// states its language, and holds no entities.
func (n *Node) XML() string {
	var b strings.Builder
	n.write(&b, true)
	return b.String()
}

func (n *Node) write(b *strings.Builder, top bool) {
	if n.IsText() {
		_, _ = textEscaper.WriteString(b, n.Data) // a Builder does not fail
		return
	}
	b.WriteByte('<')
	b.WriteString(n.Name)
	if top || n.Space != n.Parent.Space {
		writeAttr(b, "xmlns", n.Space)
	}
	if top && n.Attr("lang") == "" && n.Lang() != "" {
		writeAttr(b, "xml:lang", n.Lang())
	}
	n.writeAttrs(b)
	if n.First == nil {
		b.WriteString("/>")
		return
	}
	b.WriteByte('>')
	for c := n.First; c != nil; c = c.Next {
		c.write(b, false)
	}
	b.WriteString("</")
	b.WriteString(n.Name)
	b.WriteByte('>')
}

func (n *Node) writeAttrs(b *strings.Builder) {
	declared := []string{"", "xml"}
	for _, a := range n.Attrs {
		if a.declares() {
			continue
		}
		if !slices.Contains(declared, a.Prefix) {
			declared = append(declared, a.Prefix)
			// Files leave it to their DTD to bind a prefix.
			writeAttr(b, "xmlns:"+a.Prefix, cmp.Or(n.namespace(a.Prefix), "urn:x-unbound:"+a.Prefix))
		}
		writeAttr(b, qualified(a.Prefix, a.Name), a.Value)
	}
}

func (a Attr) declares() bool { return a.Prefix == "xmlns" || a.Prefix == "" && a.Name == "xmlns" }

func qualified(prefix, name string) string {
	if prefix == "" {
		return name
	}
	return prefix + ":" + name
}

func writeAttr(b *strings.Builder, name, value string) {
	b.WriteByte(' ')
	b.WriteString(name)
	b.WriteString(`="`)
	_, _ = attrEscaper.WriteString(b, value) // a Builder does not fail
	b.WriteByte('"')
}
