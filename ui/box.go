package ui

import (
	"encoding/json"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

// A box is the search form with its tabs.
type box struct {
	Query           string
	Corpora         bool
	Hidden          []parameter // what a new query keeps
	DictionaryTab   string
	CorpusTab       string
	Picker          string
	Chosen          int
	Builder         string // JSON for the script
	Open, Autofocus bool
}

type parameter struct{ Name, Value string }

// queryOf reads a search from a page's parameters. Square brackets make FCS-QL of a search in corpora.
func queryOf(pg *page) federation.Query {
	q := federation.QueryOf(pg.Params)
	if q.Kind == federation.Corpora && q.Type != sru.FCSQL {
		q.Type = map[bool]sru.QueryType{true: sru.FCSQL, false: sru.CQL}[strings.HasPrefix(strings.TrimLeft(q.Text, "( "), "[")]
	}
	return q
}

func (p *Portal) boxFor(pg *page, q federation.Query) box {
	b := box{Query: q.Text, Corpora: q.Type == sru.FCSQL || q.Kind == federation.Corpora, Chosen: len(q.Resources), Open: pg.Params.Has("builder")}
	scope := federation.Query{Resources: q.Resources, Exclude: q.Exclude, Institutions: q.Institutions, Lang: q.Lang}
	word := plainWord(q)
	b.DictionaryTab = link(pg.Root+"search", scope.Values(), "query", word)
	b.CorpusTab = link(pg.Root+"search", scope.Values(), "query", word, "kind", string(federation.Corpora))
	if b.Corpora {
		b.CorpusTab, scope.Kind = pg.With(), federation.Corpora
	} else {
		b.DictionaryTab, scope.Type = pg.With(), q.Type
	}
	b.Picker, b.Hidden = link(pg.Root+"resources", scope.Values(), "query", q.Text), parametersOf(scope.Values(), "query")
	b.Builder = p.builderData(pg, q, b.Corpora)
	return b
}

func parametersOf(values url.Values, without ...string) (list []parameter) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		for _, value := range values[name] {
			if !slices.Contains(without, name) {
				list = append(list, parameter{name, value})
			}
		}
	}
	return list
}

// builderData gives a builder its words, and the fields or layers that the chosen resources have.
func (p *Portal) builderData(pg *page, q federation.Query, corpora bool) string {
	roots, offered := p.federation.Resources(), map[string]bool{}
	if len(q.Resources) > 0 {
		roots = slices.DeleteFunc(slices.Collect(federation.All(roots)), func(r *federation.Resource) bool { return !r.Among(q.Resources) })
	}
	for r := range federation.All(roots) {
		for _, name := range searchable(r, corpora) {
			offered[name] = offered[name] || !r.Among(q.Exclude)
		}
	}
	names, kind := slices.Sorted(maps.Keys(offered)), "layer"
	if !corpora {
		names, kind = []string{string(dataview.Lemma)}, "field"
		for _, f := range append(dataview.Fields(), dataview.Lang) {
			names = append(names, string(f))
		}
	}
	choices, words := [][2]string{}, map[string]string{}
	for _, name := range append([]string{"text"}, names...) {
		if offered[name] {
			choices, offered[name] = append(choices, [2]string{name, pg.term(kind, name)}), false
		}
	}
	for id := range strings.FieldsSeq("field layer relation value operator remove addCondition addGroup addToken token repeat within anywhere tooComplex " +
		"AND OR NOT is isExactly isURI ignoresAccents contains matches isNot anyCase once optional any many sentence paragraph text") {
		words[id] = pg.T("builder." + id)
	}
	data, _ := json.Marshal(map[string]any{"choices": choices, "words": words})
	return string(data)
}

func searchable(r *federation.Resource, corpora bool) (names []string) {
	if corpora {
		for _, l := range r.Layers {
			names = append(names, strings.TrimPrefix(l.Qualifier+":"+l.Type, ":"))
		}
	} else if r.Takes(sru.LexCQL) {
		for _, f := range r.SearchableFields() {
			names = append(names, string(f))
		}
	}
	return names
}
