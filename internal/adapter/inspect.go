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

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/langcode"
)

// A survey is what one reading of a whole source has shown.
type survey struct {
	backend.Profile
	samples []dataview.Entry
}

func surveyOf(ctx context.Context, c *ResourceConfig) (*survey, error) {
	source, err := format.Open(c.Path, c.formatOptions())
	if err != nil {
		return nil, err
	}
	s := &survey{Profile: backend.Profile{Format: source.Format()}}
	var first, later, richest dataview.Entry
	for item, err := range source.Items() {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		before := s.Example
		switch s.Count(&item.Entry); {
		case s.Entries == 1:
			first = item.Entry
		case s.Example != before:
			richest = item.Entry
		case s.Entries&(s.Entries-1) == 0: // the last power of two lies in the second half
			later = item.Entry
		}
	}
	s.Info = source.Info()
	s.samples = slices.DeleteFunc([]dataview.Entry{first, richest, later}, func(e dataview.Entry) bool { return e.Fields == nil })
	return s, nil
}

// Inspect writes what is understood of a source, and what is left out.
func Inspect(ctx context.Context, w io.Writer, c *ResourceConfig) error {
	s, err := surveyOf(ctx, c)
	if err != nil {
		return err
	}
	out := report{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)}
	out.about(s, c)
	out.heading("Fields")
	for _, f := range s.Fields() {
		share := 100 * s.Filled[f] / s.Entries
		out.row("  "+string(f), fmt.Sprintf("%*d  %3d%%  %s", len(fmt.Sprint(s.Entries)), s.Filled[f], share, strings.Repeat("█", (share+4)/5)))
	}
	for _, e := range s.samples {
		out.heading("Sample entry")
		for f, values := range e.All() {
			var texts []string
			for _, v := range values {
				texts = append(texts, v.Text)
			}
			out.row("  "+string(f), strings.Join(texts, " | "))
		}
	}
	out.leftOut(s.Info)
	return out.Flush()
}

type report struct{ *tabwriter.Writer }

func (r report) heading(text string) { fmt.Fprintf(r, "\n%s\n", text) }

func (r report) row(label, text string) {
	if text != "" {
		fmt.Fprintf(r, "%s\t%s\n", oneLine(label, 60), oneLine(text, 160))
	}
}

func oneLine(text string, longest int) string {
	characters := []rune(strings.Join(strings.FieldsFunc(text, unicode.IsControl), " "))
	if len(characters) > longest {
		return string(characters[:longest-1]) + "…"
	}
	return string(characters)
}

func (r report) about(s *survey, c *ResourceConfig) {
	var languages []string
	for _, code := range s.Langs {
		languages = append(languages, fmt.Sprintf("%s (%s)", langcode.Name(code), code))
	}
	if s.Filled[dataview.Lang] == 0 {
		languages = append([]string{"that of the headwords is not stated; give it with --lang"}, languages...)
	}
	r.row("Format", s.Format)
	r.row("Entries", fmt.Sprint(s.Entries))
	r.row("Title", cmp.Or(s.Title, s.Name))
	r.row("Languages", strings.Join(languages, ", "))
	r.row("Institution", s.Institution)
	r.row("Licence", s.Licence)
	r.row("Home page", s.Homepage)
	r.row("PID", cmp.Or(c.PID, defaultPID(&s.Profile)))
}

func (r report) leftOut(info format.Info) {
	if len(info.Unmapped) == 0 {
		r.heading("Nothing was left unmapped.")
	} else {
		r.heading("Left unmapped (a mapping can give these a field)")
	}
	commonestFirst := func(a, b string) int { return cmp.Or(info.Unmapped[b]-info.Unmapped[a], cmp.Compare(a, b)) }
	for _, name := range slices.SortedFunc(maps.Keys(info.Unmapped), commonestFirst) {
		r.row("  "+name, fmt.Sprint(info.Unmapped[name]))
	}
	if len(info.Warnings) > 0 {
		r.heading("Warnings")
	}
	for _, warning := range info.Warnings {
		fmt.Fprintln(r, " ", oneLine(warning, 400))
	}
}
