package search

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
	"github.com/lexfed/lexfed/ui"
)

// A pickerPage lists the resources, and lets the user select some for a search.
type pickerPage struct {
	Query, Filter, GroupBy string
	Hidden, Kept           []ui.Parameter // for the search, and for the filter
	Groups                 []resourceGroup
	Count                  int
}

type resourceGroup struct {
	Name  string
	Items []resourceItem
}

type resourceItem struct {
	*federation.Resource
	Page, Words string // Words is the text that the filter searches
	Dictionary  bool
	Chosen      bool
	Items       []resourceItem
}

func (p *section) resources(pg *ui.Page) error {
	q := federation.QueryOf(pg.Params)
	v := pickerPage{Query: q.Text, Filter: pg.Params.Get("filter"), GroupBy: cmp.Or(pg.Params.Get("group"), "institution"),
		Hidden: ui.ParametersOf(pg.Params, "query", "resource", "exclude", "filter", "group"), Kept: ui.ParametersOf(pg.Params, "filter")}
	groups := map[string][]resourceItem{}
	for _, it := range itemsOf(pg, p.Federation.Resources(), q) {
		// Selected resources stay in the list, or they would be lost when the form is submitted.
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
		slices.SortStableFunc(groups[name], func(a, b resourceItem) int { return collator.CompareString(pg.Named(a.Title), pg.Named(b.Title)) })
		v.Groups = append(v.Groups, resourceGroup{name, groups[name]})
	}
	return pg.Render("resources", pg.T("nav.resources"), v)
}

func (it resourceItem) matches(words []string) bool {
	return it.Chosen || !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(lexcql.Key(it.Words), lexcql.Key(word)) }) ||
		slices.ContainsFunc(it.Items, func(child resourceItem) bool { return child.matches(words) })
}

func itemsOf(pg *ui.Page, resources []*federation.Resource, q federation.Query) (items []resourceItem) {
	for _, r := range resources {
		words := []string{pg.Named(r.Title), pg.Named(r.Institution)}
		for _, code := range r.Languages {
			words = append(words, pg.LanguageName(code), code)
		}
		chosen := r.Among(q.Resources) || len(q.Exclude) > 0 && len(q.Resources) == 0 && !r.Among(q.Exclude)
		items = append(items, resourceItem{r, pg.Root + "resources/" + r.ID, strings.Join(words, " "), r.Takes(sru.LexCQL), chosen, itemsOf(pg, r.Children, federation.Query{Resources: q.Resources})})
	}
	return items
}

func groupsOf(pg *ui.Page, r *federation.Resource, by string) (names []string) {
	if by != "language" {
		return []string{cmp.Or(pg.Named(r.Institution), pg.T("resources.noInstitution"))}
	}
	for _, code := range r.Languages {
		names = append(names, pg.LanguageName(code))
	}
	if names == nil {
		return []string{pg.LanguageName(langcode.Undetermined)}
	}
	return names
}

type resourcePage struct {
	resourceItem
	Box      searchBox
	Examples []example
	Records  []catalog.Summary
}

type example struct{ Query, Link, Description string }

func (p *section) resource(pg *ui.Page) error {
	r := p.Federation.Resource(pg.Request.PathValue("id"))
	if r == nil {
		return pg.RenderError(http.StatusNotFound, pg.T("error.noResource"))
	}
	q := federation.Query{Resources: []string{r.ID}}
	if !r.Takes(sru.LexCQL) {
		q.Kind = federation.Corpora
	}
	v := resourcePage{resourceItem: itemsOf(pg, []*federation.Resource{r}, q)[0], Box: p.boxFor(pg, q)}
	for _, e := range r.Examples {
		q.Text, q.Type = e.Query, e.Type
		v.Examples = append(v.Examples, example{e.Query, pg.LinkTo("search", q.Values()), pg.Named(e.Description)})
	}
	if p.Catalog != nil {
		// The page is useful without the records, so an error in the catalogue is ignored.
		v.Records, _ = p.Catalog.About(pg.Request.Context(), catalog.Resource{ID: r.ID, PID: r.PID, LandingPage: r.LandingPage}, pg.Lang)
	}
	return pg.Render("resource", pg.Named(r.Title), v)
}
