package ui

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/nicksnyder/go-i18n/v2/i18n"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// A qualityReport is on a record or on a profile.
type qualityReport struct {
	curate.Outcome
	curate.Verdict
	Title, Source string
	Advice        []advice
	Facets        []curate.Facet
}

// An advice is a finding in the reader's language.
type advice struct {
	curate.Finding
	Text    []phrase
	Gained  string
	Excerpt string // the line that it is about
}

type phrase struct {
	Text  string
	IsTag bool
}

func (pg *page) reportOn(o curate.Outcome) *qualityReport {
	report := &qualityReport{Outcome: o}
	if r, p := o.Record, o.Profile; r != nil {
		report.Verdict, report.Title, report.Facets = r.Verdict, cmp.Or(r.Title, r.File), r.Facets
	} else {
		report.Verdict, report.Title, report.Facets = p.Verdict, cmp.Or(p.Name, p.File), p.Facets
	}
	text, _ := source.Decode(o.Document.Data) // text in a wrong encoding still has its lines
	lines := strings.SplitN(text, "\n", maxExcerpted+1)
	for _, f := range report.Findings {
		a := pg.advise(f)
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

func (pg *page) advise(f curate.Finding) advice {
	var facets []string
	for name := range strings.SplitSeq(f.Facet, ", ") {
		facets = append(facets, pg.term("scored", name))
	}
	text, _ := pg.localizer.Localize(&i18n.LocalizeConfig{MessageID: "advice." + f.Code, TemplateData: struct {
		curate.Finding
		Facets string
	}{f, strings.Join(facets, ", ")}})
	a := advice{Finding: f}
	if text = cmp.Or(text, f.Message); 'a' <= text[0] && text[0] <= 'z' {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	done := 0
	for _, at := range tagInText.FindAllStringIndex(text, -1) {
		a.Text, done = append(a.Text, phrase{Text: text[done:at[0]]}, phrase{text[at[0]:at[1]], true}), at[1]
	}
	if a.Text = append(a.Text, phrase{Text: text[done:]}); f.Gain > 0 {
		a.Gained = "+" + pg.Points(f.Gain)
	}
	if 0 < f.Gain && f.Gain < 0.005 {
		a.Gained = "<" + pg.Points(0.01)
	}
	return a
}
