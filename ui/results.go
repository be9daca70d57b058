package ui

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
)

// maxCards keeps a page readable when hundreds of resources answer. The rest is a click away.
const maxCards = 100

// results is the page of a search.
type results struct {
	*page
	Box   box
	Show  string // words, providers, compare or why
	Fault *fault

	Asked, Done int
	Awaited     string // the resources that are still being searched
	Late        late
	Result      *federation.Result
	Hits        []hit
	Cards       []card
	Lines       []line
	Providers   []provider
	Comparison  comparison
	Later       string // the link to the cards that did not fit

	Sidebar  sidebar
	WaysOn   []choice
	Near     []choice
	Exports  []choice
	WebLicht []choice
	Citation string

	query     federation.Query
	search    *federation.Search
	resources map[string]*resource
	sigla     map[string]bool
}

// A resource is how a page refers to one.
type resource struct {
	federation.Answer
	Name, Siglum, Page string
}

// A hit is one in the ranked list, as a source for what it says.
type hit struct {
	ranking.Hit
	*resource
	Original string // its own page, or else Details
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
		v.resources, v.sigla = map[string]*resource{}, map[string]bool{}
	}
	r := &resource{Answer: a, Name: a.Title, Page: v.Root + "health"}
	if a.Resource != nil {
		r.Name, r.Institution, r.Page = v.named(a.Resource.Title), v.named(a.Resource.Institution), v.Root+"resources/"+a.ID
	}
	if known := v.resources[a.ID]; known != nil {
		r.Siglum = known.Siglum
	}
	for n := 1; r.Siglum == "" && len(a.Records) > 0; n++ {
		if siglum := initials(r.Name) + strings.TrimPrefix(strconv.Itoa(n)+".", "1."); !v.sigla[siglum] {
			r.Siglum, v.sigla[siglum] = strings.TrimSuffix(siglum, "."), true
		}
	}
	v.resources[a.ID] = r
	return r
}

// initials abbreviates a title as scholars do: by its capitals, or else by its words or its start.
func initials(title string) string {
	title = strings.TrimPrefix(title, "The ")
	var capitals, firsts, letters []rune
	for _, word := range lexcql.Words(title) {
		firsts, letters = append(firsts, []rune(word)[0]), append(letters, []rune(word)...)
	}
	capitals = slices.DeleteFunc(slices.Clone(letters), func(r rune) bool { return !unicode.IsUpper(r) })
	for _, short := range [][]rune{capitals, firsts, letters} {
		if len(short) > 1 {
			return strings.ToUpper(string(short[:min(len(short), 4)]))
		}
	}
	return "R"
}

// arrange lays out the hits of a result.
func (v *results) arrange(result *federation.Result) {
	v.Result, v.Hits, v.Cards, v.Providers = result, nil, nil, nil
	for _, a := range result.Resources {
		v.resourceOf(a)
	}
	for _, h := range result.Hits {
		one := v.query
		one.Resources, one.Exclude, one.Institutions, one.Sort, one.Cursor = []string{h.Resource}, nil, nil, "", ""
		details := link(v.Root+"entry", one.Values(), "n", strconv.Itoa(h.Parts.Rank))
		v.Hits = append(v.Hits, hit{h, v.resources[h.Resource], cmp.Or(webLink(h.Ref), details), details})
	}
	v.Lines = v.concordance()
	if v.Show == "providers" {
		v.byProvider()
		return
	}
	from, _ := strconv.Atoi(v.Params.Get("from"))
	words := result.Words[min(max(from, 0), len(result.Words)):]
	if v.Later = ""; len(words) > maxCards {
		words, v.Later = words[:maxCards], v.With("from", strconv.Itoa(max(from, 0)+maxCards))
	}
	for _, w := range words {
		v.Cards = append(v.Cards, v.cardOf(w, v.Hits))
	}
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

// complete adds all that needs the whole result.
func (v *results) complete(p *Portal) {
	v.arrange(v.search.Result())
	v.Sidebar = v.sidebar()
	if v.Show == "compare" {
		v.Comparison = v.compare()
	}
	if len(v.Hits) == 0 {
		v.waysOn(p.federation)
	}
	whole := v.query
	whole.Cursor = ""
	for _, f := range export.Formats {
		if f.Name == "tei" && len(v.Result.Words) == 0 {
			continue
		}
		v.Exports = append(v.Exports, choice{Label: v.term("format", f.Name), Link: link(v.Root+"api/v1/export", whole.Values(), "format", f.Name), Active: f.Cite != nil})
	}
	if p.WebLicht != nil {
		v.WebLicht = v.webLichtLinks(whole)
	}
	site := cmp.Or(strings.TrimSuffix(p.PublicURL, "/"), "http://"+v.r.Host)
	v.Citation = v.T("cite.text", map[string]string{"Query": v.query.Text, "Site": cmp.Or(v.Operator.Name, "Lexfed"),
		"Date": time.Now().Format(time.DateOnly), "URL": link(site+"/search", whole.Values())})
}

// Refined returns the address of this search with some parameters changed, from its first page.
func (v *results) Refined(changes ...string) string {
	return v.With(append(changes, "cursor", "", "from", "")...)
}

// lookUp returns the address of a new search for a value.
func (v *results) lookUp(field dataview.Field, text string) string {
	query := lexcql.Escape(text).String()
	if field != dataview.Lemma {
		query = string(field) + " = " + query
	}
	return link(v.Root+"search", nil, "query", query)
}
