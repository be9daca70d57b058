package fill

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// The targets that are fields.
var (
	Title        = field(record.Title, inLanguage(oneLine))
	Description  = field(record.Description, inLanguage(withoutHTML))
	Identifier   = field(record.Identifier, plain)
	Version      = field(record.Version, plain)
	Creator      = field(record.Creator, named)
	Organisation = field(record.Organisation, named)
	Collection   = field(record.Collection, named)
	Subject      = field(record.Subject, named)
	Genre        = field(record.Genre, named)
	Modality     = field(record.Modality, named)
	MediaType    = field(record.MediaType, mediaType)
	Type         = field(record.Type, named)
	Availability = field(record.Availability, named)
	Usage        = field(record.Usage, named)
	Language     = coded(record.Language)
	Country      = coded(record.Country)

	// Keywords is [Subject] for nodes that may each hold a list.
	Keywords Target = keywords
	// Licence also takes the statements of access that share an element with licences.
	Licence Target = licence
	// Year takes the earliest of several dates: the later ones are of deposits and revisions.
	Year Target = year
)

func field(f record.Field, value func(*tree.Node) record.Value) Target {
	return func(r *record.Record, nodes []*tree.Node) (said bool) {
		for _, n := range nodes {
			said = add(r, f, value(n)) || said
		}
		return said
	}
}

func add(r *record.Record, f record.Field, v record.Value) bool {
	if isPlaceholder(v.Original) {
		return false
	}
	if len(r.Fields[f]) < MaxValues {
		r.Add(f, v)
	}
	return true
}

// placeholders are what people write where a form demands a value that they do not have.
var placeholders = []string{"", "-", "--", "?", "n/a", "none", "null", "unknown", "unspecified", "notspecified", "not specified",
	"not applicable", "not available", "not_defined_for_v2", ":unav", "(:unav)", ":unkn", "(:unkn)", ":unas", "(:unas)", ":none", "(:none)"}

func isPlaceholder(text string) bool {
	return slices.ContainsFunc(placeholders, func(p string) bool { return len(p) == len(text) && strings.EqualFold(p, text) })
}

func plain(n *tree.Node) record.Value { return record.Value{Original: oneLine(n.Text)} }
func named(n *tree.Node) record.Value { return record.Value{Original: oneLine(name(n))} }

// mediaType passes over the phrases that share an element with media types, such as "hardcover, 837 pages".
func mediaType(n *tree.Node) record.Value {
	if essence, _, _ := strings.Cut(n.Text, ";"); !strings.ContainsAny(essence, " \n") {
		return record.Value{Original: essence}
	}
	return record.Value{}
}

func inLanguage(tidy func(string) string) func(*tree.Node) record.Value {
	return func(n *tree.Node) record.Value { return record.Value{Original: tidy(n.Text), Lang: n.Lang} }
}

func oneLine(text string) string {
	if !strings.ContainsAny(text, "\n\t") && !strings.Contains(text, "  ") {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

var (
	htmlBreak = regexp.MustCompile(`(?i)<br\s*/?>|</(p|li|div|h\d)>`)
	htmlTag   = regexp.MustCompile(`(?i)</?(a|b|i|u|p|em|strong|span|div|ul|ol|li|h\d|sub|sup|code|pre|blockquote)(\s[^<>]*)?>`)
)

// withoutHTML is for the repositories that put their editor's markup into a description. A text that
// only mentions a tag has no paragraph or line that ends, and stays as it is.
func withoutHTML(text string) string {
	if !strings.Contains(text, "<") || !htmlBreak.MatchString(text) {
		return text
	}
	return strings.TrimSpace(html.UnescapeString(htmlTag.ReplaceAllString(htmlBreak.ReplaceAllString(text, "\n"), "")))
}

// name returns the text of n, or if it has parts, the name of the person or thing that they describe.
func name(n *tree.Node) string {
	if n == nil {
		return ""
	}
	if n.Text != "" {
		return n.Text
	}
	family := n.Value("familyname", "surname", "lastname")
	if given := n.Value("givenname", "firstname", "forename"); given != "" && !n.Has("creatorname") {
		if family == "" && !strings.Contains(n.Value("name"), given) {
			family = n.Value("name")
		}
		if family != "" {
			return family + ", " + given
		}
	}
	if family == "" || n.Has("creatorname") {
		family = name(n.Child("creatorname", "contributorname", "fullname", "displayname", "label", "preflabel", "name", "persname",
			"person", "personinfo", "organizationname", "organisationname", "orgname", "organizationinfo", "organisationinfo",
			"agentinfo", "contact", "organisation", "title", n.Key))
	}
	return family
}

func keywords(r *record.Record, nodes []*tree.Node) (said bool) {
	for _, n := range nodes {
		for word := range strings.FieldsFuncSeq(name(n), func(c rune) bool { return c == ',' || c == ';' }) {
			said = add(r, record.Subject, record.Value{Original: oneLine(strings.TrimSpace(word))}) || said
		}
	}
	return said
}

var accessTerm = regexp.MustCompile(`(?i)^(info:eu-repo/semantics/|https?://purl.org/coar/access_right/|(open|closed|restricted|embargoed) ?access$)`)

func licence(r *record.Record, nodes []*tree.Node) (said bool) {
	for _, n := range nodes {
		if v := named(n); accessTerm.MatchString(v.Original) {
			add(r, record.Availability, v)
		} else {
			said = add(r, record.Licence, v) || said
		}
	}
	return said
}

var fourDigits = regexp.MustCompile(`[12]\d{3}`)

func year(r *record.Record, nodes []*tree.Node) bool {
	var earliest, date string
	for _, n := range nodes {
		text := name(n)
		if y := fourDigits.FindString(text); y != "" && (earliest == "" || y < earliest) {
			earliest, date = y, text
		}
	}
	return add(r, record.Year, record.Value{Original: oneLine(date)})
}
