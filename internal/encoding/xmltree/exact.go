package xmltree

import "strings"

// ParseExact is [Parse] for a well-formed document whose values must be those that a strict parser
// reads. Text that is escaped twice stays so, tabs and line ends in attributes become spaces, and
// namespace declarations are kept as attributes.
func ParseExact(text string, violations *Violations) *Node {
	p := parser{rest: text, exact: true, maxNodes: MaxNodes, violations: violations}
	return p.parse()
}

// MayDiffer reports whether [Parse] and [ParseExact] may find different values in a well-formed
// text, other than by the tabs and line ends in attributes.
func MayDiffer(text string) bool {
	for rest, found := text, true; found; {
		_, rest, found = strings.Cut(rest, "&")
		if !found {
			break
		}
		if after, ok := strings.CutPrefix(rest, "amp;"); ok && looksEscaped(after) || strings.HasPrefix(rest, "#") {
			return true
		}
	}
	// Neither search starts with "<", which is too common to be fast.
	return strings.Contains(text, "?>") || strings.Contains(text, "![CDATA[") ||
		strings.Contains(text, "\r") && strings.Count(text, "\r") != strings.Count(text, "\r\n")
}

var (
	lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")
	blanks   = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ", "\t", " ")
)

func (p *parser) text(raw string) string {
	if !p.exact {
		return readText(raw, p.violations)
	}
	raw = p.section(raw)
	if strings.Contains(raw, "&") {
		return unescape(raw, nil)
	}
	return raw
}

// section reads the text of a CDATA section.
func (p *parser) section(raw string) string {
	if !p.exact {
		return strings.Map(dropControl, raw)
	}
	if strings.Contains(raw, "\r") {
		return lineEnds.Replace(raw)
	}
	return raw
}

func (p *parser) attributeText(raw string) string {
	if p.exact && strings.ContainsAny(raw, "\t\r\n") {
		raw = blanks.Replace(raw)
	}
	return p.text(raw)
}
