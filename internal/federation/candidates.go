package federation

import (
	"context"
	"slices"
	"sync"

	"github.com/lexfed/lexfed/internal/text/hunspell"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/morphology"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/sru"
)

// maxCandidates bounds the words of one request, for an endpoint with many languages.
const maxCandidates = 20

// candidates are the words of one language that a plain word may stand for. Each list is made when it is first needed.
type candidates struct {
	baseForms, spellings, corrections func() []string
	isCorrect                         func() bool // the word itself
}

// candidatesIn returns the same value to all members of a search.
func (s *Search) candidatesIn(ctx context.Context, lang string) *candidates {
	known, ok := s.state.candidates.Load(lang)
	if !ok {
		known, _ = s.state.candidates.LoadOrStore(lang, s.findCandidates(ctx, lang))
	}
	return known.(*candidates)
}

// findCandidates waits for a Hunspell dictionary that is still loading, but leaves most of the search's time to the
// endpoints. Candidates are cached, since they would be much of the work of a search whose responses are.
func (s *Search) findCandidates(ctx context.Context, lang string) *candidates {
	const size = 1 << 10
	cache, word := s.federation.cache, s.query.word.bare()
	key := "candidates " + lang + " " + word
	if cached, ok := cache.get(key).(*candidates); ok {
		return cached
	}
	ctx, cancel := context.WithTimeout(ctx, s.wait/4)
	defer cancel()
	d := s.federation.config.Hunspell.Dictionary(ctx, lang)
	made := newCandidates(word, lang, d)
	if d != nil {
		cache.keep(key, made, size, cache.ttl)
	}
	return made
}

func newCandidates(word, lang string, d *hunspell.Dictionary) *candidates {
	if d == nil {
		none := func() []string { return nil }
		return &candidates{none, func() []string { return spelling.Variants(word, lang) }, none, func() bool { return false }}
	}
	spellings := sync.OnceValue(func() []string { return append(spelling.Variants(word, lang), d.Respellings(word)...) })
	isCorrect := sync.OnceValue(func() bool { return d.Contains(word) })
	return &candidates{
		spellings: spellings,
		isCorrect: isCorrect,
		baseForms: sync.OnceValue(func() []string {
			baseForms := morphology.Candidates(word, lang, d)
			if len(baseForms) > 0 || isCorrect() {
				return baseForms
			}
			if i := slices.IndexFunc(spellings(), d.Contains); i >= 0 { // Haeuser
				return morphology.Candidates(spellings()[i], lang, d)
			}
			return nil
		}),
		corrections: sync.OnceValue(func() []string { return d.Corrections(word) }),
	}
}

// dictionaryLanguages returns the languages that an endpoint's dictionaries state.
func dictionaryLanguages(d *sru.Description) (languages []string) {
	for r := range d.All() {
		if r.Takes(sru.LexCQL) {
			languages = append(languages, r.Languages...)
		}
	}
	return distinctLanguages(languages)
}

func distinctLanguages(languages []string) []string {
	slices.Sort(languages)
	return slices.DeleteFunc(slices.Compact(languages), func(lang string) bool { return lang == langcode.Undetermined })
}

func (r *Resource) statesLanguages() bool {
	return len(r.Languages) > 0 && !slices.Contains(r.Languages, langcode.Undetermined)
}

// languagesOf returns the languages in which the headwords of some tasks' resources may be.
func (s *Search) languagesOf(tasks ...task) (languages []string) {
	if s.query.Lang != "" {
		return []string{s.query.Lang}
	}
	unstated := false
	for _, t := range tasks {
		languages = append(languages, t.resource.Languages...)
		unstated = unstated || !t.resource.statesLanguages()
	}
	if unstated {
		languages = append(languages, s.federation.likelyLanguages()...)
	}
	return distinctLanguages(languages)
}

// likelyLanguages are those of a dictionary that states none: the languages of all the others, or else English.
func (f *Federation) likelyLanguages() (languages []string) {
	for _, m := range f.snapshot() {
		languages = append(languages, m.scan.Load().languages...)
	}
	if len(languages) == 0 {
		return []string{"eng"}
	}
	return languages
}
