// Package wiktextract reads the JSON Lines that Wiktextract makes of any edition of Wiktionary.
package wiktextract

import (
	"errors"
	"net/url"
	"regexp"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// sampleLines is how many lines are looked at to recognise a file and its edition.
const sampleLines = 50

var (
	firstObject = regexp.MustCompile(`^\s*(?:[^\s<[{].*\s+){0,5}(\{.*)`) // after a comment or the like
	errSampled  = errors.New("enough lines were read")
)

// Open recognises a file by a line that has a word, a language code and senses.
func Open(file input.Candidate) (input.Reader, error) {
	first := firstObject.FindStringSubmatch(file.Head)
	if first == nil {
		return nil, nil
	}
	// A single line may be longer than the head, and have these keys at its end.
	found := false
	votes := editionVotes{}
	err := input.ReadLines(file.Path, file.Encoding, func(line input.Line) error {
		if line.At.Line > sampleLines {
			return errSampled
		}
		var w word
		if err := w.decode(line.Text, func(string) {}); err == nil && w.isEntry() {
			found = true
			votes.count(&w)
		}
		return nil
	})
	// If the first line is invalid, Read reports the error.
	if !found && (errors.Is(err, errSampled) || !strings.Contains(first[1], `"glosses"`) || !strings.Contains(first[1], `"lang_code"`)) {
		return nil, nil
	}
	return reader{file.Path, file.Encoding, votes.winner()}, nil
}

type reader struct {
	path, encoding string
	edition        string // its language, or "" if that is not known
}

func (r reader) Files() []string { return []string{r.path} }

func (r reader) Read(out *input.Sink) error {
	if r.edition != "" {
		out.Info.Homepage = homeURL(r.edition)
	}
	return input.ReadLines(r.path, r.encoding, func(line input.Line) error {
		if text := strings.TrimSpace(line.Text); text == "" || text[0] == '#' || strings.HasPrefix(text, "//") {
			return nil
		}
		var w word
		if err := w.decode(line.Text, out.Skip); err != nil {
			return line.At.Errorf("the line is not a Wiktextract entry (%w); each line must contain one complete JSON object", err)
		}
		if w.redirect {
			out.Skip("redirect")
			return nil
		}
		return out.Emit(w.item(r.edition, out), line.At)
	})
}

// editions are those that Wiktextract can read. The English one is first, and wins a tie.
var editions = strings.Fields("en de fr es it pt nl pl cs ru el tr id ms vi th ja ko zh zh-Hant")

// editionVotes detects the edition, which no key states, from the language in which languages are named:
// "de" is "German" in one edition and "Allemand" in another.
type editionVotes map[string]int

func (v editionVotes) count(w *word) {
	v.add(w.langCode, w.lang)
	for _, t := range w.translations[:min(len(w.translations), 10)] {
		v.add(t.LangCode, t.Lang)
	}
}

func (v editionVotes) add(code, name string) {
	base, err := language.ParseBase(code)
	if err != nil || name == "" {
		return
	}
	for _, edition := range editions {
		if strings.EqualFold(display.Languages(language.Make(edition)).Name(base), name) {
			v[edition]++
		}
	}
}

func (v editionVotes) winner() string {
	best := ""
	for _, edition := range editions {
		if v[edition] > v[best] {
			best = edition
		}
	}
	return strings.TrimSuffix(best, "-Hant")
}

func homeURL(edition string) string { return "https://" + edition + ".wiktionary.org/" }

func pageURL(edition, title string) string {
	if edition == "" {
		return ""
	}
	return homeURL(edition) + "wiki/" + url.PathEscape(strings.ReplaceAll(title, " ", "_"))
}
