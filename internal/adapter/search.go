package adapter

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A tier is the hits of one grade in one dictionary.
type tier struct {
	backend.Tier
	of *dictionary
}

func (c *catalogue) search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	if req.Type == sru.FCSQL {
		return nil, &sru.Diagnostic{Code: sru.UnsupportedValue, Details: "queryType", Message: "this endpoint has no corpus; use queryType=lex or cql"}
	}
	q, err := lexcql.Parse(req.Query)
	if err != nil {
		return nil, err
	}
	dictionaries, diagnostics := c.scope(req.Context)
	if len(dictionaries) == 0 {
		return nil, &diagnostics[0]
	}
	tiers, err := findTiers(ctx, q, dictionaries)
	if err != nil {
		return nil, err
	}
	resp := &sru.Response{Diagnostics: append(diagnostics, unknownViews(req.Views, dictionaries)...)}
	for _, t := range tiers {
		offset := max(req.Offset-resp.Total, 0)
		if limit := min(req.Limit-len(resp.Records), t.Count-offset); limit > 0 {
			items, err := t.Items(ctx, offset, limit)
			if err != nil {
				return nil, err
			}
			for i := range items {
				resp.Records = append(resp.Records, t.of.record(&items[i], req.Views))
			}
		}
		resp.Total += t.Count
	}
	if end := req.Offset + len(resp.Records); len(resp.Records) > 0 && end < resp.Total {
		resp.Next = end
	}
	return resp, nil
}

// scope returns the dictionaries within some resources, each once, and a diagnostic for each unknown PID.
func (c *catalogue) scope(pids []string) (dictionaries []*dictionary, unknown []sru.Diagnostic) {
	if len(pids) == 0 {
		return c.dictionaries, nil
	}
	for _, pid := range pids {
		within, ok := c.within[pid]
		if dictionaries = union(dictionaries, within); !ok && len(unknown) < 100 {
			unknown = append(unknown, sru.Diagnostic{Code: sru.UnknownPID, Details: pid, Message: "no resource has this PID; explain lists them"})
		}
	}
	return dictionaries, unknown
}

// findTiers puts the exact hits of all dictionaries before the lenient ones of any.
func findTiers(ctx context.Context, q *lexcql.Query, dictionaries []*dictionary) ([]tier, error) {
	var tiers []tier
	var m *lexcql.Matcher
	asked := false
	for _, d := range dictionaries {
		var err error
		if m, err = lexcql.Compile(q, d.leniency); err != nil {
			return nil, err
		}
		if own := m.Within(d.fields); own != nil {
			found, err := d.Search(ctx, own)
			if err != nil {
				return nil, err
			}
			for _, t := range found {
				tiers = append(tiers, tier{t, d})
			}
			asked = true
		}
	}
	if !asked {
		missing := slices.DeleteFunc(m.Fields(), func(f dataview.Field) bool { return slices.Contains(dictionaries[0].fields, f) })
		return nil, &sru.Diagnostic{Code: sru.UnsupportedIndex, Details: string(missing[0]), Message: fmt.Sprintf("the resource has no %s field", missing[0])}
	}
	slices.SortStableFunc(tiers, func(a, b tier) int { return int(b.Grade - a.Grade) })
	return tiers, nil
}

func unknownViews(ids []string, dictionaries []*dictionary) []sru.Diagnostic {
	var diagnostics []sru.Diagnostic
	for _, id := range ids[:min(len(ids), 100)] {
		if !slices.ContainsFunc(dictionaries, func(d *dictionary) bool {
			return slices.ContainsFunc(d.views, func(v sru.View) bool { return v.ID == id })
		}) {
			diagnostics = append(diagnostics, sru.Diagnostic{Code: sru.UnknownView, Details: id, Message: "the resource has no such data view"})
		}
	}
	return diagnostics
}

func (d *dictionary) record(item *format.Item, views []string) dataview.Record {
	r := dataview.Record{PID: d.pid, Ref: item.Ref, Text: item.Entry.Summary(), Entry: &item.Entry}
	if link := entryLink(d.entryURL, &item.Entry); link != "" {
		r.Ref = link
	}
	if slices.Contains(views, keyValueView) {
		r.Views = append(r.Views, item.Entry.KeyValue())
	}
	if native := d.Profile().NativeType; item.Native != "" && slices.Contains(views, nativeView(native)) {
		r.Views = append(r.Views, dataview.View{Type: native, XML: item.Native})
	}
	return r
}

// entryLink fills in a URL template. It returns "" if the entry lacks what the template needs.
func entryLink(template string, e *dataview.Entry) string {
	ids := e.Fields[dataview.EntryID]
	if template == "" || len(ids) == 0 && strings.Contains(template, "{entryId}") {
		return ""
	}
	escape := func(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }
	link := strings.ReplaceAll(template, "{lemma}", escape(e.Headword().Text))
	if len(ids) > 0 {
		link = strings.ReplaceAll(link, "{entryId}", escape(ids[0].Text))
	}
	return link
}
