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

// A Finding is a problem in a record or profile, and how to fix it.
type Finding struct {
	Severity Severity `json:"severity" enum:"fatal,error,warning,info"`
	Step     string   `json:"step" enum:"file,header,proxies,validation,links,facets,normalisation,concepts"`
	Code     string   `json:"code"`
	Message  string   `json:"message" doc:"What to change, in English. It is built from the fields below."`
	Gain     float64  `json:"gain,omitempty" doc:"How much the change would add to the score."`

	Line       int    `json:"line,omitempty"`
	Element    string `json:"element,omitempty"`
	Facet      string `json:"facet,omitempty" doc:"One facet, or several separated by commas."`
	Value      string `json:"value,omitempty" doc:"What was found."`
	Detail     string `json:"detail,omitempty"`
	Suggestion string `json:"suggestion,omitempty" doc:"A normalised value, a concept or a profile."`
	Count      int    `json:"count,omitempty" doc:"The number of occurrences, if there are several."`
}

const (
	maxFindings = 300 // in one report; further findings are counted under the last one with their code
	maxText     = 300 // bytes quoted from a value
)

// addFinding adds a finding, or counts it under an earlier one that differs only in its line.
func (v *Assessment) addFinding(f Finding) {
	f.Count = max(f.Count, 1)
	for i := len(v.Findings) - 1; i >= 0; i-- {
		old := &v.Findings[i]
		if old.Code == f.Code && (len(v.Findings) >= maxFindings ||
			old.Element == f.Element && old.Value == f.Value && old.Facet == f.Facet && (f.Code != "invalid" || old.Line == f.Line)) {
			old.Count += f.Count
			old.Gain += f.Gain
			return
		}
	}
	f.Severity, f.Step = kinds[f.Code].severity, kinds[f.Code].step
	f.Element, f.Value, f.Suggestion = truncate(f.Element, maxText), truncate(f.Value, 4*maxText), truncate(f.Suggestion, maxText)
	v.Findings = append(v.Findings, f)
}

// finishFindings fills in the messages, and sorts the findings by severity and then by gain.
func (v *Assessment) finishFindings() {
	for i := range v.Findings {
		f := &v.Findings[i]
		f.Gain = round(f.Gain, 4)
		if f.Count == 1 {
			f.Count = 0
		}
		if f.Message == "" {
			f.Message = os.Expand(kinds[f.Code].message, f.placeholder)
		}
	}
	slices.SortStableFunc(v.Findings, func(a, b Finding) int {
		return cmp.Or(a.Severity.rank()-b.Severity.rank(), cmp.Compare(b.Gain, a.Gain))
	})
}

func (f *Finding) placeholder(name string) string {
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

func truncate(text string, limit int) string {
	if len(text) <= limit {
		return strings.Clone(text)
	}
	return strings.ToValidUTF8(text[:limit], "") + "…"
}
