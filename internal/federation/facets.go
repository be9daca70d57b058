package federation

import (
	"maps"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/sru"
)

// Facets count the hits by the values that a search can be narrowed to, most frequent first.
type Facets struct {
	Lang     []Count `json:"lang"`
	POS      []Count `json:"pos"`
	Provider []Count `json:"provider" doc:"Values for the parameter institution."`
}

// A Count is how often a value occurs.
type Count struct {
	Value string `json:"value"`
	Count int    `json:"count"`
}

// facetsToRequest returns the fields by which an endpoint should count a resource's hits. A look-up that fetches all
// entries needs none, and /sru, whose queries are strict, passes none on.
func (q *parsedQuery) facetsToRequest(r *Resource) []dataview.Field {
	if q.Strict || q.Limit == 0 && q.wantsAllEntries(r) {
		return nil
	}
	return r.Facets
}

// facetsOf adds up the counts of some answers. Each is at most the number of hits after choosing its value, and
// equals that if they are complete.
func (q *parsedQuery) facetsOf(answers []Answer) (facets Facets, complete bool) {
	lang, pos, provider := map[string]int{}, map[string]int{}, map[string]int{}
	byEndpoint := map[string]int{}
	complete = q.Cursor == "" // a cursor omits the resources that have no more hits
	for i := range answers {
		a := &answers[i]
		if a.Status != OK {
			complete = complete && a.Answered()
			continue
		}
		provider[a.Resource.Provider()] += a.Total
		byEndpoint[a.Endpoint] += a.Total
		counts := a.facetCounts()
		allLanguages := a.addLanguages(lang, counts)
		allPartsOfSpeech := true
		// The filter skips any other resource.
		if q.matcher != nil && slices.Contains(a.Resource.SearchableFields(), dataview.POS) {
			allPartsOfSpeech = counts.addTo(pos, dataview.POS)
		}
		complete = complete && a.exact && allLanguages && allPartsOfSpeech
	}
	for endpoint, total := range byEndpoint {
		if provider[endpoint] > 0 { // as a filter, it also selects the resources that name an institution
			provider[endpoint] = total
		}
	}
	delete(lang, langcode.Undetermined)
	return Facets{sortedCounts(lang), sortedCounts(pos), sortedCounts(provider)}, complete
}

// answerCounts are the best counts that one answer has.
type answerCounts struct {
	sru.FacetCounts
	ofAllHits bool
}

func (a *Answer) facetCounts() answerCounts {
	fetchedAll := a.Next == 0 && len(a.Records) == a.Total
	if a.counts != nil && !fetchedAll {
		return answerCounts{a.counts, true}
	}
	return answerCounts{countRecords(a.Records), fetchedAll}
}

func (c answerCounts) addTo(sum map[string]int, field dataview.Field) (complete bool) {
	for value, n := range c.FacetCounts[field] {
		sum[value] += n
	}
	return c.ofAllHits && len(c.FacetCounts[field]) < sru.MaxFacetTerms
}

func (a *Answer) addLanguages(sum map[string]int, counts answerCounts) (complete bool) {
	r := a.Resource
	if len(r.Languages) == 1 && r.Languages[0] != langcode.Undetermined {
		sum[r.Languages[0]] += a.Total
		return true
	}
	// Only entries state their language, so a corpus has nothing to count on further pages either.
	isCorpus := !r.Takes(sru.LexCQL) && !slices.ContainsFunc(a.Records, func(hit dataview.Record) bool { return hit.Entry != nil })
	return counts.addTo(sum, dataview.Lang) || isCorpus
}

func countRecords(records []dataview.Record) sru.FacetCounts {
	lang, pos := map[string]int{}, map[string]int{}
	for _, r := range records {
		if r.Entry == nil {
			continue
		}
		lang[langcode.ISO3(r.Entry.Lang)]++
		for _, tag := range r.Entry.PartsOfSpeech() {
			pos[tag]++
		}
	}
	return sru.FacetCounts{dataview.Lang: lang, dataview.POS: pos}
}

func sortedCounts(counts map[string]int) []Count {
	delete(counts, "")
	list := []Count{}
	for _, value := range slices.Sorted(maps.Keys(counts)) {
		if counts[value] > 0 {
			list = append(list, Count{value, counts[value]})
		}
	}
	slices.SortStableFunc(list, func(a, b Count) int { return b.Count - a.Count })
	return list
}

// Languages counts the resources by language, most frequent first.
func (f *Federation) Languages() []Count {
	counts := map[string]int{}
	for r := range All(f.Resources()) {
		for _, code := range r.Languages {
			counts[code]++
		}
	}
	delete(counts, langcode.Undetermined)
	return sortedCounts(counts)
}
