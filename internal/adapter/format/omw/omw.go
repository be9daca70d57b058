// Package omw reads the tab files of the Open Multilingual Wordnet, in which each row gives a
// lemma, definition or example to a synset of Princeton WordNet 3.0.
package omw

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

var (
	knownRow = regexp.MustCompile(`(?im)(?:^|\r)[ "]*\d{8}-[nvasr][ "]*[\t,;][ "]*(?:[\w-]+:)?(?:lemma|def|exe)[ "]*[\t,;]`)
	synsetID = regexp.MustCompile(`^\d{8}-[a-zA-Z]$`)
)

// Open recognises a tab file by a row that starts with a synset id and a kind.
func Open(p input.Candidate) (input.Reader, error) {
	if !knownRow.MatchString(p.Head) || strings.HasPrefix(strings.TrimSpace(p.Head), "<") {
		return nil, nil
	}
	return reader{p.Path, p.Encoding}, nil
}

type reader struct{ path, encoding string }

func (r reader) Files() []string { return []string{r.path} }

// Read holds the whole file, as the rows of one word may stand anywhere in it.
func (r reader) Read(out *input.Sink) error {
	net := wordnet{out: out, words: map[wordKey]*word{}, synsets: map[string]*synset{}}
	err := input.ReadLines(r.path, r.encoding, func(line input.Line) error {
		switch cells := split(line.Text); {
		case strings.Join(cells, "") == "":
		case strings.HasPrefix(cells[0], "#"):
			if len(net.synsets) == 0 && out.Lang == "" {
				describe(cells, out)
			}
		case len(cells) < 3 || !synsetID.MatchString(cells[0]):
			return line.At.Errorf("the row is not a synset id such as 02084071-n, a kind and a value, with tabs between them; " +
				"correct it, or start it with # to make it a comment")
		default:
			return net.add(cells, line.At)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return net.emit()
}

// split takes quotes for text, as the format has none, unless a spreadsheet has put them around every cell.
func split(row string) []string {
	cells := strings.Split(row, "\t")
	quoted := strings.HasPrefix(row, `"`)
	for i, cell := range cells {
		if quoted {
			cell = strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(cell, `"`), `"`), `""`, `"`)
		}
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// describe reads the header: a name, a language, a home page and a licence.
func describe(header []string, out *input.Sink) {
	if len(header) < 2 || header[1] == "" {
		return
	}
	header = append(header, "", "")
	out.Info.Title = strings.TrimLeft(header[0], "# ")
	out.Lang, out.Info.Homepage, out.Info.Licence = header[1], header[2], header[3]
}
