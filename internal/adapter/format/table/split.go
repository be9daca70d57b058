package table

import (
	"errors"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A splitter cuts lines into cells. It follows RFC 4180, but takes a quote for an ordinary
// character where it cannot be one around a cell. Package encoding/csv either refuses such a quote,
// or lets it swallow the rows that follow.
type splitter struct {
	separator byte
	width     int // of the header
	next      func() (input.Line, error, bool)
	ahead     []input.Line // read in search of a closing quote, and not yet used
}

func (s *splitter) line() (input.Line, error, bool) { //nolint:revive // the order of iter.Pull2
	if len(s.ahead) == 0 {
		return s.next()
	}
	line := s.ahead[0]
	s.ahead = s.ahead[1:]
	return line, nil, true
}

// split returns the cells of the row that starts with line.
func (s *splitter) split(line input.Line) ([]string, error) {
	cells := make([]string, 0, s.width)
	separator := string(s.separator)
	for rest, more := line.Text, true; more; {
		if opened, ok := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); ok {
			cell, after, ok, err := s.quoted(opened, len(cells), line.At)
			if err != nil {
				return nil, err
			}
			if ok {
				cells = append(cells, cell)
				rest, more = strings.CutPrefix(after, separator)
				continue
			}
		}
		var cell string
		cell, rest, more = strings.Cut(rest, separator)
		cells = append(cells, cell)
	}
	return cells, nil
}

// quoted reads a cell from behind its opening quote, and returns it with the rest of the line on
// which it ends. It reports false if the quote turns out to be part of the text.
func (s *splitter) quoted(text string, column int, at input.Place) (cell, rest string, ok bool, err error) {
	tsv := s.separator == '\t'
	var body strings.Builder
	for used := 0; ; used++ {
		inside, after, closed := cutQuote(text)
		// In TSV a tab is text only within one line, and only if the row would be too long otherwise.
		if tsv && strings.Contains(inside, "\t") && (used > 0 || !closed || column+strings.Count(text, "\t") < s.width) {
			return "", "", false, nil
		}
		body.WriteString(inside)
		if closed {
			if after = strings.TrimLeft(after, " "); after == "" || after[0] == s.separator {
				s.ahead = s.ahead[used:]
				return strings.ReplaceAll(body.String(), `""`, `"`), after, true, nil
			}
			if tsv || used == 0 {
				return "", "", false, nil
			}
			return "", "", false, at.Wrap(errOpenQuote)
		}
		if body.Len() > input.MaxEntrySize {
			return "", "", false, at.Wrap(input.ErrTooLarge)
		}
		body.WriteByte('\n')
		if text, ok, err = s.peek(used); !ok {
			if err == nil && !tsv {
				err = at.Wrap(errOpenQuote)
			}
			return "", "", false, err
		}
	}
}

var errOpenQuote = errors.New(`a cell opens with a quote that is not closed; close it, and write a quote inside a cell as ""`)

// peek returns the text of the line that lies i lines ahead, at most one further than before.
func (s *splitter) peek(i int) (string, bool, error) {
	if i == len(s.ahead) {
		line, err, ok := s.next()
		if !ok || err != nil {
			return "", false, err
		}
		s.ahead = append(s.ahead, line)
	}
	return s.ahead[i].Text, true, nil
}

// cutQuote cuts text around its first quote that is not doubled.
func cutQuote(text string) (before, after string, found bool) {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i:], `""`) {
			return text[:i], text[i+1:], true
		}
		i++
	}
	return text, "", false
}
