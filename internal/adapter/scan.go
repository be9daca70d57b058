package adapter

import (
	"context"
	"maps"
	"slices"
	"sort"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/text/alphabet"
	"github.com/lexfed/lexfed/sru"
)

// Scan implements [sru.Scanner]. Like [Adapter.Search], it accepts no token.
func (a *Adapter) Scan(ctx context.Context, req sru.ScanRequest) (*sru.Response, error) {
	return audienceAdapter{Adapter: a}.Scan(ctx, req)
}

func (a audienceAdapter) Scan(ctx context.Context, req sru.ScanRequest) (*sru.Response, error) {
	c := a.current.Load()
	if c == nil {
		return nil, errLoading
	}
	scope, diagnostics := c.scope(req.Context)
	if len(scope) == 0 {
		return nil, joinDiagnostics(diagnostics)
	}
	browsable := slices.DeleteFunc(slices.Clone(scope), func(s *servedResource) bool { return s.browser() == nil })
	if len(browsable) == 0 {
		return nil, scope[0].declineScan(sru.UnsupportedOperation)
	}
	allowed, denial := c.authorise(a.identify(ctx, req.Token), req.Context, browsable)
	if denial != nil {
		return nil, denial
	}
	for _, s := range scope {
		if s.browser() == nil && (s.isDictionary() || slices.Contains(req.Context, s.pid)) {
			diagnostics = append(diagnostics, *s.declineScan(sru.ContextNarrowed))
		}
	}
	return &sru.Response{Terms: headwordsOf(allowed).scan(req), Diagnostics: diagnostics}, nil
}

func (s *servedResource) isDictionary() bool { return s.capabilities.Takes(sru.LexCQL) }

// browser returns nil unless the resource is a dictionary with an index.
func (s *servedResource) browser() backend.Browser {
	d, ok := s.searcher.(*dictionary)
	if !ok {
		return nil
	}
	browser, _ := d.Backend.(backend.Browser)
	return browser
}

func (s *servedResource) headwordLanguage() string {
	return s.searcher.(*dictionary).Profile().HeadwordLanguage()
}

func (s *servedResource) declineScan(code sru.Code) *sru.Diagnostic {
	reason := "a corpus has no headwords to scan; search it instead"
	if s.isDictionary() {
		reason = "a live source cannot be scanned, because it has no index; search it instead"
	}
	return &sru.Diagnostic{Code: code, Details: s.pid, Message: reason}
}

// commonHeadwords returns what the dictionaries among some resources agree on: whether they make one list to scan,
// which is in the first language of them all, and what their capitals mean.
func commonHeadwords(resources []*servedResource, languages []string) (scan bool, meaning dataview.HeadwordCase) {
	dictionaries := slices.DeleteFunc(slices.Clone(resources), func(s *servedResource) bool { return !s.isDictionary() })
	if len(dictionaries) == 0 {
		return false, ""
	}
	scan = true
	meaning = dictionaries[0].capabilities.HeadwordCase
	for _, s := range dictionaries {
		if s.capabilities.HeadwordCase != meaning {
			return false, ""
		}
		scan = scan && s.browser() != nil && slices.Index(languages, s.headwordLanguage()) == 0
	}
	return scan, meaning
}

// headwordLists are those of several dictionaries, in the same order.
type headwordLists struct {
	order *alphabet.Order
	lists []backend.HeadwordList
}

// headwordsOf uses the default order for dictionaries whose languages sort differently.
func headwordsOf(resources []*servedResource) headwordLists {
	name := alphabet.NameOf(resources[0].headwordLanguage())
	mixed := slices.ContainsFunc(resources, func(s *servedResource) bool { return alphabet.NameOf(s.headwordLanguage()) != name })
	if mixed {
		name = alphabet.Default
	}
	h := headwordLists{order: alphabet.Of(name)}
	for _, s := range resources {
		h.lists = append(h.lists, s.browser().Headwords(mixed))
	}
	return h
}

func (h headwordLists) scan(req sru.ScanRequest) (terms []sru.Term) {
	start := h.startOf(alphabet.Normalise(req.Term))
	// One more on either side shows whether the list ends there.
	words, entries := h.around(start, req.Position+1, max(req.Limit-req.Position, 0)+2)
	key := h.order.Key(start)
	at := sort.Search(len(words), func(i int) bool { return h.order.Key(words[i]) >= key })
	first := at - req.Position + 1
	if req.Position == 0 && entries[start] == 0 {
		first = at // there is no start term to leave out
	}
	for i := max(first, 0); i < min(first+req.Limit, len(words)); i++ {
		terms = append(terms, sru.Term{Value: words[i], Records: entries[words[i]], First: i == 0, Last: i == len(words)-1})
	}
	return terms
}

// startOf returns the word, unless it is a headword only in another case. Then it returns the first such headword.
func (h headwordLists) startOf(word string) string {
	var alike []string
	for _, list := range h.lists {
		for i := seek(list, func(headword string) bool { return h.order.CompareIgnoringCase(headword, word) >= 0 }); i < list.Len(); i++ {
			headword, _ := list.At(i)
			if h.order.CompareIgnoringCase(headword, word) != 0 {
				break
			}
			alike = append(alike, headword)
		}
	}
	if alike == nil || slices.Contains(alike, word) {
		return word
	}
	h.order.Sort(alike)
	return alike[0]
}

// around merges, from each list, some headwords before a word and some from the word on.
func (h headwordLists) around(word string, before, after int) (words []string, entries map[string]int) {
	entries = map[string]int{}
	key := h.order.Key(word)
	for _, list := range h.lists {
		at := seek(list, func(headword string) bool { return h.order.Key(headword) >= key })
		for i := max(at-before, 0); i < min(at+after, list.Len()); i++ {
			headword, count := list.At(i)
			entries[headword] += count
		}
	}
	words = slices.Collect(maps.Keys(entries))
	h.order.Sort(words)
	return words, entries
}

// seek returns the place of the first headword that has reached some point of the order.
func seek(list backend.HeadwordList, reached func(headword string) bool) int {
	return sort.Search(list.Len(), func(i int) bool {
		headword, _ := list.At(i)
		return reached(headword)
	})
}
