package xmltree

import (
	"fmt"
	"slices"
)

const maxViolations = 30

// Violations are the ways in which a document departs from its specification, as messages for people.
type Violations []string

// Add notes each violation, unless it is known or the list is long already.
func (f *Violations) Add(violations ...string) {
	for _, violation := range violations {
		if len(*f) < maxViolations && !slices.Contains(*f, violation) {
			*f = append(*f, violation)
		}
	}
}

// Addf is like Add. The format should bound what it quotes from the document, as %.40q does.
func (f *Violations) Addf(format string, args ...any) {
	if len(*f) < maxViolations {
		f.Add(fmt.Sprintf(format, args...))
	}
}
