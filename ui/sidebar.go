package ui

import (
	"math"
	"net/url"
	"slices"

	"github.com/lexfed/lexfed/internal/federation"
)

const openFilters, openBars = 6, 10

// A sidebar narrows a search, and says who has answered.
type sidebar struct {
	Filters                []filter
	Bars                   folded[bar]
	Empty, Skipped, Failed []*resource
	Restricted             []*resource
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
	s.addFilter(v, "lang", facets.Lang, v.language)
	s.addFilter(v, "pos", facets.POS, func(tag string) string { return v.term("pos", tag) })
	s.addFilter(v, "institution", facets.Provider, func(name string) string {
		i := slices.IndexFunc(v.Hits, func(h hit) bool { return h.Answer.Resource.Provider() == name })
		if address, err := url.Parse(name); err == nil && address.Host != "" {
			return address.Host
		} else if i < 0 {
			return name
		}
		return v.Hits[i].Institution
	})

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

// addFilter offers the values of a parameter, unless there is just one and it narrows nothing.
// The link of the value that is in force takes it away.
func (s *sidebar) addFilter(v *results, parameter string, counts []federation.Count, label func(string) string) {
	var choices []choice
	current := v.Params.Get(parameter)
	if current != "" {
		choices = []choice{{Label: label(current), Link: v.Refined(parameter, ""), Count: len(v.Hits), Active: true}}
	}
	for _, c := range counts {
		if current == "" && c.Count < len(v.Hits) {
			choices = append(choices, choice{Label: label(c.Value), Link: v.Refined(parameter, c.Value), Count: c.Count})
		}
	}
	if choices != nil {
		s.Filters = append(s.Filters, filter{parameter, fold(choices, openFilters)})
	}
}
