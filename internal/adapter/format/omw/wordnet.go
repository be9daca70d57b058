package omw

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// maxSynset bounds the rows of a synset, since each of its words repeats all of them.
const maxSynset = 1000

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

// A detail is what a row says of a word rather than of its synset.
type detail struct {
	field dataview.Field
	value dataview.Value
}

func (n *wordnet) add(cells []string, at input.Position) error {
	s := n.synset(strings.ToLower(cells[0]))
	s.rows++
	if s.rows > maxSynset {
		return at.Errorf("the synset %s has more than the limit of %d rows; check the column of ids", s.id, maxSynset)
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
			n.member(s, cells[2], lang, at)
		}
	case "def":
		s.definitions = append(s.definitions, prose(cells[2:], lang))
	case "exe":
		s.examples = append(s.examples, prose(cells[2:], lang))
	case "pron":
		n.member(s, cells[2], lang, at).note(dataview.Phonetic, dataview.Value{Text: cell(3), Ref: cell(5)})
	case "lemma:root":
		s.last().note(dataview.Baseform, dataview.Value{Text: cells[2], Type: "root"})
	case "lemma:brokenplural":
		s.last().note(dataview.Lemma, dataview.Value{Text: cells[2], Type: dataview.Inflected})
	default:
		n.out.Skip(kind)
	}
	return nil
}

// prose returns a definition or example without its number, which some files leave out.
func prose(cells []string, lang string) dataview.Value {
	if strings.Trim(cells[0], "0123456789") == "" {
		cells = cells[1:]
	}
	return dataview.Value{Text: strings.Join(cells, " "), Lang: lang}
}

func (n *wordnet) synset(id string) *synset {
	// Satellites share the offsets of adjectives, and most wordnets do not tell them apart.
	id = strings.Replace(id, "-s", "-a", 1)
	s := n.synsets[id]
	if s == nil {
		s = &synset{id: id}
		n.synsets[id] = s
	}
	return s
}

// member returns the word with this lemma, which it makes a member of s.
func (n *wordnet) member(s *synset, lemma, lang string, at input.Position) *word {
	key := wordKey{norm.NFC.String(strings.ReplaceAll(lemma, "_", " ")), s.id[len(s.id)-1:], cmp.Or(lang, n.out.Lang)}
	w := n.words[key]
	if w == nil {
		w = &word{wordKey: key, at: at}
		n.words[key] = w
		n.order = append(n.order, w)
	}
	if !slices.Contains(s.members, w) {
		s.members, w.synsets = append(s.members, w), append(w.synsets, s)
	}
	return w
}

// last returns the word that a row without a lemma of its own speaks of.
func (s *synset) last() *word {
	if len(s.members) == 0 {
		return new(word)
	}
	return s.members[len(s.members)-1]
}

func (w *word) note(f dataview.Field, v dataview.Value) { w.details = append(w.details, detail{f, v}) }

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
