package curate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// standards are what to write in place of a value that is not understood.
var standards = map[record.Field]string{record.Language: "ISO 639-3", record.Country: "ISO 3166-1", record.Licence: "SPDX"}

// longestLabel is in bytes. A longer text is likely to say more than its normalised value.
const longestLabel = 80

// normalise suggests the harmonised form of each value, where a record can take it.
func (e *examination) normalise(found cmdi.Found) {
	field := found.Field
	if standards[field] == "" && field != record.Type {
		return
	}
	for _, n := range found.Nodes {
		if len(n.Text) > longestLabel || !slices.ContainsFunc(found.Values[:min(len(found.Values), maxFindings)], func(v record.Value) bool { return v.Original == n.Text }) {
			continue
		}
		if declared := e.instance.Declaration(n); declared != nil && declared.Vocabulary != nil { // the profile has the last word
			continue
		}
		f := Finding{Code: "normalise", Element: n.Name, Value: n.Text}
		switch forms := forms(field, n); {
		case len(forms) == 0 && field != record.Type:
			f.Code, f.Suggestion = "unknown-value", standards[field]
		case len(forms) > 1:
			f.Code, f.Suggestion = "several", strings.Join(forms, ", ")
		case len(forms) == 0 || forms[0] == n.Text:
			continue
		default:
			if f.Suggestion = forms[0]; n.XML != nil {
				e.edits = append(e.edits, edit{n.XML, f.Suggestion})
			}
		}
		if f.Line = e.line(cmp.Or(n.XML, n.Parent.XML)); n.IsAttribute() {
			f.Element = n.Parent.Name + "/" + n.Name
		}
		e.note(f)
	}
}

// forms returns what a node's text should be, which is that text if another would lose something.
func forms(field record.Field, n *tree.Node) []string {
	values := harmonise.Values(field, n.Text)
	switch {
	case len(values) == 0:
		return nil
	case field == record.Type: // its vocabulary is coarse, so only its own words are brought to it
		if narrowest := values[len(values)-1]; strings.EqualFold(n.Text, harmonise.Label(field, narrowest, "de")) && !strings.EqualFold(n.Text, narrowest) {
			return []string{narrowest}
		}
		return nil
	case len(values) == 1 && isBetter(field, n.Text, values[0]):
		return []string{n.Text}
	}
	if field != record.Licence && strings.HasSuffix(n.Key, "name") {
		for i, value := range values {
			values[i] = harmonise.Label(field, value, "en")
		}
	}
	return values
}

// isBetter is true of an address, of a code with a prefix as in "ISO639-3:deu", of a licence that
// SPDX does not have, and of a language with its region or dialect.
func isBetter(field record.Field, text, value string) bool {
	language, _, tagged := strings.Cut(text, "-")
	return isWeb(text) || strings.HasSuffix(text, ":"+value) || strings.ContainsAny(value, " /") ||
		field == record.Language && (strings.ContainsAny(text, "(,") || tagged && len(language) <= 3 && language == strings.ToLower(language))
}
