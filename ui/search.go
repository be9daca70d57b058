package ui

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/api/clarin"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

// A search that takes longer than patience sends what it has, and more at each beat.
const patience, beat = 500 * time.Millisecond, 300 * time.Millisecond

type start struct {
	Box                              box
	Examples                         []choice
	Dictionaries, Corpora, Languages int
}

// A choice is a link.
type choice struct {
	Label, Link string
	Count       int
	Active      bool
}

func (p *Portal) home(pg *page) error {
	pg.r.Body = http.MaxBytesReader(pg.w, pg.r.Body, 1<<20)
	if pg.r.ParseForm() != nil {
		return pg.notice(http.StatusBadRequest, pg.T("error.form"))
	}
	deep, ok := clarin.DeepLink(p.federation, pg.r.Form)
	if !ok {
		return p.start(pg, queryOf(pg))
	}
	if deep.Fault != nil {
		return pg.notice(http.StatusBadRequest, pg.T("error.link")+" "+deep.Fault.Error())
	}
	pg.Params, pg.r.URL.Path = deep.Query.Values(), "/search"
	if deep.Builder {
		pg.Params.Set("builder", "open")
	}
	if deep.Search {
		return pg.redirect(pg.With())
	}
	return p.start(pg, deep.Query)
}

// posted turns a posted selection into an address.
func (p *Portal) posted(pg *page) error {
	pg.r.Body = http.MaxBytesReader(pg.w, pg.r.Body, 1<<20)
	if pg.r.ParseForm() != nil {
		return pg.notice(http.StatusBadRequest, pg.T("error.form"))
	}
	params, roots := pg.r.Form, p.federation.Resources()
	chosen := slices.Compact(slices.Sorted(slices.Values(params["resource"])))
	var others []string
	for _, r := range roots {
		if !r.Among(chosen) {
			others = append(others, r.ID)
		}
	}
	// Naming the few that are left out keeps the address short.
	if params["resource"] = chosen; len(chosen) > 20 && len(others) < len(chosen) && len(others)+len(chosen) == len(roots) {
		params["resource"], params["exclude"] = nil, others
	}
	return pg.redirect(link(pg.Root+"search", params))
}

func (p *Portal) start(pg *page, q federation.Query) error {
	s := start{Box: p.boxFor(pg, q), Languages: len(p.federation.Languages())}
	s.Box.Autofocus = true
	offer := func(query string, t sru.QueryType) {
		example := federation.Query{Text: query, Type: t}
		if s.Box.Corpora {
			example.Kind = federation.Corpora
		}
		if len(s.Examples) < 8 && !slices.ContainsFunc(s.Examples, func(c choice) bool { return c.Label == query }) {
			s.Examples = append(s.Examples, choice{Label: query, Link: link(pg.Root+"search", example.Values())})
		}
	}
	for _, query := range p.Examples {
		if !s.Box.Corpora {
			offer(query, sru.LexCQL)
		}
	}
	for r := range federation.All(p.federation.Resources()) {
		if r.Takes(sru.LexCQL) {
			s.Dictionaries++
		} else {
			s.Corpora++
		}
		for _, e := range r.Examples {
			if r.Restriction == "" && s.Box.Corpora != r.Takes(sru.LexCQL) && (s.Box.Corpora || e.Type == sru.LexCQL) {
				offer(cmp.Or(plainWord(federation.Query{Text: e.Query, Type: e.Type}), e.Query), e.Type)
			}
		}
	}
	return pg.show("home", "", s)
}

func (p *Portal) search(pg *page) error {
	q := queryOf(pg)
	if strings.TrimSpace(q.Text) == "" {
		return p.start(pg, q)
	}
	v := &results{page: pg, Box: p.boxFor(pg, q), query: q, Show: cmp.Or(pg.Params.Get("show"), "words")}
	pg.Title, pg.Main = q.Text, v
	if v.Show == "providers" {
		q.Sort = federation.ByProvider
	}
	search, err := p.federation.Begin(pg.r.Context(), q)
	if err != nil {
		v.Fault = faultOf(v, err)
		return pg.write(http.StatusBadRequest, "top", "searching", "fault", "bottom")
	}
	v.search = search
	streaming, err := v.await(pg.r.Context())
	if err != nil {
		return err
	}
	v.complete(p)
	if streaming {
		return pg.write(0, "results", "bottom")
	}
	return pg.write(http.StatusOK, "top", "searching", "results", "bottom")
}

// await runs the search. If that takes a while, it sends the top of the page, and then the hits of
// each beat in a template element. A script shows those; without one, the whole result follows all the same.
func (v *results) await(ctx context.Context) (streaming bool, err error) {
	arrivals := make(chan federation.Answer)
	go func() {
		defer close(arrivals)
		for a := range v.search.Run(ctx) {
			arrivals <- a
		}
	}()
	var fresh []federation.Answer
	pending, changed := map[string]bool{}, false
	for next := time.After(patience); ; {
		select {
		case a, more := <-arrivals:
			if !more && streaming && err == nil {
				return true, v.sendBeat(fresh, pending)
			} else if !more {
				return streaming, err
			}
			if pending[a.ID], changed = a.Status == federation.Pending, true; len(a.Records) > 0 {
				fresh = append(fresh, a)
			}
		case <-next:
			if !streaming {
				v.w.Header().Set("X-Accel-Buffering", "no") // or nginx would hold it back
				streaming, err = true, v.write(http.StatusOK, "top", "searching", "live")
			}
			if changed && err == nil {
				err = v.sendBeat(fresh, pending)
			}
			_ = http.NewResponseController(v.w).Flush()
			fresh, changed, next = nil, false, time.After(beat)
		}
	}
}

func (v *results) sendBeat(fresh []federation.Answer, pending map[string]bool) error {
	v.Asked, v.Done = len(pending), 0
	for _, waiting := range pending {
		if !waiting {
			v.Done++
		}
	}
	v.arrange(v.search.Merge(fresh))
	return v.write(0, "beat")
}
