package curate

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
)

// An xmlWriter writes the elements of the paper's appendix. Where the paper's examples and text
// use different names, the examples are followed.
type xmlWriter struct {
	*bufio.Writer
	depth int
}

func writeXML(out io.Writer, root string, at time.Time, score, limit float64, content func(w *xmlWriter)) error {
	w := &xmlWriter{Writer: bufio.NewWriter(out)}
	fmt.Fprintln(w, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`)
	w.element(root, func() {
		w.textElements("timeStamp", at.Format("2006.01.02.15.04.05"), "score", outOf(score, limit))
		content(w)
	})
	return w.Flush()
}

func outOf(score, limit float64) string { return fmt.Sprintf("%.3f/%.3f", score, limit) }

func escaped(value any) string {
	var text strings.Builder
	_ = xml.EscapeText(&text, fmt.Append(nil, value)) // a Builder cannot fail
	return text.String()
}

// start takes the attributes as alternating names and values, and leaves the tag open.
func (w *xmlWriter) start(name string, attributes []any) {
	fmt.Fprintf(w, "%*s<%s", 2*w.depth, "", name)
	for pair := range slices.Chunk(attributes, 2) {
		fmt.Fprintf(w, ` %s="%s"`, pair[0], escaped(pair[1]))
	}
}

func (w *xmlWriter) element(name string, content func(), attributes ...any) {
	w.start(name, attributes)
	fmt.Fprintln(w, ">")
	w.depth++
	content()
	w.depth--
	fmt.Fprintf(w, "%*s</%s>\n", 2*w.depth, "", name)
}

func (w *xmlWriter) empty(name string, attributes ...any) {
	w.start(name, attributes)
	fmt.Fprintln(w, "/>")
}

// textElements takes alternating names and values.
func (w *xmlWriter) textElements(pairs ...any) {
	for pair := range slices.Chunk(pairs, 2) {
		fmt.Fprintf(w, "%*s<%s>%s</%[3]s>\n", 2*w.depth, "", pair[0], escaped(pair[1]))
	}
}

func (w *xmlWriter) details(v Assessment, steps ...string) {
	findings := slices.DeleteFunc(slices.Clone(v.Findings), func(f Finding) bool { return !slices.Contains(steps, f.Step) })
	if len(findings) > 0 {
		w.element("details", func() {
			for _, f := range findings {
				w.empty("messages", "lvl", strings.ToUpper(string(f.Severity)), "message", f, "code", f.Code, "gain", f.Gain)
			}
		})
	}
}

func (w *xmlWriter) profileCoverage(facets []Facet) {
	uncovered := slices.DeleteFunc(slices.Clone(facets), func(f Facet) bool { return f.Path != "" })
	w.element("profile", func() {
		covered := len(facets) - len(uncovered)
		w.textElements("numOfCoveredFacets", covered, "coverage", share(covered, len(facets)))
		w.element("not-covered", func() {
			for _, f := range uncovered {
				w.textElements("facet", f.Name)
			}
		})
	})
}

// orNotAssessed returns a value, or the XML reports' marker for one that was not assessed.
func orNotAssessed[T any](value *T) any {
	if value == nil {
		return "not judged"
	}
	return *value
}

func (l Links) working() *float64 {
	if l.Checked == 0 {
		return nil
	}
	return new(share(l.Checked-l.Broken, l.Checked))
}

// shortID returns a profile's ID without its prefix, as in the paper.
func shortID(id string) string { return id[strings.LastIndexByte(id, ':')+1:] }
