// Package catalog has the pages for searching the catalogue and viewing its records.
package catalog

import (
	"embed"
	"errors"
	"maps"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4/middleware"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ui"
)

const facetValues, cloudSize = 40, 24

type catalogPage struct {
	*catalog.Result
	Fields         []record.Field
	Hidden         []ui.Parameter
	ActiveFilters  []ui.Choice
	Filters        []ui.Filter
	Cloud          []cloudTag
	Chart          *timeChart
	Map            *placeMap
	Previous, Next string
	Export         []ui.Choice
	Error          string
}

type cloudTag struct {
	ui.Choice
	Size int // from 1 to 5
}

//go:embed templates
var templates embed.FS

type section struct {
	Catalog  *catalog.Catalog
	Registry *islrn.Registry
}

// Register adds the pages to a portal.
func Register(portal *ui.Portal, c *catalog.Catalog, registry *islrn.Registry) {
	p := &section{c, registry}
	portal.AddTemplates(templates)
	portal.Get("/catalog", p.searchCatalog)
	portal.Get("/catalog/:id", p.record)
	portal.Echo.GET("/static/land.svg", serveLand, middleware.Gzip())
}

func (p *section) searchCatalog(pg *ui.Page) error {
	if pg.Params.Has("add") {
		added := catalog.InField(catalog.FieldNamed(pg.Params.Get("field")), strings.TrimSpace(pg.Params.Get("add")))
		pg.Params.Del("add")
		pg.Params.Del("field")
		return pg.Redirect(narrowedLink(pg, "query", added))
	}
	q := catalog.QueryOf(pg.Params)
	q.Offset, _ = strconv.Atoi(pg.Params.Get("offset"))
	q.Limit, q.FacetLimit, q.Locale = catalog.DefaultLimit, facetValues, pg.Lang
	if format := rdfFormat(pg); format != "" {
		return pg.Redirect(pg.LinkTo("api/v1/catalog/export", pg.Params, "format", format))
	}
	v := catalogPage{Fields: record.Fields, Hidden: ui.ParametersOf(pg.Params, "offset"), ActiveFilters: activeFilters(pg, q)}
	var err error
	v.Result, err = p.Catalog.Search(pg.Request.Context(), q)
	if invalid, ok := errors.AsType[*message.ParameterError](err); ok {
		v.Error = pg.Translate(invalid.Reason)
		return pg.RenderStatus(http.StatusBadRequest, "catalog", pg.T("nav.catalog"), &v)
	} else if err != nil {
		return pg.RenderCatalogError(err)
	}
	v.Chart = chartOfPeriods(pg, v.Periods)
	v.Map = mapOf(pg, q.Area, v.Places)
	v.addFacets(pg, q)
	if q.Offset > 0 {
		v.Previous = pg.With("offset", strings.TrimPrefix(strconv.Itoa(max(q.Offset-q.Limit, 0)), "0"))
	}
	if next := q.Offset + q.Limit; next < v.Lines && next <= catalog.MaxOffset {
		v.Next = pg.With("offset", strconv.Itoa(next))
	}
	if v.Total <= catalog.MaxExported {
		for _, format := range rdfFormats {
			v.Export = append(v.Export, ui.Choice{Label: format[1], Link: pg.LinkTo("api/v1/catalog/export", pg.Params, "format", format[0], "offset", "")})
		}
	}
	return pg.Render("catalog", strings.TrimPrefix(strings.Join(q.Texts, ", ")+" – "+pg.T("nav.catalog"), " – "), &v)
}

func narrowedLink(pg *ui.Page, name, value string) string {
	params := maps.Clone(pg.Params)
	if value != "" && !slices.Contains(params[name], value) {
		params[name] = append(slices.Clip(params[name]), value)
	}
	return pg.LinkTo("catalog", params, "offset", "")
}

// activeFilters lists the conditions of a search, each with a link that removes it.
func activeFilters(pg *ui.Page, q catalog.Query) (trail []ui.Choice) {
	step := func(name, value, label string) {
		params := maps.Clone(pg.Params)
		params[name] = slices.DeleteFunc(slices.Clone(params[name]), func(v string) bool { return v == value })
		trail = append(trail, ui.Choice{Label: label, Link: pg.LinkTo("catalog", params, "offset", "")})
	}
	for _, text := range q.Texts {
		step("query", text, text)
	}
	for _, f := range catalog.Facets {
		for _, value := range q.Filters[f] {
			step(string(f), value, pg.Term("meta", f)+": "+pg.FacetLabel(f, value))
		}
	}
	if q.Area != "" {
		step("area", q.Area, pg.T("catalog.area"))
	}
	return trail
}

// addFacets offers the values that would narrow the search.
func (v *catalogPage) addFacets(pg *ui.Page, q catalog.Query) {
	for _, f := range catalog.Facets {
		var choices []ui.Choice
		for _, c := range v.Facets[f] {
			if c.Count < v.Total && !slices.Contains(q.Filters[f], c.Value) {
				choices = append(choices, ui.Choice{Label: c.Label, Link: narrowedLink(pg, string(f), c.Value), Count: c.Count})
			}
		}
		switch {
		case choices == nil || f == catalog.Year:
		case f == catalog.Subject:
			v.Cloud = cloudOf(choices[:min(len(choices), cloudSize)])
		default:
			v.Filters = append(v.Filters, ui.Filter{Name: string(f), Choices: ui.Collapse(choices, 4)})
		}
	}
}

// cloudOf takes values in descending frequency, and sizes them on a logarithmic scale.
func cloudOf(choices []ui.Choice) (cloud []cloudTag) {
	most, least := float64(choices[0].Count), float64(choices[len(choices)-1].Count)
	for _, c := range choices {
		cloud = append(cloud, cloudTag{c, 1 + int(4.99*math.Log(float64(c.Count)/least)/max(math.Log(most/least), 1.5))})
	}
	slices.SortFunc(cloud, func(a, b cloudTag) int { return strings.Compare(lexcql.Key(a.Label), lexcql.Key(b.Label)) })
	return cloud
}
