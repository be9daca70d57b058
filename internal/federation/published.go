package federation

import (
	"net/url"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/sru"
)

// A publishedSet is the resources with the unique PIDs under which /sru offers them.
type publishedSet struct {
	roots []*Resource
	pids  map[string]string // by ID
	ids   map[string]string // by PID
}

func (e endpoint) published() publishedSet {
	o := publishedSet{e.Resources(), map[string]string{}, map[string]string{}}
	// Of two that share a PID, the same one keeps it each time, whichever joined first.
	resources := slices.Collect(All(o.roots))
	slices.SortStableFunc(resources, func(a, b *Resource) int { return strings.Compare(a.Endpoint, b.Endpoint) })
	for _, r := range resources {
		pid := r.PID
		if pid == "" || o.ids[pid] != "" || pid != xmltree.URI(pid) || strings.Contains(pid, ",") {
			pid = xmltree.URI(strings.ReplaceAll(r.Endpoint, ",", "%2C") + "#" + url.QueryEscape(r.PID))
		}
		o.pids[r.ID], o.ids[pid] = pid, r.ID
	}
	return o
}

// describe gives each type of view one ID, which is made from the type.
func (o publishedSet) describe(resources []*Resource, via string) []sru.Resource {
	var described []sru.Resource
	for _, r := range resources {
		d := r.Resource
		d.PID = o.pids[r.ID]
		d.Via = append(slices.Clip(r.Via), via)
		d.Children = o.describe(r.Children, via)
		d.Expansions = nil // the resources take turns on a page, and their related words are not passed on
		d.Facets = nil
		d.Views = nil
		if d.Takes(sru.LexCQL) {
			d.Fields = r.SearchableFields()
			d.Views = append(d.Views, sru.View{ID: "kv", Type: dataview.KeyValueType, OnRequest: true})
		}
		for _, v := range r.Views {
			if id := viewID(v.Type); id != "" {
				d.Views = append(d.Views, sru.View{ID: id, Type: v.Type, OnRequest: true})
			}
		}
		described = append(described, d)
	}
	return described
}

// viewID returns "" for the views that are decoded into the model, and not passed through.
func viewID(mimeType string) string {
	_, subtype, _ := strings.Cut(mimeType, "/")
	if strings.HasPrefix(subtype, "x-clarin-fcs-") || strings.HasPrefix(subtype, "x-textplus-fcs-") || !xmltree.IsMIMEType(mimeType) {
		return ""
	}
	return xmltree.Name(strings.TrimSuffix(strings.TrimPrefix(subtype, "x-"), "+xml"))
}

func (o publishedSet) query(req sru.Request) (Query, []sru.Diagnostic) {
	q := Query{Text: req.Query, Type: req.Type, Strict: true}
	var diagnostics []sru.Diagnostic
	for _, pid := range req.Context {
		if id := o.ids[pid]; id != "" {
			q.Resources = append(q.Resources, id)
		} else if len(diagnostics) < 100 {
			diagnostics = append(diagnostics, sru.Diagnostic{Code: sru.UnknownPID, Details: pid, Message: "no resource has this PID; explain lists them"})
		}
	}
	offered := setOf([]string{"hits", "lex", "adv", "kv"})
	for r := range All(o.roots) {
		for _, v := range r.Views {
			if id := viewID(v.Type); !offered[id] && slices.Contains(req.Views, id) {
				q.Views = append(q.Views, v.Type)
				offered[id] = true
			}
		}
	}
	for _, id := range req.Views[:min(len(req.Views), 100)] {
		if !offered[id] {
			diagnostics = append(diagnostics, sru.Diagnostic{Code: sru.UnknownView, Details: id, Message: "no resource has this data view"})
		}
	}
	return q, diagnostics
}

func (o publishedSet) record(a *Answer, r dataview.Record, views []string) dataview.Record {
	// A record is credited to the sub-resource that it names, or else to the one that was asked.
	if id := resourceID(a.Endpoint, r.PID); r.PID != "" && o.pids[id] != "" {
		r.PID = o.pids[id]
	} else {
		r.PID = o.pids[a.ID]
	}
	r.Views = slices.DeleteFunc(slices.Clone(r.Views), func(v dataview.View) bool { return !slices.Contains(views, viewID(v.Type)) })
	if r.Entry != nil && slices.Contains(views, "kv") {
		r.Views = append(r.Views, r.Entry.KeyValue())
	}
	// CLARIN's client drops a whole response for one timestamp, so milliseconds are sent as items.
	r.Layers = slices.Clone(r.Layers)
	for i := range r.Layers {
		r.Layers[i].Timed = false
	}
	return r
}
