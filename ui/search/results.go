package search

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/sru"
	"github.com/lexfed/lexfed/ui"
)

// maxHeadings keeps a page readable when hundreds of resources answer. A link leads to the rest.
const maxHeadings = 100

type results struct {
	*ui.Page
	Box   searchBox
	Show  string // words, providers, compare or why
	Error *queryError

	Asked, Done int
	Awaited     string // the resources that are still being searched
	Late        lateAnswers
	Result      *federation.Result
	Hits        []hit
	Headings    []heading
	List        []listedWord
	Incomplete  []*resource // the dictionaries that have more entries for the word
	Lines       []line
	Providers   []provider
	Comparison  comparison
	NextWords   string // the link to the headwords that did not fit

	Sidebar      sidebar
	Alternatives []ui.Choice
	DidYouMean   []ui.Choice
	Forms        *otherForms
	Exports      []ui.Choice
	WebLicht     []ui.Choice
	Citation     string

	query         federation.Query
	federation    *federation.Federation
	search        *federation.Search
	resources     map[string]*resource
	abbreviations map[string]bool
}

type resource struct {
	federation.Answer
	Name, Abbreviation, Page string
}

// Remaining returns how many hits follow those on this page; at least one, if the resource does not count them.
func (r *resource) Remaining() int { return max(r.Total-r.Next, 1) }

type hit struct {
	ranking.Hit
	*resource
	Original string // the provider's page for it, or else Details
	Details  string
}

// A provider is the hits of one resource.
type provider struct {
	*resource
	Heading bool // it is the first of its institution
	Entries []entry
	More    string
}

type entry struct {
	card
	Hit    hit
	Values []row
}

func (v *results) resourceOf(a federation.Answer) *resource {
	if v.resources == nil {
		v.resources = map[string]*resource{}
		v.abbreviations = map[string]bool{}
	}
	r := &resource{Answer: a, Name: a.Title, Page: v.Root + "health"}
	if a.Resource != nil {
		r.Name = v.Named(a.Resource.Title)
		r.Institution = v.Named(a.Resource.Institution)
		r.Page = v.Root + "resources/" + a.ID
	}
	if known := v.resources[a.ID]; known != nil {
		r.Abbreviation = known.Abbreviation
	}
	for n := 1; r.Abbreviation == "" && len(a.Records) > 0; n++ {
		if abbreviation := initials(r.Name) + strings.TrimPrefix(strconv.Itoa(n)+".", "1."); !v.abbreviations[abbreviation] {
			r.Abbreviation = strings.TrimSuffix(abbreviation, ".")
			v.abbreviations[abbreviation] = true
		}
	}
	v.resources[a.ID] = r
	return r
}

// initials abbreviates a title by its capitals, or else by its words' first letters or its start.
func initials(title string) string {
	title = strings.TrimPrefix(title, "The ")
	var capitals, firsts, letters []rune
	for _, word := range lexcql.Words(title) {
		firsts = append(firsts, []rune(word)[0])
		letters = append(letters, []rune(word)...)
	}
	capitals = slices.DeleteFunc(slices.Clone(letters), func(r rune) bool { return !unicode.IsUpper(r) })
	for _, short := range [][]rune{capitals, firsts, letters} {
		if len(short) > 1 {
			return strings.ToUpper(string(short[:min(len(short), 4)]))
		}
	}
	return "R"
}

func (v *results) layOut(result *federation.Result) {
	v.Result = result
	v.Hits, v.Headings, v.List, v.Providers = nil, nil, nil, nil
	for _, a := range result.Resources {
		v.resourceOf(a)
	}
	for _, h := range result.Hits {
		one := v.query
		one.Resources = []string{h.Resource}
		one.Exclude = nil
		one.Institutions = nil
		one.Sort = ""
		one.Cursor = ""
		details := v.LinkTo("entry", one.Values(), "n", strconv.Itoa(h.Parts.Rank))
		v.Hits = append(v.Hits, hit{h, v.resources[h.Resource], cmp.Or(ui.WebLink(h.Ref), details), details})
	}
	v.Lines = v.concordance()
	if v.Show == "providers" {
		v.byProvider()
		return
	}
	from, _ := strconv.Atoi(v.Params.Get("from"))
	headings := ranking.Headings(result.Words)
	from = min(max(from, 0), len(headings))
	to := min(from+maxHeadings, len(headings))
	v.NextWords = ""
	if to < len(headings) {
		v.NextWords = v.With("from", strconv.Itoa(to))
	}
	v.layOutWords(headings[from:to])
	v.offerUsage()
}

func (v *results) byProvider() {
	for i, h := range v.Hits {
		if h.Entry == nil {
			continue
		}
		if last := len(v.Providers) - 1; last < 0 || v.Providers[last].resource != h.resource {
			group := provider{resource: h.resource, Heading: last < 0 || v.Providers[last].Institution != h.Institution}
			if h.Next > 0 {
				group.More = v.With("cursor", h.Cursor)
			}
			v.Providers = append(v.Providers, group)
		}
		group := &v.Providers[len(v.Providers)-1]
		group.Entries = append(group.Entries, v.entryOf(v.Hits[i]))
	}
}

func (v *results) entryOf(h hit) entry {
	c := v.cardOf(ranking.Group([]ranking.Hit{h.Hit}, nil)[0], []hit{h})
	return entry{c, h, v.rowsOf(h.Entry)}
}

// finish adds the parts of the page that need the whole result.
func (v *results) finish(p *section) {
	v.layOut(v.search.Result())
	v.Sidebar = v.sidebar()
	if v.Show == "compare" {
		v.Comparison = v.compare()
	}
	if len(v.Hits) == 0 {
		v.suggestAlternatives()
	}
	v.Forms = v.otherForms()
	for _, a := range v.Result.Resources {
		if a.Next > 0 && v.Headings != nil && a.Resource.Takes(sru.LexCQL) {
			v.Incomplete = append(v.Incomplete, v.resources[a.ID])
		}
	}
	whole := v.query
	whole.Cursor = ""
	for _, f := range export.Formats {
		if f.Name == "tei" && len(v.Result.Words) == 0 {
			continue
		}
		v.Exports = append(v.Exports, ui.Choice{Label: v.Term("format", f.Name), Link: v.LinkTo("api/v1/export", whole.Values(), "format", f.Name), Active: f.Cite != nil})
	}
	if p.WebLicht != nil {
		v.WebLicht = v.webLichtLinks(whole)
	}
	var forms []string
	for _, form := range v.Result.AlsoSearched {
		forms = append(forms, form.Word)
	}
	v.Citation = v.T("cite.text", map[string]string{"Query": v.query.Text, "Forms": strings.Join(forms, ", "), "Site": cmp.Or(v.Operator.Name, "Lexfed"),
		"Date": time.Now().Format(time.DateOnly), "URL": ui.Link(v.Origin()+"/search", whole.Values())})
}

// Refined returns the URL of this search with some parameters changed, from its first page.
func (v *results) Refined(changes ...string) string {
	return v.With(append(changes, "cursor", "", "from", "")...)
}

func (v *results) lookUp(field dataview.Field, text string) string {
	query := lexcql.Escape(text).String()
	if field != dataview.Lemma {
		query = string(field) + " = " + query
	}
	return v.LinkTo("search", nil, "query", query)
}
