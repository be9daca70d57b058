package curate

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// A textWriter writes lines without control characters, so that a record cannot control the terminal.
type textWriter struct{ *bufio.Writer }

func (s textWriter) line(format string, args ...any) {
	fmt.Fprintln(s, strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, fmt.Sprintf(format, args...)))
}

// String gives the message with its place and its gain.
func (f Finding) String() string {
	text := f.Message
	if f.Line > 0 {
		text = fmt.Sprint("line ", f.Line, ": ", text)
	}
	if f.Count > 1 {
		text += fmt.Sprintf(" (%d times)", f.Count)
	}
	return text + formatGain(f.Gain)
}

func formatGain(gain float64) string {
	switch {
	case gain >= 0.005:
		return fmt.Sprintf(": +%.2f", gain)
	case gain > 0:
		return fmt.Sprintf(": +%.4f", gain)
	}
	return ""
}

var criterionLabels = map[string]string{
	"size": "within the size limit", "schema": "schema available", "registry": "schema in the Component Registry",
	"profile": "MdProfile", "collection": "MdCollectionDisplayName", "selfLink": "MdSelfLink", "proxies": "has resource proxies",
	"proxyLinks": "proxies with a link", "populated": "elements filled in", "links": "links that work", "facets": "facets filled in",
	"public": "public", "concepts": "elements with a concept", "profileFacets": "facets covered",
}

func (s textWriter) assessment(v Assessment) {
	if !v.Fatal {
		s.line("")
		for _, c := range v.Criteria {
			if c.Assessed {
				s.line("  %.3f  %s", c.Score, criterionLabels[c.Name])
			} else {
				s.line("      -  %s: not assessed", criterionLabels[c.Name])
			}
		}
	}
	if len(v.Findings) > 0 {
		s.line("")
	}
	s.findings(v.Findings, Info)
}

func (s textWriter) findings(all []Finding, minSeverity Severity) {
	for _, f := range all {
		if f.Severity.rank() <= minSeverity.rank() {
			s.line("  %-7s  %s", f.Severity, f)
		}
	}
}

func (r *Record) headline() string {
	return fmt.Sprintf("%s: %.3f of %g, %s", r.File, r.Score, r.Max, strings.Replace(r.Validity(), "unjudged", "validity not assessed", 1))
}

// WriteBrief writes the score, and the findings that are at least as severe as minSeverity.
func (r *Record) WriteBrief(w io.Writer, minSeverity Severity) error {
	s := textWriter{bufio.NewWriter(w)}
	s.line("%s", r.headline())
	s.findings(r.Findings, minSeverity)
	return s.Flush()
}

// WriteText implements [Report].
func (r *Record) WriteText(w io.Writer) error {
	s := textWriter{bufio.NewWriter(w)}
	s.line("%s", r.headline())
	if r.ProfileID != "" {
		s.line("CMDI %s, profile %s", r.Version, strings.TrimSpace(r.ProfileName+" "+r.ProfileID))
	}
	s.assessment(r.Assessment)
	return s.Flush()
}

// WriteText implements [Report].
func (p *Profile) WriteText(w io.Writer) error {
	s := textWriter{bufio.NewWriter(w)}
	s.line("%s: %.3f of %g", p.File, p.Score, p.Max)
	if !p.Fatal {
		covered := slices.DeleteFunc(slices.Clone(p.Facets), func(f Facet) bool { return f.Path == "" })
		s.line("CMDI %s, profile %s %s", p.Version, p.Name, p.ID)
		s.line("%d components; %d elements and attributes, %d with a concept; %d of %d facets", p.Components.Total, p.Elements.Total, p.WithConcept, len(covered), len(p.Facets))
	}
	s.assessment(p.Assessment)
	return s.Flush()
}

// WriteText implements [Report].
func (c *Collection) WriteText(w io.Writer) error {
	s := textWriter{bufio.NewWriter(w)}
	for _, p := range c.ProfileReports {
		s.line("%s: %.3f of %g, profile %s", p.File, p.Score, p.Max, p.Name)
		s.findings(p.Findings, Error)
	}
	if c.Count == 0 {
		return s.Flush()
	}
	s.line("")
	s.line("%s: %d records, mean %.3f of %.3f, sum %.3f of %.0f", c.Name, c.Count, c.Mean, c.MeanMax, c.Score, c.Max)
	s.line("%d valid, %d invalid, %d not assessed, of which %d fatal; %d others skipped", c.Valid, c.Invalid, c.NotAssessed, c.Fatal, c.Skipped)
	s.line("%d links, %d checked, %d broken", c.Links.Unique, c.Links.Checked, c.Links.Broken)
	s.heading("Records with each facet")
	for _, f := range c.Facets {
		s.line("  %4.0f%%  %s", 100*share(f.Records, c.Count), f.Name)
	}
	s.heading("Most frequent findings: records, an example, and the gain for the mean")
	for _, f := range c.FindingGroups[:min(len(c.FindingGroups), 15)] {
		s.line("  %5d  %-7s  %s%s", f.Records, f.Example.Finding.Severity, f.Example.Finding.Message, formatGain(f.Gain))
	}
	s.heading("Lowest-scoring records")
	for _, m := range c.LowestScoring[:min(len(c.LowestScoring), 10)] {
		s.line("  %6.3f of %-2g  %s", m.Score, m.Max, m.File)
	}
	return s.Flush()
}

func (s textWriter) heading(text string) {
	s.line("")
	s.line("%s", text)
}
