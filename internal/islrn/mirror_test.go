package islrn_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/islrn/sample"
)

// serve serves the feed in pages of three changes, each passed through corrupt.
func (s site) serve(corrupt func(page string) string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		page := asJSON(must(s.Changes(r.Context(), must(strconv.Atoi(r.FormValue("after"))), 3)))
		if corrupt != nil {
			page = corrupt(page)
		}
		fmt.Fprint(w, page)
	}))
	s.Cleanup(server.Close)
	return server.URL
}

func (s site) public() string {
	return asJSON(must(s.Changes(s.Context(), 0, 500))) + asJSON(must(s.Search(s.Context(), islrn.Query{Limit: 500})).Assignments)
}

func testMirror(t *testing.T, fresh func() string) {
	s := newSite(t, fresh())
	mirror := open(t, fresh())
	s.equal("changes of an empty registry", must(mirror.Follow(t.Context(), s.serve(nil))), 0)
	must(0, sample.Fill(t.Context(), s.Registry))
	for i := range 3 {
		number := s.issue(draft(fmt.Sprint("Diaries ", i)))
		must(s.Update(s.provider, number, draft(fmt.Sprint("Old Diaries ", i)).Metadata))
		must(s.Withdraw(s.moderator, number, "A test."))
	}
	pages := 0
	applied, err := mirror.Follow(t.Context(), s.serve(func(page string) string {
		pages++
		return page[:len(page)/(1+pages/3)]
	}))
	s.equal("before the truncated page", fmt.Sprint(applied, err != nil), "5 true")
	for from, to := range map[string]string{`"position":6`: `"position":7`, `"number":"`: `"number":"x`, `"changes":[`: `"changes":[],"x":[`, `"url":"https`: `"url":"javascript`} {
		_, err := mirror.Follow(t.Context(), s.serve(func(page string) string { return strings.ReplaceAll(page, from, to) }))
		s.has(fmt.Sprint(err), "feed")
	}
	s.equal("after the truncated page", must(mirror.Follow(t.Context(), s.serve(nil))), 7)
	s.equal("content", mirror.public(), s.public())
	s.lacks(mirror.backup(), "@", strings.Split(s.backup(), `"`)[13]) // the key
	s.equal("the key", len(strings.Split(s.backup(), `"`)[13]), 26)

	s.equal("a request at a mirror", status(mirror.Submit(s.provider, draft("Letters"))), http.StatusForbidden)
	s.equal("an import", status(mirror.Import(islrn.AsOperator(t.Context()), []byte("islrn,title\n5550000000421,x"))), http.StatusForbidden)
	s.equal("making it a primary", status(0, mirror.Init(t.Context(), s.Issuer)), http.StatusForbidden)
	_, err = s.Follow(t.Context(), mirror.serve(nil))
	s.has(fmt.Sprint(err), "primary")
}

func testBackup(t *testing.T, fresh func() string) {
	s := newSite(t, fresh())
	must(0, sample.Fill(t.Context(), s.Registry))
	must(s.Contact(t.Context(), islrn.ContactForm{Mail: "a@example.org", Text: "Ünï\u2028code <&> \\ \U0001F600"}))
	whole := s.backup()
	for _, restored := range []site{open(t, fresh()), open(t, sqlite(t))} {
		for cause, file := range map[string]string{
			"not a backup": "title\n", "truncated": whole[:strings.LastIndex(whole, `{"sha256`)], "damaged": whole[:len(whole)-20],
			"checksum": strings.Replace(whole, "Beekeeping", "Bookkeeping", 1),
		} {
			s.has(fmt.Sprint(restored.Restore(t.Context(), strings.NewReader(file))), cause)
		}
		must(0, restored.Restore(t.Context(), strings.NewReader("\uFEFF"+strings.ReplaceAll(whole, "\n", "\r\n"))))
		s.equal("backups", restored.backup(), whole)
		s.equal("content", restored.public(), s.public())
		s.equal("the queue", asJSON(must(restored.Queue(s.moderator, islrn.RequestFilter{Limit: 9}))), asJSON(must(s.Queue(s.moderator, islrn.RequestFilter{Limit: 9}))))
		s.has(fmt.Sprint(restored.Restore(t.Context(), strings.NewReader(whole))), "already has an ISLRN registry")
		s.equal("the next request", restored.submit(draft("Diaries")), 6)
	}
}

func testOlderBackup(t *testing.T, fresh func() string) {
	lost := newSite(t, fresh())
	mirror := open(t, fresh())
	forked := open(t, fresh())
	repaired := open(t, fresh())
	d := draft("Letters")
	d.Previous = lost.issue(d)
	d.Version = "2"
	older := lost.backup()
	second := lost.issue(d)
	must(mirror.Follow(t.Context(), lost.serve(nil)))

	must(0, forked.Restore(t.Context(), strings.NewReader(older)))
	for range 2 { // while it is behind, and after it has diverged
		if _, err := mirror.Follow(t.Context(), forked.serve(nil)); !errors.Is(err, islrn.ErrDiverged) {
			t.Error(err)
		}
		forked.issue(draft(fmt.Sprint("Diaries ", len(forked.public()))))
	}
	lost.equal("the mirror", mirror.public(), lost.public())

	must(0, repaired.Restore(t.Context(), strings.NewReader(older)))
	lost.equal("caught up", must(repaired.CatchUp(t.Context(), mirror.serve(nil))), 1)
	d.Version = "3"
	lost.equal("the next version", repaired.issue(d)[:15], second[:14]+"3")
	lost.equal("the mirror goes on", must(mirror.Follow(t.Context(), repaired.serve(nil))), 1)
}
