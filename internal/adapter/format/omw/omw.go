// Package omw reads the tab files of the Open Multilingual Wordnet, in which each row gives a
// lemma, definition or example to a synset of Princeton WordNet 3.0.
package omw

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

var (
	knownRow = regexp.MustCompile(`(?im)(?:^|\r)[ "]*\d{8}-[nvasr][ "]*[\t,;][ "]*(?:[\w-]+:)?(?:lemma|def|exe)[ "]*[\t,;]`)
	synsetID = regexp.MustCompile(`^\d{8}-[a-zA-Z]$`)
)

// Open recognises a tab file by a row that starts with a synset ID and a kind.
func Open(file input.Candidate) (input.Reader, error) {
	if !knownRow.MatchString(file.Head) || strings.HasPrefix(strings.TrimSpace(file.Head), "<") {
		return nil, nil
	}
	return reader{file.Path, file.Encoding}, nil
}

type reader struct{ path, encoding string }

func (r reader) Files() []string { return []string{r.path} }

// Read holds the whole file in memory, as the rows of one word may be anywhere in it.
func (r reader) Read(out *input.Sink) error {
	net := wordnet{out: out, words: map[wordKey]*word{}, synsets: map[string]*synset{}}
	err := input.ReadLines(r.path, r.encoding, func(line input.Line) error {
		switch cells := split(line.Text); {
		case strings.Join(cells, "") == "":
		case strings.HasPrefix(cells[0], "#"):
			if len(net.synsets) == 0 && out.Lang == "" {
				readHeader(cells, out)
			}
		case len(cells) < 3 || !synsetID.MatchString(cells[0]):
			return line.At.Errorf("the row must have a synset ID such as 02084071-n, a type and a value, separated by tabs; " +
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

// split treats quotes as text, as the format has no quoting, unless a spreadsheet has quoted every cell.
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

func readHeader(header []string, out *input.Sink) {
	if len(header) < 2 || header[1] == "" {
		return
	}
	header = append(header, "", "")
	out.Info.Title = strings.TrimLeft(header[0], "# ")
	out.Lang = header[1]
	out.Info.Homepage = header[2]
	out.Info.Licence = header[3]
}

// maxSynsetRows bounds the rows of a synset, since each of its words repeats all of them.
const maxSynsetRows = 1000

// A wordnet regroups rows by word.
type wordnet struct {
	out     *input.Sink
	synsets map[string]*synset
	words   map[wordKey]*word
	order   []*word
}

type synset struct {
	id                    string
	rows                  int
	members               []*word
	definitions, examples []dataview.Value
}

type wordKey struct{ lemma, pos, lang string }

type word struct {
	wordKey
	at      input.Position
	synsets []*synset
	details []detail
}

// A detail is a value that belongs to a word rather than to its synset.
type detail struct {
	field dataview.Field
	value dataview.Value
}

func (n *wordnet) add(cells []string, at input.Position) error {
	s := n.synset(strings.ToLower(cells[0]))
	s.rows++
	if s.rows > maxSynsetRows {
		return at.Errorf("the synset %s has more than the limit of %d rows; check the ID column", s.id, maxSynsetRows)
	}
	cells[1] = strings.ToLower(cells[1])
	lang, kind, marked := strings.Cut(cells[1], ":")
	if !marked || lang == "lemma" {
		lang, kind = "", cells[1]
	}
	cell := func(i int) string {
		if i < len(cells) {
			return cells[i]
		}
		return ""
	}
	switch kind {
	case "lemma":
		if cells[2] == "GAP!" || cells[2] == "PSEUDOGAP!" {
			n.out.Skip("lexical gap")
		} else {
			n.addMember(s, cells[2], lang, at)
		}
	case "def":
		s.definitions = append(s.definitions, unnumbered(cells[2:], lang))
	case "exe":
		s.examples = append(s.examples, unnumbered(cells[2:], lang))
	case "pron":
		n.addMember(s, cells[2], lang, at).addDetail(dataview.Phonetic, dataview.Value{Text: cell(3), Ref: cell(5)})
	case "lemma:root":
		s.lastMember().addDetail(dataview.Baseform, dataview.Value{Text: cells[2], Type: "root"})
	case "lemma:brokenplural":
		s.lastMember().addDetail(dataview.Lemma, dataview.Value{Text: cells[2], Type: dataview.Inflected})
	default:
		n.out.Skip(kind)
	}
	return nil
}

// unnumbered returns a definition or example without its number, which some files omit.
func unnumbered(cells []string, lang string) dataview.Value {
	if strings.Trim(cells[0], "0123456789") == "" {
		cells = cells[1:]
	}
	return dataview.Value{Text: strings.Join(cells, " "), Lang: lang}
}

func (n *wordnet) synset(id string) *synset {
	// Satellites share the offsets of adjectives, and most wordnets do not distinguish them.
	id = strings.Replace(id, "-s", "-a", 1)
	s := n.synsets[id]
	if s == nil {
		s = &synset{id: id}
		n.synsets[id] = s
	}
	return s
}

func (n *wordnet) addMember(s *synset, lemma, lang string, at input.Position) *word {
	key := wordKey{norm.NFC.String(strings.ReplaceAll(lemma, "_", " ")), s.id[len(s.id)-1:], cmp.Or(lang, n.out.Lang)}
	w := n.words[key]
	if w == nil {
		w = &word{wordKey: key, at: at}
		n.words[key] = w
		n.order = append(n.order, w)
	}
	if !slices.Contains(s.members, w) {
		s.members = append(s.members, w)
		w.synsets = append(w.synsets, s)
	}
	return w
}

// lastMember returns the word that a row without a lemma of its own refers to.
func (s *synset) lastMember() *word {
	if len(s.members) == 0 {
		return new(word)
	}
	return s.members[len(s.members)-1]
}

func (w *word) addDetail(f dataview.Field, v dataview.Value) {
	w.details = append(w.details, detail{f, v})
}

func (n *wordnet) emit() error {
	for _, s := range n.synsets {
		if len(s.members) == 0 {
			n.out.Skip("synset without a lemma")
		}
	}
	for _, w := range n.order {
		if err := n.out.Emit(input.Item{Entry: w.entry()}, w.at); err != nil {
			return err
		}
	}
	return nil
}

func (w *word) entry() dataview.Entry {
	var d input.Draft
	d.AddText(dataview.Lemma, w.lemma)
	d.AddText(dataview.POS, w.pos)
	for _, detail := range w.details {
		d.Add(detail.field, detail.value)
	}
	for _, s := range w.synsets {
		sense := d.Sense()
		sense.Add(dataview.SenseRef, input.Synset30(s.id))
		for _, v := range s.definitions {
			sense.Add(dataview.Definition, v)
		}
		for _, v := range s.examples {
			sense.AddExample(v)
		}
		for _, other := range s.members {
			if other.lang != w.lang {
				sense.Add(dataview.Translation, dataview.Value{Text: other.lemma, Lang: other.lang})
			} else if other != w {
				sense.AddText(dataview.Synonym, other.lemma)
			}
		}
	}
	return d.Entry(w.lang)
}
