package federation

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/xmltext"
	"github.com/lexfed/lexfed/sru"
)

// Handler serves the whole federation as one FCS endpoint, so that federations can nest.
func (f *Federation) Handler(publicURL string) http.Handler {
	handler := &sru.Handler{Endpoint: endpoint{f}, PublicURL: publicURL, Log: f.config.Log}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		handler.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), viaKey{}, r.Header.Get(viaHeader))))
	})
}

// endpoint is a federation as an [sru.Endpoint].
type endpoint struct{ *Federation }

const maxNesting = 8

var errLoop = &sru.Diagnostic{Code: sru.Unavailable, Message: "this federation contains itself, and is not asked twice"}

func (e endpoint) loops(ctx context.Context) bool {
	via, _ := ctx.Value(viaKey{}).(string)
	return strings.Contains(via, e.id) || strings.Count(via, " ") >= maxNesting
}

func (e endpoint) Explain(ctx context.Context) (*sru.Description, error) {
	if e.loops(ctx) {
		return nil, errLoop
	}
	if len(e.Resources()) == 0 || ctx.Value(viaKey{}) != "" {
		e.Settle(ctx) // an aggregator would keep a partial list until its next scan
	}
	o := e.offer()
	if len(o.roots) == 0 {
		return nil, &sru.Diagnostic{Code: sru.Unavailable, Message: "no endpoint of this federation has described itself yet"}
	}
	return &sru.Description{Title: sru.Names{"en": "Lexfed federation"}, Resources: o.describe(o.roots, e.id)}, nil
}

// An offer is the resources under the PIDs that they have here, where no two may share one.
type offer struct {
	roots []*Resource
	pids  map[string]string // by ID
	ids   map[string]string // by PID
}

func (e endpoint) offer() offer {
	o := offer{e.Resources(), map[string]string{}, map[string]string{}}
	// Of two that share a PID, the same one keeps it each time, whichever joined first.
	resources := slices.Collect(All(o.roots))
	slices.SortStableFunc(resources, func(a, b *Resource) int { return strings.Compare(a.Endpoint, b.Endpoint) })
	for _, r := range resources {
		pid := r.PID
		if pid == "" || o.ids[pid] != "" || pid != xmltext.URI(pid) || strings.Contains(pid, ",") {
			pid = xmltext.URI(strings.ReplaceAll(r.Endpoint, ",", "%2C") + "#" + url.QueryEscape(r.PID))
		}
		o.pids[r.ID], o.ids[pid] = pid, r.ID
	}
	return o
}

// describe gives each type of view one ID, which is made from the type.
func (o offer) describe(resources []*Resource, via string) []sru.Resource {
	var described []sru.Resource
	for _, r := range resources {
		d := r.Resource
		d.PID, d.Via, d.Children, d.Views = o.pids[r.ID], append(slices.Clip(r.Via), via), o.describe(r.Children, via), nil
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

// viewID returns "" for the views that are modelled and not merely passed on.
func viewID(mimeType string) string {
	_, subtype, _ := strings.Cut(mimeType, "/")
	if strings.HasPrefix(subtype, "x-clarin-fcs-") || strings.HasPrefix(subtype, "x-textplus-fcs-") || !dataview.IsMIMEType(mimeType) {
		return ""
	}
	return xmltext.Name(strings.TrimSuffix(strings.TrimPrefix(subtype, "x-"), "+xml"))
}

func (e endpoint) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	if e.loops(ctx) {
		return nil, errLoop
	}
	ctx, cancel := context.WithTimeout(ctx, e.config.Timeout)
	defer cancel()
	o := e.offer()
	query, diagnostics := o.query(req)
	if len(req.Context) > 0 && len(query.Resources) == 0 {
		return &sru.Response{Diagnostics: diagnostics}, nil // FCS wants one for each unknown PID
	}
	s, err := e.Begin(ctx, query)
	if err != nil {
		return nil, err
	}
	answers := s.Finish(ctx)
	if err := refusal(answers, req.Type); err != nil {
		return nil, err
	}
	resp, answers := s.deal(ctx, answers, req.Offset, req.Limit, func(a *Answer, r dataview.Record) dataview.Record {
		return o.record(a, r, req.Views)
	})
	for _, a := range answers {
		if a.Status == Timeout || a.Status == Failed {
			diagnostics = append(diagnostics, sru.Diagnostic{Code: sru.PartialResults, Details: a.Endpoint, Message: fmt.Sprintf("%s is missing: %s", a.Title, a.Message)})
		}
	}
	resp.Diagnostics = diagnostics
	return resp, nil
}

func (o offer) query(req sru.Request) (Query, []sru.Diagnostic) {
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
				q.Views, offered[id] = append(q.Views, v.Type), true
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

func (o offer) record(a *Answer, r dataview.Record, views []string) dataview.Record {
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
	return r
}

// refusal returns a diagnostic if no resource has answered, since that is not the same as no hits.
func refusal(answers []Answer, t sru.QueryType) error {
	if slices.ContainsFunc(answers, func(a Answer) bool { return a.Status == OK }) {
		return nil
	}
	unanswerable := sru.UnsupportedFeature
	if t == sru.FCSQL {
		unanswerable = sru.TooComplex
	}
	for _, worst := range []struct {
		status Status
		code   sru.Code
	}{{Timeout, sru.Unavailable}, {Failed, sru.Unavailable}, {Restricted, sru.NotAuthenticated}, {Skipped, unanswerable}} {
		if i := slices.IndexFunc(answers, func(a Answer) bool { return a.Status == worst.status }); i >= 0 {
			return &sru.Diagnostic{Code: worst.code, Message: fmt.Sprintf("no resource has answered; %s: %s", answers[i].Title, answers[i].Message)}
		}
	}
	return &sru.Diagnostic{Code: sru.Unavailable, Message: "this federation has no resources"}
}
