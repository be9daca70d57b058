package xmltree

import "strings"

// Split is [ParseExact] for the root element and the start tags of its children only. The text of
// each child is its own source without the end tag, which can be parsed or split in turn. Only tags
// of a child's name count towards its end, so that a syntax error in one child cannot reach the next.
func Split(text string) *Node {
	p := parser{rest: text, exact: true, shallow: true, maxNodes: MaxNodes, violations: new(Violations)}
	return p.parse()
}

// readSource keeps the source of the open element, which is at the start of text, as its content.
func (p *parser) readSource(text, tag string, empty bool) {
	closed := empty || p.skipContent(tag)
	p.add().data = text[:len(text)-len(p.rest)]
	if closed {
		p.closeFrom(len(p.open) - 1)
	}
	if closed && !empty {
		p.until(len("</"), ">")
	}
}

// skipContent skips to the end tag of the open element that has this name, and reports whether there is one.
func (p *parser) skipContent(tag string) bool {
	for depth := 1; ; {
		start := strings.IndexByte(p.rest, '<')
		if start < 0 {
			p.rest = ""
			return false
		}
		p.rest = p.rest[start:]
		switch markup := p.rest[1:]; {
		case strings.HasPrefix(markup, "!--"):
			p.until(len("<!--"), "-->")
		case strings.HasPrefix(markup, "![CDATA["):
			p.until(len("<![CDATA["), "]]>")
		case startsWithName(markup, tag):
			end := strings.IndexAny(markup, "<>")
			if end >= 0 && markup[end] == '>' && markup[end-1] != '/' {
				depth++
			}
			p.rest = markup
		case strings.HasPrefix(markup, "/") && startsWithName(markup[1:], tag):
			depth--
			if depth == 0 {
				return true
			}
			p.rest = markup
		default:
			p.rest = markup
		}
	}
}

func startsWithName(text, name string) bool {
	return strings.HasPrefix(text, name) && nameLength(text) == len(name)
}
