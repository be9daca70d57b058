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
	POS    string  `json:"pos"`  // as in Universal Dependencies, where that can be told
	Hits   []int   `json:"hits"` // positions in the list of hits
	Fields Fields  `json:"fields,omitempty"`
	Senses []Sense `json:"senses"`
}

// Group returns the words among hits, in the order of their first hit. Senses are linked across
// the ids that a concordance joins; it may be nil.
func Group(hits []Hit, concordance *Concordance) []Word {
	words, at := make([]Word, 0, len(hits)), make(map[identity]int, len(hits))
	for i, id := range identify(hits) {
		if hits[i].Entry == nil {
			continue
		}
		if _, known := at[id]; !known {
			at[id], words = len(words), append(words, Word{Lemma: id.lemma, Lang: id.lang, POS: id.pos})
		}
		words[at[id]].Hits = append(words[at[id]].Hits, i)
	}
	parallel.Each(len(words), func(i int) { words[i].merge(hits, concordance) })
	return words
}

// An identity is what makes entries one word. Its language and part of speech may be unknown.
type identity struct{ lemma, lang, pos string }

// identify lets an entry that leaves something open join a word, where only one fits.
func identify(hits []Hit) []identity {
	ids, styles := make([]identity, len(hits)), map[string]*style{}
	for i := range hits {
		if e := hits[i].Entry; e != nil {
			ids[i] = identity{spelling(e.Headword().Text), hits[i].language(), PartOfSpeech(e)}
			styles[hits[i].Resource] = styles[hits[i].Resource].with(ids[i])
		}
	}
	type claim struct {
		identity
		anyCase bool
	}
	claims, rivals := make([]claim, len(hits)), make(map[string][]claim, len(hits))
	for i, id := range ids {
		claims[i] = claim{id, styles[hits[i].Resource].hidesCase()}
		if key := lexcql.Fold(id.lemma); hits[i].Entry != nil && !slices.Contains(rivals[key], claims[i]) && len(rivals[key]) < 100 {
			rivals[key] = append(rivals[key], claims[i])
		}
	}
	resolved := make(map[claim]identity, len(hits))
	for i, c := range claims {
		if _, done := resolved[c]; !done {
			var fitting []identity
			for _, rival := range rivals[lexcql.Fold(c.lemma)] {
				sameSpelling := rival.lemma == c.lemma
				if (sameSpelling || c.anyCase && !rival.anyCase) && rival.refines(c.identity) && (rival.identity != c.identity || !rival.anyCase) {
					fitting = append(fitting, rival.identity)
				}
			}
			resolved[c] = only(fitting, c.identity)
		}
		ids[i] = resolved[c]
	}
	return ids
}

// refines reports whether id says all that another does of language and part of speech.
func (id identity) refines(other identity) bool {
	return (other.lang == "" || id.lang == other.lang) && (other.pos == "" || id.pos == other.pos)
}

// only returns the one identity that refines all that fit, or else the entry's own.
func only(fitting []identity, own identity) identity {
	for _, id := range fitting {
		if !slices.ContainsFunc(fitting, func(other identity) bool { return other.lemma != id.lemma || !id.refines(other) }) {
			return id
		}
	}
	return own
}

// A style is how a resource writes the headwords that it has sent.
type style struct{ capitals, initials, capitalVerb bool }

func (s *style) with(id identity) *style {
	if s == nil {
		s = &style{capitals: true, initials: true}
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

// hidesCase is true of a dictionary that prints headwords in capitals, or gives even verbs a capital.
// One that has both "US" and "us" means the difference.
func (s *style) hidesCase() bool { return s != nil && (s.capitals || s.initials && s.capitalVerb) }

var typography = strings.NewReplacer("’", "'", "\u00ad", "", "‐", "-")

// spelling evens out Unicode forms, ligatures and long s, but keeps case and ß: Maße is not Masse.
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
