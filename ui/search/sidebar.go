package search

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

const openFilters, openBars = 6, 10

// A sidebar has the filters of a search, and the status of each resource.
type sidebar struct {
	Neighbours             *neighbourLinks
	Filters                []ui.Filter
	Bars                   ui.Collapsible[bar]
	Empty, Skipped, Failed []*resource
	Restricted, Late       []*resource
	Total, Answered        int
}

// A bar is a resource that has hits.
type bar struct {
	*resource
	Width float64 // in per cent
	Only  string
}

func (v *results) sidebar() sidebar {
	s := sidebar{Neighbours: v.neighbours()}
	var bars []bar
	for _, a := range v.Result.Resources {
		switch r := v.resources[a.ID]; {
		case a.Status == federation.OK && a.Total > 0:
			s.Total += a.Total
			bars = append(bars, bar{resource: r, Only: v.Refined("resource", a.ID)})
		case a.Status == federation.OK:
			s.Empty = append(s.Empty, r)
		case a.Status == federation.Skipped:
			s.Skipped = append(s.Skipped, r)
		case a.Status == federation.Restricted:
			s.Restricted = append(s.Restricted, r)
		case a.Status == federation.Pending:
			s.Late = append(s.Late, r)
		default:
			s.Failed = append(s.Failed, r)
		}
	}
	slices.SortStableFunc(bars, func(a, b bar) int { return b.Total - a.Total })
	for i := range bars {
		bars[i].Width = math.Ceil(100 * float64(bars[i].Total) / float64(bars[0].Total))
	}
	s.Bars = ui.Collapse(bars, openBars)
	s.Answered = len(bars)

	facets := v.Result.Facets
	s.addFilter("lang", v.choices("lang", facets.Lang, s.Total, v.LanguageName))
	s.addFilter("pos", v.choices("pos", facets.POS, s.Total, func(tag string) string { return v.Term("pos", tag) }))
	s.addFilter("institution", v.institutionChoices(s.Total))
	return s
}

func (s *sidebar) addFilter(name string, choices []ui.Choice) {
	if choices != nil {
		s.Filters = append(s.Filters, ui.Filter{Name: name, Choices: ui.Collapse(choices, openFilters)})
	}
}

// choices lists the values of a parameter that would narrow the search. If the parameter is set,
// the only choice is a link that removes it.
func (v *results) choices(parameter string, counts []federation.Count, total int, label func(string) string) (choices []ui.Choice) {
	current := v.Params.Get(parameter)
	if current != "" {
		choices = []ui.Choice{{Label: label(current), Link: v.Refined(parameter, ""), Active: true}}
	}
	for _, c := range counts {
		if current == "" && c.Count < total {
			choices = append(choices, ui.Choice{Label: label(c.Value), Link: v.Refined(parameter, c.Value), Count: c.Count, Partial: !v.Result.FacetsComplete})
		}
	}
	return choices
}

// institutionChoices lists a resource that has no institution under its own title. Its endpoint's
// URL would mean nothing to a reader, and would also select the endpoint's other resources.
func (v *results) institutionChoices(total int) []ui.Choice {
	var institutions []federation.Count
	for _, c := range v.Result.Facets.Provider {
		if slices.ContainsFunc(v.Result.Resources, func(a federation.Answer) bool { return a.Institution == c.Value }) {
			institutions = append(institutions, c)
		}
	}
	choices := v.choices("institution", institutions, total, v.institutionLabel)
	if v.Params.Get("institution") != "" {
		return choices
	}
	for _, a := range v.Result.Resources {
		if a.Institution == "" && a.Status == federation.OK && a.Total > 0 && a.Total < total {
			choices = append(choices, ui.Choice{Label: v.resources[a.ID].Name, Link: v.Refined("resource", a.ID), Count: a.Total})
		}
	}
	slices.SortStableFunc(choices, func(a, b ui.Choice) int { return b.Count - a.Count })
	return choices
}

// institutionLabel takes an institution's English name, or the URL of an endpoint, as in a deep link.
func (v *results) institutionLabel(value string) string {
	var names []string
	for _, a := range v.Result.Resources {
		r := v.resources[a.ID]
		if a.Institution == value {
			return r.Institution
		}
		if strings.TrimSuffix(a.Endpoint, "/") == strings.TrimSuffix(value, "/") {
			names = append(names, cmp.Or(r.Institution, r.Name))
		}
	}
	return cmp.Or(shortList(names), value)
}

// shortList joins the first few different names.
func shortList(names []string) string {
	const most = 3
	var shown []string
	for _, name := range names {
		if slices.Contains(shown, name) {
			continue
		}
		if len(shown) == most {
			shown = append(shown, "…")
			break
		}
		shown = append(shown, name)
	}
	return strings.Join(shown, "; ")
}
