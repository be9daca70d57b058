package curation

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/ui"
)

type qualityReport struct {
	curate.Outcome
	curate.Assessment
	Title, Source string
	Advice        []advice
	Facets        []curate.Facet
}

type advice struct {
	curate.Finding
	Text    []textRun
	Gained  string
	Excerpt string // the line that it is about
}

type textRun struct {
	Text  string
	IsTag bool
}

func reportOn(pg *ui.Page, o curate.Outcome) *qualityReport {
	report := &qualityReport{Outcome: o}
	if r, p := o.Record, o.Profile; r != nil {
		report.Assessment = r.Assessment
		report.Title = cmp.Or(r.Title, r.File)
		report.Facets = r.Facets
	} else {
		report.Assessment = p.Assessment
		report.Title = cmp.Or(p.Name, p.File)
		report.Facets = p.Facets
	}
	text, _ := source.Decode(o.Document.Data) // text in a wrong encoding still has its lines
	lines := strings.SplitN(text, "\n", maxExcerpted+1)
	for _, f := range report.Findings {
		a := advise(pg, f)
		if f.Line > 0 && f.Line <= min(len(lines), maxExcerpted) && (f.Step == "file" || f.Code == "invalid" || f.Code == "doubtful") {
			if line := strings.TrimSpace(lines[f.Line-1]); len(line) <= longestExcerpt {
				a.Excerpt = strings.ToValidUTF8(line, "\ufffd")
			}
		}
		report.Advice = append(report.Advice, a)
	}
	return report
}

const maxExcerpted, longestExcerpt = 100_000, 240 // lines and bytes

var tagInText = regexp.MustCompile(`</?[^<>\s]+>`)

func advise(pg *ui.Page, f curate.Finding) advice {
	var facets []string
	for name := range strings.SplitSeq(f.Facet, ", ") {
		facets = append(facets, pg.Term("scored", name))
	}
	text := pg.Lookup("advice."+f.Code, struct {
		curate.Finding
		Facets string
	}{f, strings.Join(facets, ", ")})
	a := advice{Finding: f}
	text = cmp.Or(text, f.Message)
	if 'a' <= text[0] && text[0] <= 'z' {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	done := 0
	for _, at := range tagInText.FindAllStringIndex(text, -1) {
		a.Text = append(a.Text, textRun{Text: text[done:at[0]]}, textRun{text[at[0]:at[1]], true})
		done = at[1]
	}
	a.Text = append(a.Text, textRun{Text: text[done:]})
	if f.Gain > 0 {
		a.Gained = "+" + pg.Points(f.Gain)
	}
	if 0 < f.Gain && f.Gain < 0.005 {
		a.Gained = "<" + pg.Points(0.01)
	}
	return a
}
