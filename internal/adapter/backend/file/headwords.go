package file

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/alphabet"
)

// headwordCounts hold the number of entries under each headword, while an index is built.
type headwordCounts map[string]uint32

// add counts the headword of an entry, and its other lemmas that are not marked as forms of that.
func (c headwordCounts) add(e *dataview.Entry) {
	headword := e.Headword().Text
	var seen []string
	for _, v := range e.Fields[dataview.Lemma] {
		if v.Type != "" && v.Text != headword {
			continue
		}
		word := alphabet.Normalise(v.Text)
		if word != "" && !slices.Contains(seen, word) {
			seen = append(seen, word)
			c[strings.Clone(word)]++ // or it would keep its whole entry in memory
		}
	}
}

// store adds a list for the dictionary's own order, and one for the default order if that is another.
func (c headwordCounts) store(b *index.Builder, p *backend.Profile) {
	for _, order := range []string{ownOrder(p), alphabet.Default} {
		b.AddList(order, func(yield func([]byte) bool) {
			words := slices.AppendSeq(make([]string, 0, len(c)), maps.Keys(c))
			alphabet.Of(order).Sort(words)
			var item []byte
			for _, word := range words {
				item = append(binary.AppendUvarint(item[:0], uint64(c[word])), word...)
				if !yield(item) {
					return
				}
			}
		})
	}
}

func ownOrder(p *backend.Profile) string { return alphabet.NameOf(p.HeadwordLanguage()) }

// Headwords implements [backend.Browser].
func (d *Dictionary) Headwords(inDefaultOrder bool) backend.HeadwordList {
	if inDefaultOrder {
		return headwordList{d.index.List(alphabet.Default)}
	}
	return headwordList{d.index.List(ownOrder(&d.profile))}
}

type headwordList struct{ index.List }

func (l headwordList) At(i int) (headword string, entries int) {
	item := index.Reader(l.List.At(i))
	entries = item.Number()
	return string(item), entries
}
