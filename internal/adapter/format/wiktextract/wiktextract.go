// Package wiktextract reads the JSON Lines that Wiktextract makes of any edition of Wiktionary.
package wiktextract

import (
	"errors"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// sampleLines is how many lines are looked at to recognise a file and its edition.
const sampleLines = 50

var (
	firstObject = regexp.MustCompile(`^\s*(?:[^\s<[{].*\s+){0,5}(\{.*)`) // after a comment or the like
	errSampled  = errors.New("enough lines were read")
)

// Open recognises a file by a line that has a word, a language code and senses.
func Open(p input.Candidate) (input.Reader, error) {
	first := firstObject.FindStringSubmatch(p.Head)
	if first == nil {
		return nil, nil
	}
	// A single line may be longer than the probe's head, and have these keys at its end.
	found := false
	poll := votes{}
	err := input.ReadLines(p.Path, p.Encoding, func(line input.Line) error {
		if line.At.Line > sampleLines {
			return errSampled
		}
		var w word
		if err := w.decode(line.Text, func(string) {}); err == nil && w.isEntry() {
			found = true
			poll.count(&w)
		}
		return nil
	})
	// If the first line is the broken one, Read says what is wrong with it.
	if !found && (errors.Is(err, errSampled) || !strings.Contains(first[1], `"glosses"`) || !strings.Contains(first[1], `"lang_code"`)) {
		return nil, nil
	}
	return reader{p.Path, p.Encoding, poll.winner()}, nil
}

type reader struct {
	path, encoding string
	edition        string // its language, or "" if that is not known
}

func (r reader) Files() []string { return []string{r.path} }

func (r reader) Read(out *input.Sink) error {
	if r.edition != "" {
		out.Info.Homepage = home(r.edition)
	}
	return input.ReadLines(r.path, r.encoding, func(line input.Line) error {
		if text := strings.TrimSpace(line.Text); text == "" || text[0] == '#' || strings.HasPrefix(text, "//") {
			return nil
		}
		var w word
		if err := w.decode(line.Text, out.Skip); err != nil {
			return line.At.Errorf("the line is not a Wiktextract entry (%w); each line must hold one whole JSON object", err)
		}
		if w.redirect {
			out.Skip("redirect")
			return nil
		}
		return out.Emit(w.item(r.edition, out), line.At)
	})
}
