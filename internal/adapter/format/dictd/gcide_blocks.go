package dictd

import (
	"regexp"
	"strings"
)

// A block is a paragraph of a GCIDE article, or a numbered part of one.
type block struct {
	indent int
	text   string
}

// isQuotation holds for what is indented further than any sense.
func (b block) isQuotation() bool { return b.indent >= 8 && !letteredSense.MatchString(b.text) }

func (b block) isNote() bool {
	return strings.HasPrefix(b.text, "Note:") || strings.HasPrefix(b.text, "Usage:")
}

var (
	sourceTag = regexp.MustCompile(`^\[[^\]]*(?:Webster|WordNet|Century|PJC|RDH|AS\]|JG\]|GG\]|CM\]|MW10|RP\])[^\]]*\]?`)
	// A cross-reference such as "See {Osier}, n. (a)." is also broken before its letter, but goes on with punctuation.
	letteredSense = regexp.MustCompile(`^\([a-z]\)(?: +[^ .,;&+)\]]|$)`)
	nextHeadword  = regexp.MustCompile(`^(?:-?[\pL\d][^ .,;:\\{]* ?){1,4}$`)
)

// blocks returns the paragraphs of an article without the tags that name their source.
func blocks(text string) []block {
	var p paragraphs
	for raw := range strings.SplitSeq(text, "\n") {
		line := strings.TrimSpace(raw)
		p.addLine(line, strings.Index(raw, line))
	}
	p.end()
	return p.all
}

type paragraphs struct {
	all    []block
	lines  []string // of the current paragraph
	indent int
	// The keys of the next article are listed after the last source tag.
	inKeys bool
}

func (p *paragraphs) addLine(line string, indent int) {
	if p.inKeys && nextHeadword.MatchString(line) {
		return
	}
	p.inKeys = false
	switch {
	case line == "":
		p.end()
	case line[0] == '[' && sourceTag.MatchString(line):
		p.end()
		p.addAfterTag(strings.TrimSpace(sourceTag.ReplaceAllString(line, "")), indent)
	case p.startsSense(line, indent):
		p.end()
		p.extend(line, indent)
	default:
		p.extend(line, indent)
	}
}

func (p *paragraphs) startsSense(line string, indent int) bool {
	if line[0] == '(' {
		return indent >= 3 && letteredSense.MatchString(line)
	}
	if _, numbered := cutNumber(line); !numbered || indent != 3 {
		return false
	}
	// A line of an etymology may start with the number of a root.
	above := strings.Join(p.lines, "")
	return strings.HasPrefix(line, "1.") || !strings.Contains(above, `\`) || strings.Count(above, "[") <= strings.Count(above, "]")
}

// addAfterTag handles text on the line of a source tag, which continues an earlier paragraph.
func (p *paragraphs) addAfterTag(text string, indent int) {
	last := len(p.all) - 1
	switch {
	case text == "":
	case nextHeadword.MatchString(text):
		p.inKeys = true
	case strings.HasPrefix(text, "--"), text[0] == '{':
		p.extend(text, min(indent, 3))
	case last < 0 || p.all[last].isQuotation():
		p.extend("Note: "+text, indent)
	default:
		p.extend(p.all[last].text+" "+text, p.all[last].indent)
		p.all = p.all[:last]
	}
}

func (p *paragraphs) extend(line string, indent int) {
	if len(p.lines) == 0 {
		p.indent = indent
	}
	p.lines = append(p.lines, line)
}

func (p *paragraphs) end() {
	if len(p.lines) > 0 {
		p.all = append(p.all, block{p.indent, strings.Join(p.lines, " ")})
		p.lines = p.lines[:0]
	}
}
