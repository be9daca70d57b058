package corpus

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/lexcql"
)

var (
	// notProse matches a row, a line of a glossary or of settings, and markup.
	notProse     = regexp.MustCompile(`\S\t+\S|\S[;|]\S|\S","\S|^\S+( \S+)?( [-–—=|] |: |=)|^\s*[\\{}<@#]|\pL,\pL.*\pL,\pL`)
	tableHeader  = regexp.MustCompile(`^[\w"]+,"?\w[^.]*$`)
	endsWithStop = regexp.MustCompile(`[.!?…。！？।۔؟։።]["'”“’»«)」]*\s*$`)
)

// isRunningText requires lines that are long or end sentences, and are not table rows.
func isRunningText(p input.Candidate, _ Options) bool {
	lines := nonBlankLines(p.Head)
	if len(lines) == 0 || fraction(lines, notProse.MatchString) > 0.5 || !isMostlyLetters(p.Head) {
		return false
	}
	if tableHeader.MatchString(lines[0]) {
		return false
	}
	for _, separator := range []string{",", ";"} {
		if n := strings.Count(lines[0], separator); n > 0 && len(lines) > 3 &&
			fraction(lines, func(line string) bool { return strings.Count(line, separator) == n }) > 0.9 {
			return false
		}
	}
	words := 0
	for range lexcql.Words(p.Head) {
		words++
	}
	return words >= 5*len(lines) || words >= 3*len(lines) && fraction(lines, endsWithStop.MatchString) > 0.1
}

// isMostlyLetters rejects numbers, markup and source code. It counts invalid UTF-8 as letters, so that
// a file in a legacy encoding gets the error message about encodings.
func isMostlyLetters(text string) bool {
	visible := []rune(strings.Join(strings.Fields(text), ""))
	letters := fraction(visible, func(r rune) bool { return unicode.In(r, unicode.L, unicode.M) || r == unicode.ReplacementChar })
	signs := fraction(visible, func(r rune) bool { return strings.ContainsRune(`{}<>=|\@#&`, r) })
	return letters > 0.5 && signs < 0.005 && fraction(visible, unicode.IsDigit) < 0.15 && visible[0] != '<' && visible[0] != '{'
}

// readPlain ends a paragraph at a blank line. If most lines end with final punctuation, the text is not
// wrapped, and each line ends a sentence.
func readPlain(path string, c *sentenceBuilder) error {
	p, err := input.NewCandidate(path, input.Options{Encoding: c.opts.Encoding})
	if err != nil {
		return err
	}
	unwrapped := fraction(nonBlankLines(lineEnds.Replace(p.Head)), endsWithStop.MatchString) > 0.7
	return input.ReadLines(path, c.opts.Encoding, func(line input.Line) error {
		c.addText(line.Text + " ")
		if strings.TrimSpace(line.Text) == "" {
			c.end(Paragraph)
		} else if unwrapped {
			c.end(SentenceUnit)
		}
		return c.err
	})
}
