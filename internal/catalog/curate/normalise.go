package curate

import (
	"cmp"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// standards are recommended for values that are not recognised.
var standards = map[record.Field]string{record.Language: "ISO 639-3", record.Country: "ISO 3166-1", record.Licence: "SPDX"}

// maxLabelLength is in bytes. A longer text is likely to say more than its normalised value.
const maxLabelLength = 80

// normalise suggests the harmonised form of each value, unless the profile restricts it.
func (e *recordCheck) normalise(found cmdi.FacetValues) {
	field := found.Field
	if standards[field] == "" && field != record.Type {
		return
	}
	for _, n := range found.Nodes {
		if len(n.Text) > maxLabelLength || !slices.ContainsFunc(found.Values[:min(len(found.Values), maxFindings)], func(v record.Value) bool { return v.Original == n.Text }) {
			continue
		}
		if declared := e.instance.Declaration(n); declared != nil && declared.Vocabulary != nil { // the profile's vocabulary takes precedence
			continue
		}
		f := Finding{Code: "normalise", Element: n.Name, Value: n.Text}
		switch forms := normalForms(field, n); {
		case len(forms) == 0 && field != record.Type:
			f.Code, f.Suggestion = "unknown-value", standards[field]
		case len(forms) > 1:
			f.Code = "several"
			f.Suggestion = strings.Join(forms, ", ")
		case len(forms) == 0 || forms[0] == n.Text:
			continue
		default:
			f.Suggestion = forms[0]
			if n.XML != nil {
				e.edits = append(e.edits, edit{n.XML, f.Suggestion})
			}
		}
		f.Line = e.line(cmp.Or(n.XML, n.Parent.XML))
		if n.IsAttribute() {
			f.Element = n.Parent.Name + "/" + n.Name
		}
		e.addFinding(f)
	}
}

// normalForms returns what a node's text should be. That is the text itself if normalising would lose information.
func normalForms(field record.Field, n *tree.Node) []string {
	values := harmonise.Values(field, n.Text)
	switch {
	case len(values) == 0:
		return nil
	case field == record.Type: // the vocabulary is coarse, so only its German labels are replaced
		if narrowest := values[len(values)-1]; strings.EqualFold(n.Text, harmonise.Label(field, narrowest, "de")) && !strings.EqualFold(n.Text, narrowest) {
			return []string{narrowest}
		}
		return nil
	case len(values) == 1 && isMorePrecise(field, n.Text, values[0]):
		return []string{n.Text}
	}
	if field != record.Licence && strings.HasSuffix(n.Key, "name") {
		for i, value := range values {
			values[i] = harmonise.Label(field, value, "en")
		}
	}
	return values
}

// isMorePrecise is true of a URL, a code with a prefix as in "ISO639-3:deu", a licence that
// SPDX does not have, and a language with its region or dialect.
func isMorePrecise(field record.Field, text, value string) bool {
	language, _, tagged := strings.Cut(text, "-")
	return isURL(text) || strings.HasSuffix(text, ":"+value) || strings.ContainsAny(value, " /") ||
		field == record.Language && (strings.ContainsAny(text, "(,") || tagged && len(language) <= 3 && language == strings.ToLower(language))
}

type edit struct {
	element *xmltree.Node
	text    string
}

// maxTrials is how many edits are validated one by one, once they have failed together.
const maxTrials = 50

// normalised returns the record with the suggested values, except those that its XSD rejects.
func (e *recordCheck) normalised(original []byte) []byte {
	slices.SortFunc(e.edits, func(a, b edit) int { return a.element.Offset(e.xml.Text) - b.element.Offset(e.xml.Text) })
	edits := slices.CompactFunc(e.edits, func(a, b edit) bool { return a.element == b.element })
	if schema, _ := e.schema(); schema != nil && len(edits) > 0 {
		errorCount := len(schema.Validate(e.xml.Root.XML, e.xml.Text).Errors)
		addsErrors := func(edits ...edit) bool {
			result, err := schema.ValidateBytes(e.rewritten(edits))
			return err != nil || len(result.Errors) > errorCount
		}
		if addsErrors(edits...) {
			edits = slices.DeleteFunc(edits[:min(len(edits), maxTrials)], func(one edit) bool { return addsErrors(one) })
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

// rewritten applies edits, which must be in document order. The rest is unchanged, but converted to UTF-8.
func (e *recordCheck) rewritten(edits []edit) []byte {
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
