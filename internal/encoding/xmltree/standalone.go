package xmltree

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

var attrEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;")

// XML returns n as an element that means the same in any document: it declares its own namespaces,
// states its language, and holds no entities. Unlike [Writer.Copy], it keeps the prefixes of
// attributes, and relies on the strict reader for valid names and characters.
func (n *Node) XML() string {
	var b strings.Builder
	n.write(&b, true)
	return b.String()
}

func (n *Node) write(b *strings.Builder, top bool) {
	if n.IsText() {
		_, _ = markupEscaper.WriteString(b, n.data) // a Builder does not fail
		return
	}
	b.WriteByte('<')
	b.WriteString(n.Name)
	if top || n.Space() != n.Parent.Space() {
		writeAttr(b, "xmlns", n.Space())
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
	for c := range n.Nodes() {
		c.write(b, false)
	}
	b.WriteString("</")
	b.WriteString(n.Name)
	b.WriteByte('>')
}

func (n *Node) writeAttrs(b *strings.Builder) {
	var declared []binding
	for _, a := range n.Attrs {
		switch a.Space {
		case Declaration:
		case "":
			writeAttr(b, a.Name, a.Value)
		case Namespace:
			writeAttr(b, "xml:"+a.Name, a.Value)
		default:
			i := slices.IndexFunc(declared, func(d binding) bool { return d.space == a.Space })
			if i < 0 {
				i = len(declared)
				declared = append(declared, binding{cmp.Or(n.prefix(a.Space), "n"+strconv.Itoa(i)), a.Space})
				writeAttr(b, "xmlns:"+declared[i].prefix, a.Space)
			}
			writeAttr(b, declared[i].prefix+":"+a.Name, a.Value)
		}
	}
}

// prefix returns the innermost prefix that stands for a namespace at n, or "".
func (n *Node) prefix(space string) string {
	if prefix, ok := strings.CutPrefix(space, Unbound); ok {
		return prefix
	}
	hidden := map[string]bool{"": true}
	for ; n != nil; n = n.Parent {
		for _, a := range n.Attrs {
			if a.Space != Declaration {
				continue
			}
			if a.Value == space && !hidden[a.Name] {
				return a.Name
			}
			hidden[a.Name] = true
		}
	}
	return ""
}

func writeAttr(b *strings.Builder, name, value string) {
	b.WriteByte(' ')
	b.WriteString(name)
	b.WriteString(`="`)
	_, _ = attrEscaper.WriteString(b, value) // a Builder does not fail
	b.WriteByte('"')
}
