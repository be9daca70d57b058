package ui

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A picker lists the resources, and lets one choose among them for a search.
type picker struct {
	Query, Filter, GroupBy string
	Hidden, Kept           []parameter // for the search, and for the filter
	Groups                 []group
	Count                  int
}

type group struct {
	Name  string
	Items []item
}

type item struct {
	*federation.Resource
	Page, Words string // Words are those that the filter looks at
	Dictionary  bool
	Chosen      bool
	Items       []item
}

func (p *Portal) resources(pg *page) error {
	q := federation.QueryOf(pg.Params)
	v := picker{Query: q.Text, Filter: pg.Params.Get("filter"), GroupBy: cmp.Or(pg.Params.Get("group"), "institution"),
		Hidden: parametersOf(pg.Params, "query", "resource", "exclude", "filter", "group"), Kept: parametersOf(pg.Params, "filter")}
	groups := map[string][]item{}
	for _, it := range itemsOf(pg, p.federation.Resources(), q) {
		// What is chosen stays in the list, or it would be lost when the form is sent.
		if !it.matches(strings.Fields(v.Filter)) {
			continue
		}
		v.Count++
		for _, name := range groupsOf(pg, it.Resource, v.GroupBy) {
			groups[name] = append(groups[name], it)
		}
	}
	collator := collate.New(language.Make(pg.Lang))
	for _, name := range slices.SortedFunc(maps.Keys(groups), collator.CompareString) {
		slices.SortStableFunc(groups[name], func(a, b item) int { return collator.CompareString(pg.named(a.Title), pg.named(b.Title)) })
		v.Groups = append(v.Groups, group{name, groups[name]})
	}
	return pg.show("resources", pg.T("nav.resources"), v)
}

func (it item) matches(words []string) bool {
	return it.Chosen || !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(lexcql.Key(it.Words), lexcql.Key(word)) }) ||
		slices.ContainsFunc(it.Items, func(child item) bool { return child.matches(words) })
}

func itemsOf(pg *page, resources []*federation.Resource, q federation.Query) (items []item) {
	for _, r := range resources {
		words := []string{pg.named(r.Title), pg.named(r.Institution)}
		for _, code := range r.Languages {
			words = append(words, pg.language(code), code)
		}
		chosen := r.Among(q.Resources) || len(q.Exclude) > 0 && len(q.Resources) == 0 && !r.Among(q.Exclude)
		items = append(items, item{r, pg.Root + "resources/" + r.ID, strings.Join(words, " "), r.Takes(sru.LexCQL), chosen, itemsOf(pg, r.Children, federation.Query{Resources: q.Resources})})
	}
	return items
}

func groupsOf(pg *page, r *federation.Resource, by string) (names []string) {
	if by != "language" {
		return []string{cmp.Or(pg.named(r.Institution), pg.T("resources.noInstitution"))}
	}
	for _, code := range r.Languages {
		names = append(names, pg.language(code))
	}
	if names == nil {
		return []string{pg.language(langcode.Undetermined)}
	}
	return names
}

type resourcePage struct {
	item
	Box      box
	Examples []example
	Records  []catalog.Summary
}

type example struct{ Query, Link, Description string }

func (p *Portal) resource(pg *page) error {
	r := p.federation.Resource(pg.r.PathValue("id"))
	if r == nil {
		return pg.notice(http.StatusNotFound, pg.T("error.noResource"))
	}
	q := federation.Query{Resources: []string{r.ID}}
	if !r.Takes(sru.LexCQL) {
		q.Kind = federation.Corpora
	}
	v := resourcePage{item: itemsOf(pg, []*federation.Resource{r}, q)[0], Box: p.boxFor(pg, q)}
	for _, e := range r.Examples {
		q.Text, q.Type = e.Query, e.Type
		v.Examples = append(v.Examples, example{e.Query, link(pg.Root+"search", q.Values()), pg.named(e.Description)})
	}
	if p.Catalog != nil {
		// The page is of use without its records, so it outlasts the catalogue's database.
		v.Records, _ = p.Catalog.About(pg.r.Context(), catalog.Resource{ID: r.ID, PID: r.PID, LandingPage: r.LandingPage}, pg.Lang)
	}
	return pg.show("resource", pg.named(r.Title), v)
}
