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
	notProse    = regexp.MustCompile(`\S\t+\S|\S[;|]\S|\S","\S|^\S+( \S+)?( [-–—=|] |: |=)|^\s*[\\{}<@#]|\pL,\pL.*\pL,\pL`)
	tableHeader = regexp.MustCompile(`^[\w"]+,"?\w[^.]*$`)
	stopped     = regexp.MustCompile(`[.!?…。！？।۔؟։።]["'”“’»«)」]*\s*$`)
)

// isRunningText wants lines that are long or make sentences, and are not rows.
func isRunningText(p input.Candidate, _ Options) bool {
	lines := filledLines(p.Head)
	if len(lines) == 0 || share(lines, notProse.MatchString) > 0.5 || !isWriting(p.Head) {
		return false
	}
	if tableHeader.MatchString(lines[0]) {
		return false
	}
	for _, separator := range []string{",", ";"} {
		if n := strings.Count(lines[0], separator); n > 0 && len(lines) > 3 &&
			share(lines, func(line string) bool { return strings.Count(line, separator) == n }) > 0.9 {
			return false
		}
	}
	words := 0
	for range lexcql.Words(p.Head) {
		words++
	}
	return words >= 5*len(lines) || words >= 3*len(lines) && share(lines, stopped.MatchString) > 0.1
}

// isWriting wants letters rather than figures or the signs of markup and programs. It takes a byte
// of a code page for a letter, so that such a file gets the error that helps.
func isWriting(text string) bool {
	visible := []rune(strings.Join(strings.Fields(text), ""))
	letters := share(visible, func(r rune) bool { return unicode.In(r, unicode.L, unicode.M) || r == unicode.ReplacementChar })
	signs := share(visible, func(r rune) bool { return strings.ContainsRune(`{}<>=|\@#&`, r) })
	return letters > 0.5 && signs < 0.005 && share(visible, unicode.IsDigit) < 0.15 && visible[0] != '<' && visible[0] != '{'
}

// readPlain ends a paragraph at a blank line. Where most lines end in a stop, the text was not
// wrapped, and each line ends a sentence.
func readPlain(path string, c *composer) error {
	p, err := input.NewCandidate(path, input.Options{Encoding: c.opts.Encoding})
	if err != nil {
		return err
	}
	unwrapped := share(filledLines(lineEnds.Replace(p.Head)), stopped.MatchString) > 0.7
	return input.ReadLines(path, c.opts.Encoding, func(line input.Line) error {
		c.prose(line.Text + " ")
		if strings.TrimSpace(line.Text) == "" {
			c.end(Paragraph)
		} else if unwrapped {
			c.end(SentenceUnit)
		}
		return c.err
	})
}
