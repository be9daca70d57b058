package curate

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// A sheet writes lines for people. No text from a record can move the cursor of their terminal.
type sheet struct{ *bufio.Writer }

func (s sheet) line(format string, args ...any) {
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
	return text + gained(f.Gain)
}

func gained(gain float64) string {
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

func (s sheet) verdict(v Verdict) {
	if !v.Fatal {
		s.line("")
		for _, c := range v.Criteria {
			if c.Judged {
				s.line("  %.3f  %s", c.Score, criterionLabels[c.Name])
			} else {
				s.line("      -  %s: not judged", criterionLabels[c.Name])
			}
		}
	}
	if len(v.Findings) > 0 {
		s.line("")
	}
	s.findings(v.Findings, Info)
}

func (s sheet) findings(all []Finding, least Severity) {
	for _, f := range all {
		if f.Severity.rank() <= least.rank() {
			s.line("  %-7s  %s", f.Severity, f)
		}
	}
}

func (r *Record) headline() string {
	return fmt.Sprintf("%s: %.3f of %g, %s", r.File, r.Score, r.Max, strings.Replace(r.Validity(), "unjudged", "validity not judged", 1))
}

// WriteBrief writes the score, and the findings that are at least so severe.
func (r *Record) WriteBrief(w io.Writer, least Severity) error {
	s := sheet{bufio.NewWriter(w)}
	s.line("%s", r.headline())
	s.findings(r.Findings, least)
	return s.Flush()
}

// WriteText implements [Report].
func (r *Record) WriteText(w io.Writer) error {
	s := sheet{bufio.NewWriter(w)}
	if s.line("%s", r.headline()); r.ProfileID != "" {
		s.line("CMDI %s, profile %s", r.Version, strings.TrimSpace(r.ProfileName+" "+r.ProfileID))
	}
	s.verdict(r.Verdict)
	return s.Flush()
}

// WriteText implements [Report].
func (p *Profile) WriteText(w io.Writer) error {
	s := sheet{bufio.NewWriter(w)}
	if s.line("%s: %.3f of %g", p.File, p.Score, p.Max); !p.Fatal {
		covered := slices.DeleteFunc(slices.Clone(p.Facets), func(f Facet) bool { return f.Path == "" })
		s.line("CMDI %s, profile %s %s", p.Version, p.Name, p.ID)
		s.line("%d components; %d elements and attributes, %d with a concept; %d of %d facets", p.Components.Total, p.Elements.Total, p.WithConcept, len(covered), len(p.Facets))
	}
	s.verdict(p.Verdict)
	return s.Flush()
}

// WriteText implements [Report].
func (c *Collection) WriteText(w io.Writer) error {
	s := sheet{bufio.NewWriter(w)}
	for _, p := range c.ProfileReports {
		s.line("%s: %.3f of %g, profile %s", p.File, p.Score, p.Max, p.Name)
		s.findings(p.Findings, Error)
	}
	if c.Count == 0 {
		return s.Flush()
	}
	s.line("")
	s.line("%s: %d records, mean %.3f of %.3f, sum %.3f of %.0f", c.Name, c.Count, c.Mean, c.MeanMax, c.Score, c.Max)
	s.line("%d valid, %d invalid, %d not judged, of which %d fatal; %d others passed over", c.Valid, c.Invalid, c.Unjudged, c.Fatal, c.Skipped)
	s.line("%d links, %d checked, %d broken", c.Links.Unique, c.Links.Checked, c.Links.Broken)
	s.heading("Records with each facet")
	for _, f := range c.Facets {
		s.line("  %4.0f%%  %s", 100*share(f.Records, c.Count), f.Name)
	}
	s.heading("Commonest faults: records, an example, and the gain for the mean")
	for _, f := range c.Faults[:min(len(c.Faults), 15)] {
		s.line("  %5d  %-7s  %s%s", f.Records, f.Example.Finding.Severity, f.Example.Finding.Message, gained(f.Gain))
	}
	s.heading("Weakest records")
	for _, m := range c.Weakest[:min(len(c.Weakest), 10)] {
		s.line("  %6.3f of %-2g  %s", m.Score, m.Max, m.File)
	}
	return s.Flush()
}

func (s sheet) heading(text string) {
	s.line("")
	s.line("%s", text)
}
