package xmltext

import (
	"fmt"
	"slices"
)

const maxFlaws = 30

// Flaws are the ways in which a document departs from its specification, in plain words.
type Flaws []string

// Add notes each flaw, unless it is known or the list is long already.
func (f *Flaws) Add(flaws ...string) {
	for _, flaw := range flaws {
		if len(*f) < maxFlaws && !slices.Contains(*f, flaw) {
			*f = append(*f, flaw)
		}
	}
}

// Addf is like Add. The format should bound what it quotes from the document, as %.40q does.
func (f *Flaws) Addf(format string, args ...any) {
	if len(*f) < maxFlaws {
		f.Add(fmt.Sprintf(format, args...))
	}
}
