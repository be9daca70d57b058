package corpus

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

var (
	// A token such as <formula> is followed by more columns, and a tag is not.
	tagLine   = regexp.MustCompile(`^<([/?!]?)([\pL_-][\pL\d_.:-]*)(?: [^\t]*?)?(/?)>$`)
	attribute = regexp.MustCompile(`\s(?:xml:)?(lang|language|title)\s*=\s*(?:"([^"]*)"|'([^']*)')`)
	markup    = regexp.MustCompile(`^\s*<\w[^\t]*</\w`) // an element with its content, as in ordinary XML
	entities  = strings.NewReplacer("&lt;", "<", "&gt;", ">", "&amp;", "&", "&quot;", `"`, "&apos;", "'")

	structures = map[string]Unit{
		"s": SentenceUnit, "sentence": SentenceUnit, "sent": SentenceUnit,
		"p": Paragraph, "paragraph": Paragraph, "head": Paragraph, "u": Paragraph, "sp": Paragraph, "turn": Paragraph,
		"doc": Document, "text": Document, "document": Document, "article": Document, "file": Document, "session": Document,
	}
)

// parseTag returns the sign before the name, the name and the slash after it, or nil.
func parseTag(line string) []string {
	line = strings.Trim(line, " \t\ufeff")
	if strings.HasPrefix(line, "<") {
		if m := tagLine.FindStringSubmatch(line); m != nil {
			return m[1:]
		}
	}
	return nil
}

func isTag(line string) bool { return parseTag(line) != nil }

// isComment is false for the token #, which is followed by a tab or nothing.
func isComment(line string) bool {
	return strings.HasPrefix(strings.TrimSpace(line), "# ") && !strings.Contains(strings.TrimSpace(line), "\t")
}

func tokenRows(head string) (rows [][]string) {
	for _, line := range nonBlankLines(lineEnds.Replace(head)) {
		if !isTag(line) && !isComment(line) {
			rows = append(rows, cells(line))
		}
	}
	return rows
}

func cells(line string) []string {
	row := strings.Split(line, "\t")
	for i, cell := range row {
		row[i] = strings.TrimSpace(cell)
		if strings.Contains(cell, "&") {
			row[i] = entities.Replace(row[i])
		}
	}
	return row
}

// isVertical requires one word per line, and either structural tags or recurring full stops,
// which a word list does not have.
func isVertical(p input.Candidate, opts Options) bool {
	lines := nonBlankLines(p.Head)
	rows := tokenRows(p.Head)
	if opts.Columns != nil {
		return fraction(rows, func(row []string) bool { return len(row) >= len(opts.Columns) }) > 0.5
	}
	if fraction(rows, func(row []string) bool { return !strings.Contains(row[0], " ") }) < 0.8 || fraction(lines, markup.MatchString) > 0.02 {
		return false
	}
	structured := slices.ContainsFunc(lines, func(line string) bool {
		tag := parseTag(line)
		if tag == nil {
			return false
		}
		_, known := structures[strings.ToLower(tag[1])]
		return known
	})
	word := wordColumn(rows)
	stops := fraction(rows, func(row []string) bool { return slices.Contains([]string{".", "。", "।", "۔"}, cell(row, word)) })
	return structured || stops > 0.01 && stops < 0.5 && stops*float64(len(rows)) > 1.5
}

type verticalReader struct {
	*sentenceBuilder
	layout
	documents int
}

func readVertical(path string, c *sentenceBuilder) error {
	p, err := input.NewCandidate(path, input.Options{Encoding: c.opts.Encoding})
	if err != nil {
		return err
	}
	r := &verticalReader{sentenceBuilder: c, layout: findLayout(p.Head, c.opts.Columns)}
	return input.ReadLines(path, c.opts.Encoding, func(line input.Line) error {
		switch tag := parseTag(line.Text); {
		case tag != nil:
			r.tag(strings.ToLower(tag[1]), tag[0] == "" && tag[2] == "", line.Text)
		case strings.TrimSpace(line.Text) == "":
			if !r.marked {
				r.end(SentenceUnit)
			}
		case isComment(line.Text):
		case r.header:
			r.header = false
		default:
			r.token(cells(line.Text), line.At)
		}
		return c.err
	})
}

func (r *verticalReader) tag(name string, opening bool, line string) {
	if name == "g" || name == "glue" {
		r.glued = true
	}
	unit, ok := structures[name]
	if !ok {
		return
	}
	r.end(unit)
	r.marked = opening && unit == SentenceUnit
	if !opening || unit != Document {
		return
	}
	r.documents++
	r.info.Title = ""
	for _, m := range attribute.FindAllStringSubmatch(line, -1) {
		if value := entities.Replace(cmp.Or(m[2], m[3])); m[1] != "title" {
			r.setLanguage(value)
		} else if r.documents == 1 {
			r.info.Title = format.Clean(value)
		}
	}
}

func (r *verticalReader) token(row []string, at input.Position) {
	var values Values
	for layer, column := range r.columns {
		if value := cell(row, column); layer == Text || !isBlank(value) || value == cell(row, r.columns[Text]) {
			values[layer] = value
		}
	}
	if values[Text] == "" {
		r.sink.Warnf(at, "line skipped: it has no word")
		return
	}
	if r.lempos {
		values[Lemma] = lemposEnding.ReplaceAllString(values[Lemma], "")
	}
	r.add(values[Text], values)
	r.glued = cell(row, r.spacing) == `""`
}
