package stardict

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/upos"
)

// An article finds the structure in text that was marked up for display: list items and numbered
// lines are senses, and a heading starts a section.
type article struct {
	input.Draft
	headword, lang string
	senses         []*sense // at all levels
	open           []*sense // the list items around the current line
	current        *sense   // receives the next line; nil if that line starts a sense
	inEtymology    bool
}

type sense struct {
	draft      *input.Draft
	text       strings.Builder
	hasContent bool // it has text other than headings and labels
}

// A line is the text of a block, and the style that all of it has.
type line struct {
	text            string
	styled, heading bool
}

func newArticle(headword, lang string) *article {
	a := &article{headword: headword, lang: lang}
	a.AddText(dataview.Lemma, headword)
	return a
}

func (a *article) addPart(kind byte, text string) error {
	a.open = nil
	a.current = nil
	a.inEtymology = false
	switch kind {
	case 't':
		a.AddText(dataview.Phonetic, text)
	case 'y':
		a.AddText(dataview.Transcription, text)
	case 'g', 'h', 'x', 'k', 'n':
		return render(text, kind, a)
	default:
		for text := range strings.Lines(text) {
			a.addLine(line{text: text})
		}
	}
	return nil
}

var (
	senseNumber          = regexp.MustCompile(`^\d\d?(?:°|[.)>](?:\s|$))\s*`)
	leadingPronunciation = regexp.MustCompile(`^(?:\[([^\]]+)\]|/([^/]+)/|\(([^)]+)\))`)
	parenthesised        = regexp.MustCompile(`\([^)]*\)`)
	etymology            = regexp.MustCompile(`(?i)^(?:[eé]t[iy]molog\pL*|origin|herkunft|этимология)\W*$`)
)

func (a *article) addLine(l line) {
	text := strings.TrimSpace(l.text)
	switch {
	case text == "":
	case len(a.senses) == 0 && (l.heading || l.styled) && strings.EqualFold(text, a.headword):
	case l.heading:
		a.current = nil
		a.inEtymology = etymology.MatchString(text)
		if !a.inEtymology {
			a.sense().write(text + ":")
		}
	case a.inEtymology:
		a.Add(dataview.Etymology, dataview.Value{Text: text, Lang: a.lang})
	default:
		if l.styled {
			if a.addGrammar(text) {
				return
			}
		}
		number := senseNumber.FindString(text)
		if number != "" && a.current != nil && a.current.hasContent {
			a.current = nil
		}
		s := a.sense()
		text = text[len(number):]
		s.write(text)
		s.hasContent = s.hasContent || text != "" && (number != "" || !l.styled)
	}
}

// addGrammar adds a line such as "/ˈwɜːd/ n.", and reports whether the line has that form.
func (a *article) addGrammar(text string) bool {
	var pronunciation string
	if m := leadingPronunciation.FindStringSubmatch(text); m != nil && len(a.senses) == 0 {
		pronunciation = m[1] + m[2] + m[3]
		text = strings.TrimSpace(text[len(m[0]):])
		// Parentheses contain labels as often as pronunciations.
		if text == "" && m[3] == "" {
			a.AddText(dataview.Phonetic, pronunciation)
			return true
		}
	}
	if _, ok := upos.Of(parenthesised.ReplaceAllString(text, "")); !ok {
		return false
	}
	a.AddText(dataview.Phonetic, pronunciation)
	a.AddText(dataview.POS, parenthesised.ReplaceAllString(text, ""))
	return true
}

func (a *article) sense() *sense {
	if a.current == nil {
		parent := &a.Draft
		if len(a.open) > 0 {
			parent = a.open[len(a.open)-1].draft
		}
		a.current = &sense{draft: parent.Sense()}
		a.senses = append(a.senses, a.current)
	}
	return a.current
}

func (a *article) startItem() {
	a.current = nil
	a.open = append(a.open, a.sense())
}

func (a *article) endItem() {
	a.current = nil
	if len(a.open) > 0 {
		a.open = a.open[:len(a.open)-1]
	}
	if len(a.open) > 0 {
		a.current = a.open[len(a.open)-1]
	}
}

// write adds a line, after a semicolon if the previous line ends without punctuation.
func (s *sense) write(text string) {
	if last, size := utf8.DecodeLastRuneInString(s.text.String()); size > 0 && text != "" {
		if unicode.IsLetter(last) || last == ')' {
			s.text.WriteByte(';')
		}
		s.text.WriteByte(' ')
	}
	s.text.WriteString(text)
}

func (a *article) finish() dataview.Entry {
	for _, s := range a.senses {
		s.draft.Add(dataview.Definition, dataview.Value{Text: s.text.String(), Lang: a.lang})
	}
	return a.Entry("")
}
