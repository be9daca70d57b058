// Package toolbox reads the standard-format files of Toolbox, Shoebox, Lexique Pro and FieldWorks,
// with the markers of the Multi-Dictionary Formatter (MDF).
package toolbox

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// recordMarkers start a record, in order of preference: in some files, \w is a word of an example.
var recordMarkers = []string{"lx", "lex", "lexeme", "lemma", "hw", "headword", "entry", "w"}

var markedLine = regexp.MustCompile(`(?m)(?:^|\r)[ \t]*\\(\w+)(?:\s|$)`)

// Open recognises a file by lines that start with markers, one of which is for the headword.
func Open(file input.Candidate) (input.Reader, error) {
	head := strings.TrimSpace(file.Head)
	if head == "" || head[0] == '<' || head[0] == '{' {
		return nil, nil
	}
	lines := markedLine.FindAllStringSubmatch(head, -1)
	for _, wanted := range recordMarkers {
		for _, m := range lines {
			if name, _, _ := strings.Cut(m[1], "_"); strings.EqualFold(name, wanted) {
				return reader{file.Path, file.Encoding, strings.ToLower(m[1])}, nil
			}
		}
	}
	if strings.HasPrefix(head, `\_sh `) {
		return nil, input.Position{Path: file.Path}.Errorf(
			`%w: the Toolbox file has no marker for headwords; if it is a dictionary, start each record with \lx`, input.ErrUnknown)
	}
	return nil, nil
}

type reader struct{ path, encoding, recordMarker string }

func (r reader) Files() []string { return []string{r.path} }

// A field is a marker, without its backslash, and the text up to the next one.
type field struct {
	marker, text string
	at           input.Position
}

func (r reader) Read(out *input.Sink) error {
	out.Lang = input.LanguageByName(input.Name(r.path))
	var (
		record []field
		text   strings.Builder // of the last field
		size   int
	)
	endField := func() {
		if len(record) > 0 {
			record[len(record)-1].text = withoutStyles(text.String())
		}
		text.Reset()
	}
	err := input.ReadLines(r.path, r.encoding, func(line input.Line) error {
		marker, rest := cutMarker(line.Text)
		if marker != "" {
			endField()
			if marker == r.recordMarker {
				if err := r.emit(record, out); err != nil {
					return err
				}
				record = record[:0]
				size = 0
			}
			record = append(record, field{marker: marker, at: line.At})
		}
		size += len(line.Text)
		if size > input.MaxEntrySize {
			return line.At.Wrap(input.ErrTooLarge)
		}
		text.WriteString(rest)
		text.WriteByte(' ')
		return nil
	})
	if err != nil {
		return err
	}
	endField()
	return r.emit(record, out)
}

func (r reader) emit(record []field, out *input.Sink) error {
	if len(record) > 0 && record[0].marker == r.recordMarker {
		return emitRecord(record, out)
	}
	for _, f := range record {
		if !strings.HasPrefix(f.marker, "_") { // Toolbox's own header
			out.Skip(`\` + f.marker)
		}
	}
	return nil
}

// cutMarker returns no marker for a line that continues a field.
func cutMarker(line string) (marker, rest string) {
	rest, marked := strings.CutPrefix(strings.TrimLeft(line, " \t\uFEFF"), `\`)
	if !marked {
		return "", line
	}
	end := strings.IndexFunc(rest, unicode.IsSpace)
	if end < 0 {
		end = len(rest)
	}
	return strings.ToLower(rest[:end]), rest[end:]
}

var (
	bracedStyle = regexp.MustCompile(`\|\w+\{([^{}]*)\}`)
	wordStyle   = regexp.MustCompile(`\b(?:f[venrlsbi]|u[cbi]|sc):(\S+)`)
)

// withoutStyles removes MDF's character styles: |fv{two words} and fv:two_words.
func withoutStyles(text string) string {
	if strings.Contains(text, "|") {
		text = bracedStyle.ReplaceAllString(text, "$1")
	}
	if strings.Contains(text, ":") {
		text = wordStyle.ReplaceAllStringFunc(text, func(styled string) string {
			return strings.ReplaceAll(styled[len("fv:"):], "_", " ")
		})
	}
	return strings.TrimSpace(text)
}

func emitRecord(record []field, out *input.Sink) error {
	main := newEntry(record[0], out)
	entries := []*entry{main}
	current := main
	for _, f := range record[1:] {
		m := meaningOf(f.marker)
		switch {
		case m.role == subentry && f.text != "":
			current = newEntry(f, out)
			entries = append(entries, current)
			continue
		case m.role == senseNumber && current.number == "" && follows(f.text, main.number):
			// In MDF's alternate hierarchy, subentries are inside the senses of the main entry.
			current = main
		}
		// Templates leave empty fields in every record.
		if f.text != "" || m.role == senseNumber {
			current.add(f, m)
		}
	}
	for _, sub := range entries[1:] {
		main.Add(dataview.Related, dataview.Value{Text: sub.headword(), Type: "subentry"})
		sub.Add(dataview.Related, dataview.Value{Text: main.headword(), Type: "main entry"})
	}
	for _, e := range entries {
		if err := out.Emit(input.Item{Entry: e.finish()}, e.at); err != nil {
			return err
		}
	}
	return nil
}

func follows(number, previous string) bool {
	n, err := strconv.Atoi(previous)
	return err == nil && number == strconv.Itoa(n+1)
}
