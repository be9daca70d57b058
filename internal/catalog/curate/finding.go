package curate

import (
	"cmp"
	"os"
	"slices"
	"strconv"
	"strings"
)

// A Severity says how bad a finding is.
type Severity string

// The paper's severities, and one for suggestions.
const (
	Fatal   Severity = "fatal" // it ends the curation of its record
	Error   Severity = "error"
	Warning Severity = "warning"
	Info    Severity = "info"
)

func (s Severity) rank() int { return slices.Index([]Severity{Fatal, Error, Warning, Info}, s) }

// A Finding is a fault and its remedy.
type Finding struct {
	Severity Severity `json:"severity" enum:"fatal,error,warning,info"`
	Step     string   `json:"step" enum:"file,header,proxies,validation,links,facets,normalisation,concepts"`
	Code     string   `json:"code"`
	Message  string   `json:"message" doc:"What to change, in English. It is made of the fields below."`
	Gain     float64  `json:"gain,omitempty" doc:"What that would add to the score."`

	Line       int    `json:"line,omitempty"`
	Element    string `json:"element,omitempty"`
	Facet      string `json:"facet,omitempty" doc:"One, or several with commas between them."`
	Value      string `json:"value,omitempty" doc:"What was found."`
	Detail     string `json:"detail,omitempty"`
	Suggestion string `json:"suggestion,omitempty" doc:"A normalised value, a concept or a profile."`
	Count      int    `json:"count,omitempty" doc:"Of the cases, if it stands for several."`
}

const (
	maxFindings = 300 // of one report; further ones are added to the last of their code
	maxText     = 300 // bytes that are repeated of a value
)

// note adds a finding. One like an earlier one but for its line is counted there.
func (v *Verdict) note(f Finding) {
	f.Count = max(f.Count, 1)
	for i := len(v.Findings) - 1; i >= 0; i-- {
		old := &v.Findings[i]
		if old.Code == f.Code && (len(v.Findings) >= maxFindings ||
			old.Element == f.Element && old.Value == f.Value && old.Facet == f.Facet && (f.Code != "invalid" || old.Line == f.Line)) {
			old.Count, old.Gain = old.Count+f.Count, old.Gain+f.Gain
			return
		}
	}
	f.Severity, f.Step = kinds[f.Code].severity, kinds[f.Code].step
	f.Element, f.Value, f.Suggestion = cut(f.Element, maxText), cut(f.Value, 4*maxText), cut(f.Suggestion, maxText)
	v.Findings = append(v.Findings, f)
}

// word writes the messages, and puts the worst findings first, and among those the most rewarding.
func (v *Verdict) word() {
	for i := range v.Findings {
		f := &v.Findings[i]
		if f.Gain = round(f.Gain, 4); f.Count == 1 {
			f.Count = 0
		}
		if f.Message == "" {
			f.Message = os.Expand(kinds[f.Code].message, f.part)
		}
	}
	slices.SortStableFunc(v.Findings, func(a, b Finding) int {
		return cmp.Or(a.Severity.rank()-b.Severity.rank(), cmp.Compare(b.Gain, a.Gain))
	})
}

func (f *Finding) part(name string) string {
	switch name {
	case "element":
		return f.Element
	case "value":
		return f.Value
	case "quoted":
		return strconv.Quote(f.Value)
	case "detail":
		return f.Detail
	case "suggestion":
		return f.Suggestion
	case "facets":
		return f.Facet
	}
	return cmp.Or(facetNouns[f.Facet], "a value for "+f.Facet)
}

// cut returns a copy of the start of a text.
func cut(text string, most int) string {
	if len(text) <= most {
		return strings.Clone(text)
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}
