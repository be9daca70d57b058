package adapter

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

const keyValueView = "kv"

// maxExpansions bounds the work of one query.
const maxExpansions = 16

type dictionary struct {
	backend.Backend
	entryURL string
	leniency *lexcql.Leniency
	fields   []dataview.Field
}

func (d *dictionary) describe() (format.Info, sru.Resource) {
	p := d.Profile()
	r := sru.Resource{
		Size: p.Entries, Languages: p.Languages(), QueryTypes: []sru.QueryType{sru.LexCQL}, Fields: p.Fields(), Expansions: d.expansions(),
		Facets:       d.facets(),
		HeadwordCase: p.HeadwordCase(),
		Views:        []sru.View{{ID: "hits", Type: dataview.HitsType}, {ID: "lex", Type: dataview.LexType}, {ID: keyValueView, Type: dataview.KeyValueType, OnRequest: true}},
	}
	if p.NativeType != "" {
		r.Views = append(r.Views, sru.View{ID: nativeView(p.NativeType), Type: p.NativeType, OnRequest: true})
	}
	if p.Example != "" {
		word := lexcql.Escape(p.Example).String()
		r.Examples = []sru.Example{
			{Query: word, Type: sru.CQL, Description: sru.Names{"en": "A headword", "de": "Ein Stichwort"}},
			{Query: "lemma = " + word, Type: sru.LexCQL, Description: sru.Names{"en": "An entry by its headword", "de": "Ein Eintrag nach seinem Stichwort"}},
		}
	}
	return p.Info, r
}

func (d *dictionary) expansions() []lexcql.Expansion {
	if e, ok := d.Backend.(backend.Expander); ok {
		return e.Expansions()
	}
	return nil
}

// checkExpansions refuses a query whose expansions the backend lacks, or which has too many.
func (d *dictionary) checkExpansions(m *lexcql.Matcher) error {
	wanted := m.Expansions()
	if len(wanted) > maxExpansions {
		return &sru.Diagnostic{Code: sru.UnsupportedFeature, Message: fmt.Sprintf("the query has stem or fuzzy more than %d times; split it into several", maxExpansions)}
	}
	for _, e := range wanted {
		if !slices.Contains(d.expansions(), e) {
			return notApplicableError{&sru.Diagnostic{Code: sru.UnsupportedModifier, Details: string(e), Message: fmt.Sprintf("a live source has no index, which the modifier %s needs", e)}}
		}
	}
	return nil
}

// nativeView names a view after its type: "tei" for application/tei+xml.
func nativeView(mimeType string) string {
	_, subtype, _ := strings.Cut(mimeType, "/")
	return strings.TrimSuffix(strings.TrimPrefix(subtype, "x-"), "+xml")
}

func (d *dictionary) search(ctx context.Context, q *parsedRequest) ([]tier, error) {
	if q.cql == nil {
		return nil, unsupportedQueryType("a dictionary has no layers; use queryType=lex or cql")
	}
	whole, err := lexcql.Compile(q.cql, d.leniency)
	if err != nil {
		return nil, err
	}
	m := whole.Within(d.fields)
	if m == nil {
		missing := slices.DeleteFunc(whole.Fields(), func(f dataview.Field) bool { return slices.Contains(d.fields, f) })[0]
		// Diagnostic 16 is for an index that LexCQL does not have.
		return nil, notApplicableError{&sru.Diagnostic{Code: sru.UnsupportedFeature, Details: string(missing), Message: fmt.Sprintf("the resource has no %s field", missing)}}
	}
	if err := d.checkExpansions(m); err != nil {
		return nil, err
	}
	found, err := d.Search(ctx, m)
	tiers := make([]tier, len(found))
	for i, t := range found {
		tiers[i] = tier{grade: t.Grade, word: t.Word, count: t.Count, countBy: t.CountBy, records: func(offset, limit int) ([]dataview.Record, error) {
			items, err := t.Items(ctx, offset, limit)
			records := make([]dataview.Record, len(items))
			for i := range items {
				records[i] = d.record(&items[i], q.Views)
			}
			return records, err
		}}
	}
	return tiers, err
}

func (d *dictionary) record(item *format.Item, views []string) dataview.Record {
	r := dataview.Record{Ref: cmp.Or(entryLink(d.entryURL, &item.Entry), item.Ref), Text: item.Entry.Summary(), Entry: &item.Entry}
	if slices.Contains(views, keyValueView) {
		r.Views = append(r.Views, item.Entry.KeyValue())
	}
	if native := d.Profile().NativeType; item.Native != "" && slices.Contains(views, nativeView(native)) {
		r.Views = append(r.Views, dataview.View{Type: native, XML: item.Native})
	}
	return r
}

// entryLink fills in a URL template. It returns "" if the template needs an ID and the entry has none.
func entryLink(template string, e *dataview.Entry) string {
	ids := e.Fields[dataview.EntryID]
	if template == "" || len(ids) == 0 && strings.Contains(template, "{entryId}") {
		return ""
	}
	link := strings.ReplaceAll(template, "{lemma}", live.Escape(e.Headword().Text))
	if len(ids) > 0 {
		link = strings.ReplaceAll(link, "{entryId}", live.Escape(ids[0].Text))
	}
	return link
}
