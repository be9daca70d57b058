package curate

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An edit gives an element another text.
type edit struct {
	element *xmltree.Node
	text    string
}

// maxTrials is how many edits are validated one by one, once they have failed together.
const maxTrials = 50

// normalised returns a record with the suggested values, but for those that its XSD refuses.
func (e *examination) normalised(original []byte) []byte {
	slices.SortFunc(e.edits, func(a, b edit) int { return a.element.Offset(e.xml.Text) - b.element.Offset(e.xml.Text) })
	edits := slices.CompactFunc(e.edits, func(a, b edit) bool { return a.element == b.element })
	if schema, _ := e.schema(); schema != nil && len(edits) > 0 {
		faults := len(schema.Validate(e.xml.Root.XML, e.xml.Text).Errors)
		harms := func(edits ...edit) bool {
			result, err := schema.ValidateBytes(e.rewritten(edits))
			return err != nil || len(result.Errors) > faults
		}
		if harms(edits...) {
			edits = slices.DeleteFunc(edits[:min(len(edits), maxTrials)], func(one edit) bool { return harms(one) })
		}
	}
	if len(edits) == 0 {
		return original
	}
	return e.rewritten(edits)
}

var (
	// plainElement has no comment, CDATA or element in it. The group is its text without the space around it.
	plainElement     = regexp.MustCompile(`^<(?:[^>"']|"[^"]*"|'[^']*')*>\s*([^<]*?)\s*</`)
	declaredEncoding = regexp.MustCompile(`^(<\?xml[^>]*\sencoding\s*=\s*["'])[^"']*`)
)

// rewritten keeps all else as it is written, but is in UTF-8. The edits are in the order of the text.
func (e *examination) rewritten(edits []edit) []byte {
	var out strings.Builder
	text, done := e.xml.Text, 0
	for _, edit := range edits {
		start := edit.element.Offset(text)
		if m := plainElement.FindStringSubmatchIndex(text[start:]); m != nil {
			out.WriteString(text[done : start+m[2]])
			out.WriteString(html.EscapeString(edit.text))
			done = start + m[3]
		}
	}
	return declaredEncoding.ReplaceAll([]byte(out.String()+text[done:]), []byte("${1}UTF-8"))
}
