package corpus

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

var (
	conlluColumns = strings.Fields("ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC")
	// The HEAD column, a number or _, distinguishes a token line from a row of a numbered table.
	conlluLine = regexp.MustCompile(`^\s*\d+([-.]\d+)?(\t[^\t]*){5}\t *(\d+|_) *(\t[^\t]*){3}\s*$`)
	conlluID   = regexp.MustCompile(`^(\d+)(?:([-.])(\d+))?$`)
)

func isCoNLLU(p input.Candidate, opts Options) bool {
	if opts.Columns != nil {
		return false
	}
	rows := slices.DeleteFunc(nonBlankLines(p.Head), func(line string) bool { return line[0] == '#' })
	declared := strings.HasPrefix(p.Head, "# global.columns") || strings.Contains(p.Head, "# sent_id") && strings.Contains(p.Head, "\n1\t")
	return declared || fraction(rows, conlluLine.MatchString) > 0.5 && fraction(rows, isTag) == 0
}

// A conlluReader also reads CoNLL-X and CoNLL-U Plus.
type conlluReader struct {
	*sentenceBuilder
	columns []string
	rest    string // the unread part of the sentence's text comment
	last    int    // the ID of the last word

	// The current word, which has several tokens if it is a multiword token.
	written, misc string
	words         []Values
	through       int // the ID of its last token
}

func readCoNLLU(path string, c *sentenceBuilder) error {
	c.marked = true
	r := &conlluReader{sentenceBuilder: c, columns: conlluColumns}
	err := input.ReadLines(path, c.opts.Encoding, func(line input.Line) error {
		switch text := strings.Trim(line.Text, " \t\ufeff"); {
		case text == "":
			r.endSentence()
		case text[0] == '#':
			r.comment(text[1:])
		default:
			if err := r.row(strings.Split(strings.TrimLeft(line.Text, " \ufeff"), "\t"), line.At); err != nil {
				return err
			}
		}
		return c.err
	})
	r.endSentence()
	return err
}

func (r *conlluReader) endSentence() {
	r.flush()
	if len(r.tokens) > 0 {
		r.end(SentenceUnit)
		r.rest = ""
	}
	r.last, r.through = 0, 0
}

func (r *conlluReader) comment(text string) {
	key, value, _ := strings.Cut(text, "=")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch strings.TrimPrefix(strings.TrimSuffix(key, " id"), "meta::") {
	case "newdoc":
		r.endSentence()
		r.end(Document)
	case "newpar":
		r.endSentence()
		r.end(Paragraph)
	case "text":
		r.endSentence()
		r.rest = value
	case "lang", "language":
		r.endSentence()
		r.setLanguage(value)
	case "global.columns":
		r.columns = strings.Fields(value)
	}
}

func (r *conlluReader) row(cells []string, at input.Position) error {
	if len(cells) < len(r.columns) || strings.TrimSpace(strings.Join(cells[len(r.columns):], "")) != "" {
		return at.Errorf("the line has %d columns, but CoNLL-U has %d; separate columns with tabs, write _ in empty ones, and if the file is truncated, copy it again",
			len(cells), len(r.columns))
	}
	cell := func(name string) string {
		if i := slices.Index(r.columns, name); i >= 0 {
			return strings.TrimSpace(cells[i])
		}
		return ""
	}
	id := conlluID.FindStringSubmatch(cmp.Or(cell("ID"), strconv.Itoa(r.last+1)))
	form := cell("FORM")
	switch {
	case id == nil:
		return at.Errorf("%q is not an ID such as 3, 3-4 or 3.1; correct it, or start a comment with #", cell("ID"))
	case form == "":
		return at.Errorf("the word has no FORM; fill in that column")
	case id[2] == ".":
		return nil // an empty node is not in the text
	}
	n, _ := strconv.Atoi(id[1])
	if n == 1 && r.last > 0 {
		r.endSentence() // the blank line is missing
	}
	if n > r.through {
		r.flush()
		r.written = form
		r.misc = cell("MISC")
	}
	if id[2] == "-" {
		r.through, _ = strconv.Atoi(id[3])
		r.last = n - 1
		return nil
	}
	stated := func(name string) string {
		if value := cell(name); value != "_" {
			return value
		}
		return ""
	}
	r.last = n
	r.words = append(r.words, Values{Text: form, Lemma: stated("LEMMA"), POS: stated("UPOS"), Tag: stated("XPOS")})
	return nil
}

// flush takes the spacing from the sentence's text comment as long as that matches the words,
// since many tools do not write SpaceAfter.
func (r *conlluReader) flush() {
	if len(r.words) == 0 {
		return
	}
	r.add(r.written, r.words...)
	r.words = r.words[:0]
	r.glued = slices.Contains(strings.Split(r.misc, "|"), "SpaceAfter=No")
	if after, agrees := strings.CutPrefix(r.rest, r.written); agrees {
		r.rest = strings.TrimSpace(after)
		r.glued = r.rest == after
	} else {
		r.rest = ""
	}
}
