package ranking

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
)

// Printed dictionaries number their senses, and put a label such as (Naut.) over several. Conversions often leave those
// as definitions.

const (
	senseNumber = `[(\[]?(?:\d{1,3}(?:\.\d{1,2})*|[IVX]{1,4}|[a-z])[.)\]°]`
	filler      = `[.,;:\s\p{Pd}]*`
	usageLabel  = `[(\[](?:[\pL&]{1,12}\.? ){0,3}\pL{1,12}\.[)\]]|(?:\pL{1,14}[.,]? )?\pL{1,14}\.? ?:`
)

var (
	bareNumber    = regexp.MustCompile(`^` + filler + `(?:` + senseNumber + filler + `)*$`)
	bareLabel     = regexp.MustCompile(`^(?:` + senseNumber + `\s*)?((?:(?:` + usageLabel + `)` + filler + `)+)$`)
	leadingNumber = regexp.MustCompile(`^[(\[]?(\d{1,3})[.)\]°]\s+`)
)

// mayBeStray spares most real definitions the regular expressions.
func mayBeStray(definition string) bool {
	const maxLength = 48
	last, _ := utf8.DecodeLastRuneInString(definition)
	return len(definition) <= maxLength && !unicode.IsLetter(last)
}

// withoutStrayDefinitions removes the definitions of an entry that are only a sense number or a label. A label moves to the
// start of its sub-senses' definitions, and those take the place of a sense that has no definition.
func withoutStrayDefinitions(senses []*part) []*part {
	removeNumbering(senses)
	for i, p := range senses {
		label := p.takeLabels()
		if p.definitions != nil {
			continue
		}
		end := i + 1
		for end < len(senses) && senses[end].depth > p.depth {
			end++
		}
		promote(senses[i+1:end], p.depth+1, label)
	}
	return slices.DeleteFunc(senses, func(p *part) bool { return p.definitions == nil && p.values == nil })
}

// takeLabels removes stray numbers and bare labels from the definitions, and returns the labels if no definition is left.
func (p *part) takeLabels() (labels string) {
	var kept []dataview.Value
	for _, d := range p.definitions {
		switch {
		case !mayBeStray(d.Text):
		case bareNumber.MatchString(d.Text):
			continue
		case bareLabel.MatchString(d.Text):
			labels += strings.TrimSpace(bareLabel.FindStringSubmatch(d.Text)[1]) + " "
			continue
		}
		d.Text = labels + d.Text
		labels = ""
		kept = append(kept, d)
	}
	p.definitions = kept
	return labels
}

// promote moves the descendants of a sense one level up if any has a definition, and labels its children.
func promote(descendants []*part, childDepth int, label string) {
	if !slices.ContainsFunc(descendants, func(p *part) bool { return p.definitions != nil }) {
		return
	}
	for _, p := range descendants {
		if p.depth == childDepth && p.definitions != nil {
			p.definitions[0].Text = label + p.definitions[0].Text
		}
		p.depth--
	}
}

// removeNumbering removes the numbers from definitions that start with 1., 2. and so on. One alone may be an
// ordinal, as in "1. Person Singular".
func removeNumbering(senses []*part) {
	var numbered []*dataview.Value
	for _, p := range senses {
		if p.depth > 0 || p.definitions == nil {
			continue
		}
		match := leadingNumber.FindStringSubmatch(p.definitions[0].Text)
		if match == nil || match[1] != strconv.Itoa(len(numbered)+1) {
			return
		}
		numbered = append(numbered, &p.definitions[0])
	}
	if len(numbered) < 2 {
		return
	}
	for _, d := range numbered {
		d.Text = leadingNumber.ReplaceAllString(d.Text, "")
	}
}
