package harmonise

import (
	"regexp"
	"strings"
	"sync"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/dutch"
	"github.com/blevesearch/snowballstem/english"
	"github.com/blevesearch/snowballstem/french"
	"github.com/blevesearch/snowballstem/german"
	"github.com/blevesearch/snowballstem/italian"
	"github.com/blevesearch/snowballstem/spanish"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// A concept has its synonyms by language, with commas between them. The first in English and in German are its labels.
type concept struct {
	Broader  string
	Synonyms map[string]string `yaml:",inline"`
}

// A vocabulary finds concepts in labels by the stems of their synonyms.
type vocabulary struct {
	file     string
	once     sync.Once
	concepts map[string]concept
	phrases  map[phrase]string // to concepts
}

type phrase struct{ language, stems string }

const maxPhraseWords = 5

// stemmers are in the order of preference.
var stemmers = []struct {
	language string
	stem     func(*snowballstem.Env) bool
}{{"en", english.Stem}, {"de", german.Stem}, {"fr", french.Stem}, {"nl", dutch.Stem}, {"es", spanish.Stem}, {"it", italian.Stem}}

var (
	camelHump = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	// american converts to the spellings that the English stemmer expects.
	american = strings.NewReplacer("isation", "ization", "iser", "izer", "ising", "izing", "yser", "yzer")
)

func splitCamel(label string) string { return camelHump.ReplaceAllString(label, "$1 $2") }

func words(label string) []string {
	return strings.Fields(american.Replace(fold.Text(splitCamel(label))))
}

func stems(words []string, stem func(*snowballstem.Env) bool) []string {
	stemmed := make([]string, len(words))
	for i, word := range words {
		env := snowballstem.NewEnv(word)
		stem(env)
		stemmed[i] = env.Current()
	}
	return stemmed
}

func (v *vocabulary) load() *vocabulary {
	v.once.Do(func() {
		v.concepts = readYAML[map[string]concept](v.file)
		v.phrases = map[phrase]string{}
		for id, c := range v.concepts {
			v.phrases[phrase{asIs, strings.Join(words(id), "")}] = id
			for _, s := range stemmers {
				for synonym := range strings.SplitSeq(c.Synonyms[s.language], ",") {
					v.phrases[phrase{s.language, strings.Join(stems(words(synonym), s.stem), "")}] = id
				}
			}
			for synonym := range strings.SplitSeq(c.Synonyms[asIs], ",") {
				v.phrases[phrase{asIs, strings.Join(words(synonym), "")}] = id
			}
		}
	})
	return v
}

// asIs is the pseudo-language of words that stemming would confuse, and of languages without a stemmer.
const asIs = "as-is"

// find returns the concepts in a text in their order, by the language in which they cover most of it.
// Of overlapping synonyms the earliest counts, and then the longest.
func (v *vocabulary) find(text string) (ids []string) {
	plain := words(text)
	maxCovered := 0
	for _, s := range stemmers {
		stemmed := stems(plain, s.stem)
		covered := 0
		var found []string
		for i := 0; i < len(plain); {
			id, length := v.load().leading(s.language, plain[i:], stemmed[i:])
			i += length
			if id != "" {
				found = append(found, id)
				covered += length
			}
		}
		if covered > maxCovered {
			ids, maxCovered = found, covered
		}
	}
	return ids
}

func (v *vocabulary) leading(language string, plain, stemmed []string) (id string, length int) {
	for length := min(len(plain), maxPhraseWords); length > 0; length-- {
		for _, p := range []phrase{{asIs, strings.Join(plain[:length], "")}, {language, strings.Join(stemmed[:length], "")}} {
			if id, ok := v.phrases[p]; ok {
				return id, length
			}
		}
	}
	return "", 1
}

func (v *vocabulary) label(id string, german bool) string {
	language := "en"
	if german {
		language = "de"
	}
	label, _, _ := strings.Cut(v.load().concepts[id].Synonyms[language], ",")
	return label
}
