package file

import (
	"iter"
	"slices"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/morphology"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/internal/text/upos"
	"github.com/lexfed/lexfed/lexcql"
)

// maxHomographs bounds the entries of one lemma that are read to learn about it.
const maxHomographs = 16

// A lexicon is the lemmas of a dictionary in one language, or with none, in all. It is a [morphology.Lexicon].
type lexicon struct {
	*Dictionary
	lang string
}

// A lemma is a value of the field lemma, with the entries that have it.
type lemma struct {
	lexcql.Term
	entries *roaring.Bitmap
}

func (l lexicon) admits(t lexcql.Term) bool {
	return l.lang == "" || t.Lang == l.lang || langcode.Covers(l.lang, t.Lang)
}

// lemmasLike returns the lemmas that have the [spelling.Key] of a word.
func (l lexicon) lemmasLike(word string) (lemmas []lemma) {
	for stored := range l.index.Terms(string(dataview.Lemma), index.Range{Prefix: spelling.Key(word), Whole: true}) {
		if t := readTerm(stored); l.admits(t) {
			t.Text = strings.Clone(t.Text) // it may outlive the index
			lemmas = append(lemmas, lemma{t, stored.Postings.Bitmap()})
		}
	}
	return lemmas
}

// entriesUnder returns the entries of a headword as it is spelt, but not those that list it as an inflected form.
func (l lexicon) entriesUnder(headword string) *roaring.Bitmap {
	entries := roaring.New()
	for _, lemma := range l.lemmasLike(headword) {
		if lemma.Text == headword && lemma.Type != dataview.Inflected {
			entries.Or(lemma.entries)
		}
	}
	return entries
}

// entriesOf yields the first entries of a lemma, each with its number.
func (l lexicon) entriesOf(lemma lemma) iter.Seq2[uint32, dataview.Entry] {
	return func(yield func(uint32, dataview.Entry) bool) {
		ids := lemma.entries.Iterator()
		for n := 0; n < maxHomographs && ids.HasNext(); n++ {
			id := ids.Next()
			if !yield(id, l.item(id).Entry) {
				return
			}
		}
	}
}

// Lookup implements [morphology.Lexicon].
func (l lexicon) Lookup(word string) (headwords []morphology.Headword) {
	for _, lemma := range l.lemmasLike(word) {
		// The key also ignores the hyphen of an affix, and marks that are no accents.
		if lemma.Type == dataview.Inflected || !isWholeWord(lemma.Text) || spelling.Compare(word, lemma.Text) == spelling.Different {
			continue
		}
		for _, e := range l.entriesOf(lemma) {
			for _, pos := range partsOfSpeech(&e) {
				headwords = append(headwords, morphology.Headword{Text: l.inRunningText(lemma.Text), POS: pos})
			}
		}
	}
	return headwords
}

// inRunningText returns a lemma without the capitals that its dictionary gives to every headword.
func (l lexicon) inRunningText(lemma string) string {
	if l.profile.HeadwordCase() == dataview.CaseTypographic {
		return strings.ToLower(lemma)
	}
	return lemma
}

// StartingWith implements [morphology.Lexicon].
func (l lexicon) StartingWith(prefix string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for stored := range l.index.Terms(string(dataview.Lemma), index.Range{Prefix: spelling.Key(prefix)}) {
			t := readTerm(stored)
			if t.Type != dataview.Inflected && isWholeWord(t.Text) && l.admits(t) && !yield(l.inRunningText(strings.Clone(t.Text))) {
				return
			}
		}
	}
}

func isWholeWord(text string) bool {
	return !strings.HasPrefix(text, "-") && !strings.HasSuffix(text, "-")
}

// partsOfSpeech returns the Universal Dependencies tags of an entry, or else "".
func partsOfSpeech(e *dataview.Entry) (tags []string) {
	for _, v := range e.Fields[dataview.POS] {
		if tag, ok := upos.Of(v.Text); ok {
			tags = append(tags, tag)
		}
	}
	if tags == nil {
		return []string{""}
	}
	return tags
}

// readLanguages returns the ISO 639-3 codes of the headwords, and "" if some entries state none.
func (d *Dictionary) readLanguages() (languages []string) {
	for stored := range d.index.Terms(string(dataview.Lang), index.Range{}) {
		languages = append(languages, strings.Clone(langcode.ISO3(readTerm(stored).Text)))
	}
	if d.profile.Filled[dataview.Lang] < d.profile.Entries {
		languages = append(languages, "")
	}
	slices.Sort(languages)
	return slices.Compact(languages)
}
