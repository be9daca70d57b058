package ui

import (
	"maps"
	"math"
	"net/url"
	"slices"
)

// A Choice is a link in a list of options.
type Choice struct {
	Label, Link string
	Count       int
	Partial     bool // the count is a lower bound
	Active      bool
}

// A Filter is the values of one facet.
type Filter struct {
	Name    string
	Choices Collapsible[Choice]
}

// A Collapsible is a list of which only the start is shown at first.
type Collapsible[T any] struct{ Open, Rest []T }

// Collapse hides the items after the first few, unless only a few would be hidden.
func Collapse[T any](list []T, open int) Collapsible[T] {
	if len(list) <= open+open/4 {
		return Collapsible[T]{Open: list}
	}
	return Collapsible[T]{list[:open], list[open:]}
}

// A Parameter is a name and value, such as a hidden field of a form.
type Parameter struct{ Name, Value string }

// ParametersOf lists values by name, without the names given.
func ParametersOf(values url.Values, without ...string) (list []Parameter) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		for _, value := range values[name] {
			if !slices.Contains(without, name) {
				list = append(list, Parameter{name, value})
			}
		}
	}
	return list
}

// RoundCoordinate rounds to one decimal, which keeps SVG short.
func RoundCoordinate(x float64) float64 { return math.Round(10*x) / 10 }
