package search

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
	"github.com/lexfed/lexfed/ui"
)

type searchBox struct {
	Query           string
	Corpora         bool
	Hidden          []ui.Parameter // the parameters that a new query keeps
	DictionaryTab   string
	CorpusTab       string
	Picker          string
	Chosen          int
	Builder         string // JSON for the script
	Open, Autofocus bool
}

// queryOf reads a search from a page's parameters. A corpus query that starts with "[" is FCS-QL.
func queryOf(pg *ui.Page) federation.Query {
	q := federation.QueryOf(pg.Params)
	if q.Kind == federation.Corpora && q.Type != sru.FCSQL {
		q.Type = map[bool]sru.QueryType{true: sru.FCSQL, false: sru.CQL}[strings.HasPrefix(strings.TrimLeft(q.Text, "( "), "[")]
	}
	return q
}

func (p *section) boxFor(pg *ui.Page, q federation.Query) searchBox {
	b := searchBox{Query: q.Text, Corpora: q.Type == sru.FCSQL || q.Kind == federation.Corpora, Chosen: len(q.Resources), Open: pg.Params.Has("builder")}
	scope := federation.Query{Resources: q.Resources, Exclude: q.Exclude, Institutions: q.Institutions, Lang: q.Lang}
	word := plainWord(q)
	b.DictionaryTab = pg.LinkTo("search", scope.Values(), "query", word)
	b.CorpusTab = pg.LinkTo("search", scope.Values(), "query", word, "kind", string(federation.Corpora))
	if b.Corpora {
		b.CorpusTab = pg.With()
		scope.Kind = federation.Corpora
	} else {
		b.DictionaryTab = pg.With()
		scope.Type = q.Type
	}
	b.Picker = pg.LinkTo("resources", scope.Values(), "query", q.Text)
	b.Hidden = ui.ParametersOf(scope.Values(), "query")
	b.Builder = p.builderData(pg, q, b.Corpora)
	return b
}

// builderData gives the query builder its labels, and the fields or layers of the selected resources.
func (p *section) builderData(pg *ui.Page, q federation.Query, corpora bool) string {
	roots := p.Federation.Resources()
	offered := map[string]bool{}
	if len(q.Resources) > 0 {
		roots = slices.DeleteFunc(slices.Collect(federation.All(roots)), func(r *federation.Resource) bool { return !r.Among(q.Resources) })
	}
	for r := range federation.All(roots) {
		for _, name := range searchable(r, corpora) {
			offered[name] = offered[name] || !r.Among(q.Exclude)
		}
	}
	names := slices.Sorted(maps.Keys(offered))
	kind := "layer"
	if !corpora {
		names = []string{string(dataview.Lemma)}
		kind = "field"
		for _, f := range append(dataview.Fields(), dataview.Lang) {
			names = append(names, string(f))
		}
	}
	choices := [][2]string{}
	words := map[string]string{}
	for _, name := range append([]string{"text"}, names...) {
		if offered[name] {
			choices = append(choices, [2]string{name, pg.Term(kind, name)})
			offered[name] = false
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
