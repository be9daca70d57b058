package ranking

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/parallel"
	"github.com/lexfed/lexfed/internal/text/upos"
	"github.com/lexfed/lexfed/lexcql"
)

// A Word is the entries that share a lemma, language and part of speech.
type Word struct {
	Lemma  string  `json:"lemma"`
	Lang   string  `json:"lang"` // ISO 639-3
	POS    string  `json:"pos"`  // as in Universal Dependencies, if the tag is recognised
	Hits   []int   `json:"hits"` // positions in the list of hits
	Fields Fields  `json:"fields,omitempty"`
	Senses []Sense `json:"senses"`
}

// Group returns the words among hits, in the order of their first hit. Senses are linked across
// the IDs that a concordance joins; it may be nil.
func Group(hits []Hit, concordance *Concordance) []Word {
	words, at := make([]Word, 0, len(hits)), make(map[identity]int, len(hits))
	for i, id := range identify(hits) {
		if hits[i].Entry == nil {
			continue
		}
		if _, known := at[id]; !known {
			at[id] = len(words)
			words = append(words, Word{Lemma: id.lemma, Lang: id.lang, POS: id.pos})
		}
		words[at[id]].Hits = append(words[at[id]].Hits, i)
	}
	parallel.Each(len(words), func(i int) { words[i].merge(hits, concordance) })
	return words
}

// An identity is what makes entries one word. Its language and part of speech may be unknown.
type identity struct{ lemma, lang, pos string }

// identify lets an entry with an unknown language, part of speech or case join a word, if only one fits.
func identify(hits []Hit) []identity {
	ids := make([]identity, len(hits))
	capitalisations := map[string]*capitalisation{}
	for i := range hits {
		if e := hits[i].Entry; e != nil {
			ids[i] = identity{spelling(e.Headword().Text), hits[i].language(), PartOfSpeech(e)}
			capitalisations[hits[i].Resource] = capitalisations[hits[i].Resource].with(ids[i])
		}
	}
	type claim struct {
		identity
		anyCase bool
	}
	keys, candidatesByLemma := make([]claim, len(hits)), make(map[string][]claim, len(hits))
	for i, id := range ids {
		keys[i] = claim{id, capitalisations[hits[i].Resource].hidesCase()}
		if key := lexcql.Fold(id.lemma); hits[i].Entry != nil && !slices.Contains(candidatesByLemma[key], keys[i]) && len(candidatesByLemma[key]) < 100 {
			candidatesByLemma[key] = append(candidatesByLemma[key], keys[i])
		}
	}
	resolved := make(map[claim]identity, len(hits))
	for i, c := range keys {
		if _, done := resolved[c]; !done {
			var matching []identity
			for _, other := range candidatesByLemma[lexcql.Fold(c.lemma)] {
				sameSpelling := other.lemma == c.lemma
				if (sameSpelling || c.anyCase && !other.anyCase) && other.refines(c.identity) && (other.identity != c.identity || !other.anyCase) {
					matching = append(matching, other.identity)
				}
			}
			resolved[c] = mostSpecific(matching, c.identity)
		}
		ids[i] = resolved[c]
	}
	return ids
}

// refines reports whether id agrees with other wherever other has a language or part of speech.
func (id identity) refines(other identity) bool {
	return (other.lang == "" || id.lang == other.lang) && (other.pos == "" || id.pos == other.pos)
}

// mostSpecific returns the one identity that refines all that fit, or else the entry's own.
func mostSpecific(matching []identity, own identity) identity {
	for _, id := range matching {
		if !slices.ContainsFunc(matching, func(other identity) bool { return other.lemma != id.lemma || !id.refines(other) }) {
			return id
		}
	}
	return own
}

// A capitalisation is how a resource writes the headwords that it has sent.
type capitalisation struct{ capitals, initials, capitalVerb bool }

func (s *capitalisation) with(id identity) *capitalisation {
	if s == nil {
		s = &capitalisation{capitals: true, initials: true}
	}
	letters := []rune(strings.Map(func(r rune) rune {
		if unicode.IsUpper(r) || unicode.IsLower(r) && r != 'ß' {
			return r
		}
		return -1
	}, id.lemma))
	s.capitals = s.capitals && len(letters) > 1 && !slices.ContainsFunc(letters, unicode.IsLower)
	s.initials = s.initials && len(letters) > 0 && unicode.IsUpper(letters[0])
	s.capitalVerb = s.capitalVerb || id.pos == "VERB"
	return s
}

// hidesCase reports whether a dictionary prints headwords in capitals, or capitalises even verbs. In one that has
// both "US" and "us", case is significant.
func (s *capitalisation) hidesCase() bool {
	return s != nil && (s.capitals || s.initials && s.capitalVerb)
}

var typography = strings.NewReplacer("’", "'", "\u00ad", "", "‐", "-")

// spelling normalises Unicode forms, ligatures and long s, but keeps case and ß: Maße is not Masse.
func spelling(text string) string {
	return strings.Join(strings.Fields(typography.Replace(norm.NFKC.String(text))), " ")
}

// PartOfSpeech returns the Universal Dependencies tag of an entry, or else its own, or "".
func PartOfSpeech(e *dataview.Entry) string {
	for _, v := range e.Fields[dataview.POS] {
		if tag, ok := upos.Of(v.Text); ok {
			return tag
		} else if tag, ok := upos.Of(v.VocabValueRef); ok {
			return tag
		}
	}
	if tags := e.Fields[dataview.POS]; len(tags) > 0 {
		return tags[0].Text
	}
	return ""
}
