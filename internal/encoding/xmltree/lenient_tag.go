package xmltree

import (
	"slices"
	"strings"
)

func (p *parser) startTag() {
	start := p.rest
	p.rest = p.rest[1:]
	f := frame{tag: p.name(), bindings: len(p.bindings), node: p.add()}
	f.node.position = int32(len(start))
	f.node.Attrs = p.attributes()
	f.node.data, f.node.Name = p.resolve(f.tag)
	for i, a := range f.node.Attrs {
		if strings.Contains(a.Name, ":") {
			f.node.Attrs[i].Space, f.node.Attrs[i].Name = p.resolve(a.Name)
		}
	}
	p.deepest = max(p.deepest, len(p.open))
	p.open = append(p.open, f)

	var empty, ended bool
	p.rest, empty = strings.CutPrefix(p.rest, "/")
	p.rest, ended = strings.CutPrefix(p.rest, ">")
	if !ended && p.rest != "" {
		p.violations.Add("a tag is malformed")
	}
	switch {
	case p.shallow && len(p.open) > 2: // the document, the root and a child
		p.readSource(start, f.tag, empty)
	case empty:
		p.closeFrom(len(p.open) - 1)
	case f.node.Name == p.payload:
		p.readPayload(f.tag)
	}
}

// attributes reads up to the end of a tag, and binds the namespaces that it declares.
func (p *parser) attributes() []Attr {
	if cap(p.attrs) < 4 {
		p.attrs = make([]Attr, 0, p.batch())
	}
	for p.skipSpace(); p.rest != "" && isNameStart(p.rest[0]) && p.count <= p.maxNodes && len(p.bindings) <= maxBindings; p.skipSpace() {
		name := p.name()
		value := p.value()
		if name == "xmlns" || strings.HasPrefix(name, "xmlns:") {
			prefix := strings.TrimPrefix(name[len("xmlns"):], ":")
			p.bindings = append(p.bindings, binding{prefix, value})
			if p.exact {
				p.attrs = append(p.attrs, Attr{Declaration, prefix, value})
			}
		} else {
			p.attrs = append(p.attrs, Attr{Name: name, Value: value})
		}
		p.count++
	}
	attrs := slices.Clip(p.attrs)
	p.attrs = p.attrs[len(attrs):]
	return attrs
}

func (p *parser) value() string {
	p.skipSpace()
	var assigned bool
	p.rest, assigned = strings.CutPrefix(p.rest, "=")
	if assigned {
		p.skipSpace()
	}
	if assigned && p.rest != "" && (p.rest[0] == '"' || p.rest[0] == '\'') {
		// A value cannot contain "<", so an unclosed quote affects only its own tag.
		if raw, rest, closed := strings.Cut(p.rest[1:], p.rest[:1]); closed && !strings.Contains(raw, "<") {
			p.rest = rest
			return p.attributeText(raw)
		}
	}
	if p.rest != "" {
		p.violations.Add("a tag is malformed")
	}
	if !assigned {
		return ""
	}
	end := strings.IndexAny(p.rest, " \t\r\n<>")
	if end < 0 {
		end = len(p.rest)
	}
	raw := p.rest[:end]
	p.rest = p.rest[end:]
	return readText(strings.Trim(raw, `"'`), p.violations)
}

func (p *parser) resolve(tag string) (space, name string) {
	prefix, name, _ := strings.Cut(tag, ":")
	if name == "" {
		prefix, name = "", prefix
	}
	space, bound := p.bindings.lookup(prefix)
	if !bound && prefix != "" {
		p.violations.Addf("the prefix %.20q is not bound to a namespace", prefix)
	}
	return space, name
}

func (p *parser) name() string {
	name := p.rest[:nameLength(p.rest)]
	p.rest = p.rest[len(name):]
	return name
}

func (p *parser) skipSpace() {
	for p.rest != "" && p.rest[0] <= ' ' {
		p.rest = p.rest[1:]
	}
}

func nameLength(text string) int {
	for i := range len(text) {
		if c := text[i]; !isNameStart(c) && c != '-' && c != '.' && c != ':' && (c < '0' || c > '9') {
			return i
		}
	}
	return len(text)
}

func isNameStart(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c >= 0x80 }
