package hunspell

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// An Analysis is one reading of a word. In a compound, Stem, Root and WithPrefix start with the
// earlier parts as they are written there, and all else describes the last part.
type Analysis struct {
	Stem       string // the entry's st: field if it has one, else Root
	Root       string // the entry in the .dic file
	WithPrefix string // Stem with the word's prefix still attached: rewrite for rewrites
	Suffix     string // what the suffix rules appended
	Compound   bool
	Virtual    bool   // Stem is not a word by itself (NEEDAFFIX, ONLYINCOMPOUND)
	Morphology string // the fields of the prefix, the entry and the suffixes, such as "po:noun is:plural"
}

// Analyse returns the readings of a word, those that match its case first. Dogs and DOGS are read as
// dogs, but paris is not read as Paris. A word is read as a compound only if it has no other reading,
// and then with as few parts as possible.
func (d *Dictionary) Analyse(word string) []Analysis {
	if !isAnalysable(word) {
		return nil
	}
	var analyses []Analysis
	for _, r := range d.newQuery(d.internal(word)).find() {
		analysis := d.describe(&r)
		if !slices.Contains(analyses, analysis) {
			analyses = append(analyses, analysis)
		}
	}
	return analyses
}

// Contains reports whether a word is spelt correctly.
func (d *Dictionary) Contains(word string) bool {
	return isAnalysable(word) && d.contains(d.internal(word))
}

func (d *Dictionary) contains(internal string) bool { return len(d.newQuery(internal).find()) > 0 }

func isAnalysable(word string) bool {
	return word != "" && len(word) <= maxWordSize && utf8.ValidString(word)
}

func (d *Dictionary) describe(r *reading) Analysis {
	stem := r.stem()
	withPrefix := stem
	if strings.HasPrefix(stem, r.prefix.strip) {
		withPrefix = r.prefix.text + stem[len(r.prefix.strip):]
	}
	// The outer suffix may strip more than the inner one added.
	kept := max(0, len(r.inner.text)-len(r.outer.strip))
	return Analysis{
		Stem:       d.external(r.head + stem),
		Root:       d.external(r.head + r.word),
		WithPrefix: d.external(r.head + withPrefix),
		Suffix:     d.external(r.inner.text[:kept] + r.outer.text),
		Compound:   r.head != "",
		// The flags alone do not tell: a homonym or an empty affix may make the stem a word.
		Virtual:    r.flags.is(needAffix|onlyInCompound) && !d.contains(r.head+stem),
		Morphology: d.external(joinFields(r.prefix.morphology, r.morphology, r.inner.morphology, r.outer.morphology)),
	}
}

func (e entry) stem() string {
	for field := range strings.SplitSeq(e.morphology, " ") {
		stem, found := strings.CutPrefix(field, "st:")
		if found && stem != "" {
			return stem
		}
	}
	return e.word
}

func joinFields(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), " ")
}
