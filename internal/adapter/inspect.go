package adapter

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// Inspect writes a report of what is read from a source and what is not.
func Inspect(ctx context.Context, w io.Writer, c *ResourceConfig) error {
	s, err := summarise(ctx, c)
	if err != nil {
		return err
	}
	out := report{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)}
	out.describe(s, c)
	out.heading("Coverage")
	for _, t := range s.filled {
		share := 100 * t.count / s.Count
		out.row("  "+t.name, fmt.Sprintf("%*d  %3d%%  %s", len(fmt.Sprint(s.Count)), t.count, share, strings.Repeat("█", (share+4)/5)))
	}
	for _, sample := range s.samples {
		out.heading("Sample")
		for _, line := range sample {
			out.row("  "+line.label, line.text)
		}
	}
	out.unmapped(s.Info)
	return out.Flush()
}

type report struct{ *tabwriter.Writer }

func (r report) heading(text string) { fmt.Fprintf(r, "\n%s\n", text) }

func (r report) row(label, text string) {
	if text != "" {
		fmt.Fprintf(r, "%s\t%s\n", oneLine(label, 60), oneLine(text, 160))
	}
}

func oneLine(text string, maxLength int) string {
	characters := []rune(strings.Join(strings.FieldsFunc(text, unicode.IsControl), " "))
	if len(characters) > maxLength {
		return string(characters[:maxLength-1]) + "…"
	}
	return string(characters)
}

func (r report) describe(s *summary, c *ResourceConfig) {
	var languages []string
	for _, code := range s.Langs {
		languages = append(languages, fmt.Sprintf("%s (%s)", langcode.Name(code), code))
	}
	r.row("Format", s.Format)
	r.row("Size", fmt.Sprint(s.Count, " ", s.Unit))
	r.row("Title", cmp.Or(s.Title, s.Name))
	if s.Lang == "" {
		r.row("Source language", "not declared; specify it with --lang")
	}
	r.row("Languages", strings.Join(languages, ", "))
	r.row("Institution", s.Institution)
	r.row("Licence", s.Licence)
	r.row("Home page", s.Homepage)
	r.row("PID", cmp.Or(c.PID, defaultPID(s.Info)))
}

func (r report) unmapped(info format.Info) {
	if len(info.Unmapped) == 0 {
		r.heading("No unmapped content.")
	} else {
		r.heading("Unmapped content (use a mapping to assign it to fields)")
	}
	byFrequency := func(a, b string) int { return cmp.Or(info.Unmapped[b]-info.Unmapped[a], cmp.Compare(a, b)) }
	for _, name := range slices.SortedFunc(maps.Keys(info.Unmapped), byFrequency) {
		r.row("  "+name, fmt.Sprint(info.Unmapped[name]))
	}
	if len(info.Warnings) > 0 {
		r.heading("Warnings")
	}
	for _, warning := range info.Warnings {
		fmt.Fprintln(r, " ", oneLine(warning, 400))
	}
}
