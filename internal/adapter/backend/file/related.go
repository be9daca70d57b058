package file

import (
	"cmp"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/morphology"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// defaultLanguage has the rules for entries that state no language.
const defaultLanguage = "eng"

// A relatedWord is a headword that an expansion adds to a term.
type relatedWord struct {
	sru.RelatedWord
	entries *roaring.Bitmap
}

func asSpelling(headword string, entries *roaring.Bitmap) relatedWord {
	return relatedWord{sru.RelatedWord{Text: headword, IsSpelling: true}, entries}
}

func asBaseForm(headword string, entries *roaring.Bitmap) relatedWord {
	return relatedWord{sru.RelatedWord{Text: headword}, entries}
}

// relatedWords returns what a condition's expansion adds, best first. The term itself may have been found.
func (d *Dictionary) relatedWords(c *lexcql.Condition, found bool) []relatedWord {
	l := lexicon{d, c.Lang()}
	if len(c.Word()) > spelling.MaxLength {
		return nil
	}
	if c.Expansion() == lexcql.Fuzzy {
		return l.corrections(c.Word())
	}
	related := l.formsOf(c.Word(), found)
	// Punctuation is removed only for as long as nothing is found, since -ung and etc. are headwords.
	for _, word := range spelling.Cleaned(c.Word()) {
		if found || len(related) > 0 {
			break
		}
		related = l.formsOf(word, false)
	}
	return related
}

// formsOf returns the other spellings and the base forms of a word. If it is a headword, its base forms are
// likelier than accents that were left out, and it was not respelt.
func (l lexicon) formsOf(word string, found bool) []relatedWord {
	variants := spelling.Variants(word, "")
	for _, lang := range l.headwordLanguages() {
		variants = append(variants, spelling.Variants(word, lang)...)
	}
	slices.Sort(variants)
	variants = slices.Compact(variants)

	spellings := l.spellingsOf(word, variants)
	equivalent, unaccented := spellings[spelling.Equivalent], spellings[spelling.Unaccented]
	baseForms := l.baseFormsOf(word)
	if found || len(equivalent) > 0 {
		return slices.Concat(equivalent, baseForms, unaccented)
	}
	related := slices.Concat(unaccented, baseForms)
	if len(baseForms) == 0 {
		related = append(related, spellings[spelling.Respelt]...)
	}
	for _, variant := range variants {
		if len(related) == 0 {
			related = l.baseFormsOf(variant)
		}
	}
	return related
}

func (l lexicon) headwordLanguages() []string {
	if l.lang != "" {
		return []string{langcode.ISO3(l.lang)}
	}
	return l.languages
}

// spellingsOf returns the lemmas that are spelt like a word, by likeness. An inflected form stands for its headwords.
func (l lexicon) spellingsOf(word string, variants []string) (spellings [spelling.Equivalent + 1][]relatedWord) {
	seen := map[string]bool{}
	for _, variant := range append([]string{word}, variants...) {
		key := spelling.Key(variant)
		if seen[key] {
			continue
		}
		seen[key] = true
		for _, lemma := range l.lemmasLike(variant) {
			likeness := spelling.Compare(word, lemma.Text)
			if likeness == spelling.Different {
				continue
			}
			if lemma.Type != dataview.Inflected {
				spellings[likeness] = append(spellings[likeness], asSpelling(lemma.Text, lemma.entries))
				continue
			}
			for id, e := range l.entriesOf(lemma) {
				spellings[likeness] = append(spellings[likeness], asBaseForm(e.Headword().Text, roaring.BitmapOf(id)))
			}
		}
	}
	return spellings
}

func (l lexicon) baseFormsOf(word string) (related []relatedWord) {
	for _, lang := range l.headwordLanguages() {
		inLanguage := lexicon{l.Dictionary, cmp.Or(l.lang, lang)}
		for _, baseForm := range morphology.BaseForms(word, cmp.Or(lang, defaultLanguage), inLanguage) {
			for _, lemma := range inLanguage.lemmasLike(baseForm) {
				if lemma.Type != dataview.Inflected && l.inRunningText(lemma.Text) == baseForm {
					related = append(related, asBaseForm(lemma.Text, lemma.entries))
				}
			}
		}
	}
	return related
}
