package ranking

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/alphabet"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// ByProvider puts ranked hits together by provider, and within that by resource. The one with the
// best hit comes first.
func ByProvider(hits []Hit) {
	providers, resources := map[string]int{}, map[string]int{}
	for i, h := range slices.Backward(hits) {
		providers[h.provider], resources[h.Resource] = i, i
	}
	slices.SortStableFunc(hits, func(a, b Hit) int {
		return cmp.Or(providers[a.provider]-providers[b.provider], resources[a.Resource]-resources[b.Resource])
	})
}

// ByLemma puts ranked hits in the alphabetical order of a language, or if that is empty, of the
// most frequent one among them. A hit without an entry goes by its marked text.
func ByLemma(hits []Hit, lang string) {
	if lang == "" {
		lang = commonestLanguage(hits)
	}
	order := alphabet.Of(lang)
	keys := map[string]string{}
	for i := range hits {
		keys[hits[i].keyword()] = order.Key(hits[i].keyword())
	}
	slices.SortStableFunc(hits, func(a, b Hit) int { return strings.Compare(keys[a.keyword()], keys[b.keyword()]) })
}

func commonestLanguage(hits []Hit) (commonest string) {
	counts := map[string]int{}
	for i := range hits {
		if lang := hits[i].language(); lang != "" {
			counts[lang]++
			if counts[lang] > counts[commonest] {
				commonest = lang
			}
		}
	}
	return commonest
}

func (h *Hit) keyword() string {
	if h.Entry != nil {
		return h.Entry.Headword().Text
	}
	for _, span := range h.Text {
		if span.Hit {
			return span.Text
		}
	}
	return ""
}

// language returns the ISO 639-3 code of a hit's headword, or "" if it is not known.
func (h *Hit) language() string {
	tag := h.lang
	if h.Entry != nil {
		tag = cmp.Or(h.Entry.Headword().Lang, h.Entry.Lang, tag)
	}
	if tag == "" || tag == langcode.Undetermined {
		return ""
	}
	return langcode.ISO3(tag)
}
