package ui

import (
	"errors"
	"maps"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/lexcql"
)

const facetValues, cloudSize = 40, 24

// catalogPage is a search of the catalogue.
type catalogPage struct {
	*catalog.Result
	Fields         []record.Field
	Hidden         []parameter
	Trail          []choice
	Filters        []filter
	Cloud          []tag
	Chart          *timeChart
	Map            *placeMap
	Previous, Next string
	Export         []choice
	Fault          string
}

type tag struct {
	choice
	Size int // from 1 to 5
}

func (p *Portal) registerCatalog(e *echo.Echo) {
	p.pages(e, map[string]func(*page) error{"/catalog": p.searchCatalog, "/catalog/:id": p.record})
	e.GET("/static/land.svg", serveLand, middleware.Gzip())
}

func (p *Portal) searchCatalog(pg *page) error {
	if pg.Params.Has("add") {
		added := catalog.InField(catalog.FieldNamed(pg.Params.Get("field")), strings.TrimSpace(pg.Params.Get("add")))
		pg.Params.Del("add")
		pg.Params.Del("field")
		return pg.redirect(pg.narrowed("query", added))
	}
	q := catalog.QueryOf(pg.Params)
	q.Offset, _ = strconv.Atoi(pg.Params.Get("offset"))
	q.Limit, q.FacetLimit, q.Locale = catalog.DefaultLimit, facetValues, pg.Lang
	if format := pg.rdfFormat(); format != "" {
		return pg.redirect(link(pg.Root+"api/v1/catalog/export", pg.Params, "format", format))
	}
	v := catalogPage{Fields: record.Fields, Hidden: parametersOf(pg.Params, "offset"), Trail: trailOf(pg, q)}
	var err error
	v.Result, err = p.Catalog.Search(pg.r.Context(), q)
	if fault, ok := errors.AsType[*message.ParameterError](err); ok {
		v.Fault, pg.Title, pg.Main = pg.translate(fault.Reason), pg.T("nav.catalog"), &v
		return pg.write(http.StatusBadRequest, "top", "catalog", "bottom")
	} else if err != nil {
		return pg.catalogFault(err)
	}
	v.Chart, v.Map = chartOfPeriods(pg, v.Periods), mapOf(pg, q.Area, v.Places)
	v.addFacets(pg, q)
	if q.Offset > 0 {
		v.Previous = pg.With("offset", strings.TrimPrefix(strconv.Itoa(max(q.Offset-q.Limit, 0)), "0"))
	}
	if next := q.Offset + q.Limit; next < v.Lines && next <= catalog.MaxOffset {
		v.Next = pg.With("offset", strconv.Itoa(next))
	}
	if v.Total <= catalog.MaxExported {
		for _, format := range rdfFormats {
			v.Export = append(v.Export, choice{Label: format[1], Link: link(pg.Root+"api/v1/catalog/export", pg.Params, "format", format[0], "offset", "")})
		}
	}
	return pg.show("catalog", strings.TrimPrefix(strings.Join(q.Texts, ", ")+" – "+pg.T("nav.catalog"), " – "), &v)
}

func (pg *page) catalogFault(err error) error {
	switch {
	case errors.Is(err, catalog.ErrLoading):
		pg.w.Header().Set("Retry-After", "5")
		return pg.notice(http.StatusServiceUnavailable, pg.T("catalog.loading"))
	case errors.Is(err, catalog.ErrNotFound):
		return pg.notice(http.StatusNotFound, pg.T("catalog.noRecord"))
	}
	return err
}

// narrowed returns the address of this search with one more step.
func (pg *page) narrowed(name, value string) string {
	params := maps.Clone(pg.Params)
	if value != "" && !slices.Contains(params[name], value) {
		params[name] = append(slices.Clip(params[name]), value)
	}
	return link(pg.Root+"catalog", params, "offset", "")
}

// trailOf lists the steps of a search, each with the link that takes it away.
func trailOf(pg *page, q catalog.Query) (trail []choice) {
	step := func(name, value, label string) {
		params := maps.Clone(pg.Params)
		params[name] = slices.DeleteFunc(slices.Clone(params[name]), func(v string) bool { return v == value })
		trail = append(trail, choice{Label: label, Link: link(pg.Root+"catalog", params, "offset", "")})
	}
	for _, text := range q.Texts {
		step("query", text, text)
	}
	for _, f := range catalog.Facets {
		for _, value := range q.Filters[f] {
			step(string(f), value, pg.term("meta", f)+": "+pg.label(f, value))
		}
	}
	if q.Area != "" {
		step("area", q.Area, pg.T("catalog.area"))
	}
	return trail
}

// addFacets offers the values that would narrow the search.
func (v *catalogPage) addFacets(pg *page, q catalog.Query) {
	for _, f := range catalog.Facets {
		var choices []choice
		for _, c := range v.Facets[f] {
			if c.Count < v.Total && !slices.Contains(q.Filters[f], c.Value) {
				choices = append(choices, choice{Label: c.Label, Link: pg.narrowed(string(f), c.Value), Count: c.Count})
			}
		}
		switch {
		case choices == nil || f == catalog.Year:
		case f == catalog.Subject:
			v.Cloud = cloudOf(choices[:min(len(choices), cloudSize)])
		default:
			v.Filters = append(v.Filters, filter{string(f), fold(choices, 4)})
		}
	}
}

// cloudOf takes the commonest first, and sizes them on a logarithmic scale.
func cloudOf(choices []choice) (cloud []tag) {
	most, least := float64(choices[0].Count), float64(choices[len(choices)-1].Count)
	for _, c := range choices {
		cloud = append(cloud, tag{c, 1 + int(4.99*math.Log(float64(c.Count)/least)/max(math.Log(most/least), 1.5))})
	}
	slices.SortFunc(cloud, func(a, b tag) int { return strings.Compare(lexcql.Key(a.Label), lexcql.Key(b.Label)) })
	return cloud
}
