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

// dictionaryLanguages returns the languages of an endpoint's dictionaries, with [langcode.Undetermined] if one of
// them states none. A plain SRU server counts as a dictionary.
func dictionaryLanguages(d *sru.Description) (languages []string) {
	for r := range d.All() {
		switch {
		case !r.Takes(sru.LexCQL) && d.Protocol.FCS != "":
		case len(r.Languages) == 0:
			languages = append(languages, langcode.Undetermined)
		default:
			languages = append(languages, r.Languages...)
		}
	}
	slices.Sort(languages)
	return slices.Compact(languages)
}

// languagesOf returns the languages in which a member's headwords may be. If it does not state them all, those
// are the languages of the whole federation, or else English.
func (s *Search) languagesOf(m *member) (languages []string, stated bool) {
	languages = m.scan.Load().languages
	stated = !slices.Contains(languages, langcode.Undetermined)
	switch {
	case s.query.Lang != "":
		return []string{s.query.Lang}, stated
	case stated:
		return languages, true
	}
	languages = nil
	for _, other := range s.federation.snapshot() {
		languages = append(languages, other.scan.Load().languages...)
	}
	languages = slices.DeleteFunc(languages, func(lang string) bool { return lang == langcode.Undetermined })
	if len(languages) == 0 {
		return []string{"eng"}, false
	}
	slices.Sort(languages)
	return slices.Compact(languages), false
}
