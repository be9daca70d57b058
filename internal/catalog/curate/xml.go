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

// A writer writes the elements of the paper's appendix. Where its examples and its text differ in a
// name, the examples count.
type writer struct {
	*bufio.Writer
	depth int
}

func writeXML(out io.Writer, root string, at time.Time, score, most float64, content func(w *writer)) error {
	w := &writer{Writer: bufio.NewWriter(out)}
	fmt.Fprintln(w, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`)
	w.within(root, func() {
		w.leaves("timeStamp", at.Format("2006.01.02.15.04.05"), "score", outOf(score, most))
		content(w)
	})
	return w.Flush()
}

func outOf(score, most float64) string { return fmt.Sprintf("%.3f/%.3f", score, most) }

func escaped(value any) string {
	var text strings.Builder
	_ = xml.EscapeText(&text, fmt.Append(nil, value)) // a builder takes all
	return text.String()
}

// start takes the attributes as names and values in turn, and leaves the tag open.
func (w *writer) start(name string, attributes []any) {
	fmt.Fprintf(w, "%*s<%s", 2*w.depth, "", name)
	for pair := range slices.Chunk(attributes, 2) {
		fmt.Fprintf(w, ` %s="%s"`, pair[0], escaped(pair[1]))
	}
}

func (w *writer) within(name string, content func(), attributes ...any) {
	w.start(name, attributes)
	fmt.Fprintln(w, ">")
	w.depth++
	content()
	w.depth--
	fmt.Fprintf(w, "%*s</%s>\n", 2*w.depth, "", name)
}

func (w *writer) empty(name string, attributes ...any) {
	w.start(name, attributes)
	fmt.Fprintln(w, "/>")
}

// leaves takes names and values in turn.
func (w *writer) leaves(pairs ...any) {
	for pair := range slices.Chunk(pairs, 2) {
		fmt.Fprintf(w, "%*s<%s>%s</%[3]s>\n", 2*w.depth, "", pair[0], escaped(pair[1]))
	}
}

// details writes the findings of some steps, if there are any.
func (w *writer) details(v Verdict, steps ...string) {
	findings := slices.DeleteFunc(slices.Clone(v.Findings), func(f Finding) bool { return !slices.Contains(steps, f.Step) })
	if len(findings) > 0 {
		w.within("details", func() {
			for _, f := range findings {
				w.empty("messages", "lvl", strings.ToUpper(string(f.Severity)), "message", f, "code", f.Code, "gain", f.Gain)
			}
		})
	}
}

// profileCoverage writes which facets a profile has a place for.
func (w *writer) profileCoverage(facets []Facet) {
	lacking := slices.DeleteFunc(slices.Clone(facets), func(f Facet) bool { return f.Path != "" })
	w.within("profile", func() {
		covered := len(facets) - len(lacking)
		w.leaves("numOfCoveredFacets", covered, "coverage", share(covered, len(facets)))
		w.within("not-covered", func() {
			for _, f := range lacking {
				w.leaves("facet", f.Name)
			}
		})
	})
}

// judged is the text of a value that may not have been judged.
func judged[T any](value *T) any {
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

// number returns a profile's id as the paper writes it.
func number(id string) string { return id[strings.LastIndexByte(id, ':')+1:] }
