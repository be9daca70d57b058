package record

import (
	"regexp"
	"slices"
	"strings"
)

// The check digit of official numbers is keyed and unpublished, so only the form can be checked.
// Word processors turn hyphens into other dashes.
var islrn = regexp.MustCompile(`(?i)^((?:https?://)?(?:www\.)?islrn\.org/resources/|(?:urn:)?islrn[\s\p{Z}:=#]*)?` +
	strings.Repeat(`(\d{3})[\p{Pd}\p{Z}−]?`, 4) + `(\d)/?$`)

// ParseISLRN returns an ISLRN in the form NNN-NNN-NNN-NNN-N. It may be given with or without
// hyphens, after the word ISLRN, or as its URL at islrn.org.
func ParseISLRN(text string) (number string, ok bool) {
	m := islrn.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil {
		return "", false
	}
	return strings.Join(m[2:], "-"), true
}

// ISLRNs returns the ISLRNs of the record's own resource. One that is only mentioned in a text may be another's.
func (r *Record) ISLRNs() (numbers []string) {
	add := func(text string, labelled bool) {
		// Thirteen bare digits are more often an ISBN, and all zeros are a placeholder.
		number, ok := ParseISLRN(text)
		if ok && (labelled || strings.Trim(text, "0123456789") != "") && strings.Trim(number, "0-") != "" && !slices.Contains(numbers, number) {
			numbers = append(numbers, number)
		}
	}
	for _, v := range r.Fields[Identifier] {
		add(v.Original, len(v.Original) == 13 && isLabelledISLRN(r.Outline, v.Original))
	}
	for _, link := range r.Links {
		if link.Role == LandingPage || link.Role == Self {
			add(link.URL, false)
		}
	}
	return numbers
}

// isLabelledISLRN reports whether a text is in an element named ISLRN, or with an attribute of that value.
func isLabelledISLRN(nodes []Node, text string) bool {
	return slices.ContainsFunc(nodes, func(n Node) bool {
		if n.Text != text {
			return isLabelledISLRN(n.Children, text)
		}
		return strings.EqualFold(n.Label, "ISLRN") || slices.ContainsFunc(n.Children, func(a Node) bool { return strings.EqualFold(a.Text, "ISLRN") })
	})
}
