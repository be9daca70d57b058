// Package fill turns nodes of a metadata document into the values, links and places of a record.
// A format only says which nodes go where.
package fill

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// MaxValues is the maximum number of values in a field, and of places in a record. The outline has them all.
const MaxValues = 10_000

// A Target adds the content of some nodes to one part of a record, and reports whether there was any.
type Target func(r *record.Record, nodes []*tree.Node) bool

// A Table says where a format keeps each part of a record.
type Table []Row

// A Row is a target and the paths that lead to it.
type Row struct {
	target  Target
	choices [][]tree.Pattern
}

// From returns a row. Paths are separated by white space, and those after the word "else" apply
// only if those before it found nothing.
func (t Target) From(paths string) Row {
	row := Row{target: t}
	for choice := range strings.SplitSeq(strings.Join(strings.Fields(paths), " "), " else ") {
		row.choices = append(row.choices, tree.Patterns(choice))
	}
	return row
}

// Apply fills r from a tree.
func (t Table) Apply(r *record.Record, x *tree.Index) {
	for _, row := range t {
		for _, patterns := range row.choices {
			nodes := x.Find(patterns...)
			if nodes == nil {
				continue
			}
			if added := row.target(r, nodes); added {
				break
			}
		}
	}
}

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
	// Licence also handles access terms that are in the same element as licences.
	Licence Target = licence
	// Year takes the earliest of several dates: the later ones are dates of deposits and revisions.
	Year Target = year
)

func field(f record.Field, value func(*tree.Node) record.Value) Target {
	return func(r *record.Record, nodes []*tree.Node) (added bool) {
		for _, n := range nodes {
			added = add(r, f, value(n)) || added
		}
		return added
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

// placeholders are written where a form requires a value that is not known.
var placeholders = []string{"", "-", "--", "?", "n/a", "none", "null", "unknown", "unspecified", "notspecified", "not specified",
	"not applicable", "not available", "not_defined_for_v2", ":unav", "(:unav)", ":unkn", "(:unkn)", ":unas", "(:unas)", ":none", "(:none)"}

func isPlaceholder(text string) bool {
	return slices.ContainsFunc(placeholders, func(p string) bool { return len(p) == len(text) && strings.EqualFold(p, text) })
}

func plain(n *tree.Node) record.Value { return record.Value{Original: oneLine(n.Text)} }
func named(n *tree.Node) record.Value { return record.Value{Original: oneLine(name(n))} }

// mediaType skips the phrases that share an element with media types, such as "hardcover, 837 pages".
func mediaType(n *tree.Node) record.Value {
	if essence, _, _ := strings.Cut(n.Text, ";"); !strings.ContainsAny(essence, " \n") {
		return record.Value{Original: essence}
	}
	return record.Value{}
}

func inLanguage(normalise func(string) string) func(*tree.Node) record.Value {
	return func(n *tree.Node) record.Value { return record.Value{Original: normalise(n.Text), Lang: n.Lang} }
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

// withoutHTML removes the editor markup that some repositories put into descriptions. A text without
// a line break or closing block tag only mentions tags, and is left unchanged.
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

func keywords(r *record.Record, nodes []*tree.Node) (added bool) {
	for _, n := range nodes {
		for word := range strings.FieldsFuncSeq(name(n), func(c rune) bool { return c == ',' || c == ';' }) {
			added = add(r, record.Subject, record.Value{Original: oneLine(strings.TrimSpace(word))}) || added
		}
	}
	return added
}

var accessTerm = regexp.MustCompile(`(?i)^(info:eu-repo/semantics/|https?://purl.org/coar/access_right/|(open|closed|restricted|embargoed) ?access$)`)

func licence(r *record.Record, nodes []*tree.Node) (added bool) {
	for _, n := range nodes {
		if v := named(n); accessTerm.MatchString(v.Original) {
			add(r, record.Availability, v)
		} else {
			added = add(r, record.Licence, v) || added
		}
	}
	return added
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
