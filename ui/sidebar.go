package ui

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/federation"
)

const openFilters, openBars = 6, 10

// A sidebar narrows a search, and says who has answered.
type sidebar struct {
	Filters                []filter
	Bars                   folded[bar]
	Empty, Skipped, Failed []*resource
	Restricted, Late       []*resource
	Total, Answered        int
}

type filter struct {
	Name    string
	Choices folded[choice]
}

// A bar is a resource that has hits.
type bar struct {
	*resource
	Width float64 // in per cent
	Only  string
}

func (v *results) sidebar() sidebar {
	var s sidebar
	facets := v.Result.Facets
	s.addFilter("lang", v.choices("lang", facets.Lang, v.language))
	s.addFilter("pos", v.choices("pos", facets.POS, func(tag string) string { return v.term("pos", tag) }))
	s.addFilter("institution", v.institutionChoices())

	var bars []bar
	for _, a := range v.Result.Resources {
		switch r := v.resources[a.ID]; {
		case a.Status == federation.OK && a.Total > 0:
			s.Total, bars = s.Total+a.Total, append(bars, bar{resource: r, Only: v.Refined("resource", a.ID)})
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
	s.Bars, s.Answered = fold(bars, openBars), len(bars)
	return s
}

func (s *sidebar) addFilter(name string, choices []choice) {
	if choices != nil {
		s.Filters = append(s.Filters, filter{name, fold(choices, openFilters)})
	}
}

// choices offers the values of a parameter, unless there is just one and it narrows nothing.
// The link of the value that is in force takes it away.
func (v *results) choices(parameter string, counts []federation.Count, label func(string) string) (choices []choice) {
	current := v.Params.Get(parameter)
	if current != "" {
		choices = []choice{{Label: label(current), Link: v.Refined(parameter, ""), Count: len(v.Hits), Active: true}}
	}
	for _, c := range counts {
		if current == "" && c.Count < len(v.Hits) {
			choices = append(choices, choice{Label: label(c.Value), Link: v.Refined(parameter, c.Value), Count: c.Count})
		}
	}
	return choices
}

// institutionChoices lists a resource that has no institution under its own title. Its endpoint's
// address would mean nothing to a reader, and would select the neighbouring resources too.
func (v *results) institutionChoices() []choice {
	var institutions []federation.Count
	for _, c := range v.Result.Facets.Provider {
		if slices.ContainsFunc(v.Result.Resources, func(a federation.Answer) bool { return a.Institution == c.Value }) {
			institutions = append(institutions, c)
		}
	}
	choices := v.choices("institution", institutions, v.institutionLabel)
	if v.Params.Get("institution") != "" {
		return choices
	}
	for _, a := range v.Result.Resources {
		if n := len(a.Records); a.Institution == "" && n > 0 && n < len(v.Hits) {
			choices = append(choices, choice{Label: v.resources[a.ID].Name, Link: v.Refined("resource", a.ID), Count: n})
		}
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return b.Count - a.Count })
	return choices
}

// institutionLabel takes an institution's English name, or the address of an endpoint, as in a deep link.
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
