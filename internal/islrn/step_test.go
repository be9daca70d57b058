package islrn_test

import (
	"context"
	"database/sql"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/islrn"
)

func testRequestLifecycle(t *testing.T, fresh func() string) {
	s := newSite(t, fresh())
	d := draft("Letters\x00 from\r\nAbroad")
	d.Centre, d.CentreMail = "A centre", "Desk <desk@centre.example>"
	id := s.submit(d)
	s.equal("sending it again", s.submit(d), id)
	for _, step := range []struct {
		who    context.Context
		action islrn.Action
		text   string
		want   int
	}{
		{s.provider, islrn.Appeal, "early", 409}, {s.moderator, islrn.Ask, "Whose?", 200}, {s.provider, islrn.Answer, "Ours", 200},
		{s.moderator, islrn.Discuss, "in confidence", 200}, {s.moderator, islrn.Refuse, " ", 422}, {s.moderator, "delete", "x", 422},
		{s.moderator, islrn.Refuse, "Out of scope", 200}, {s.moderator, islrn.Accept, "", 409}, {s.provider, islrn.Appeal, "It is a corpus", 200},
		{s.administrator, islrn.Accept, "", 200}, {s.provider, islrn.Cancel, "", 409}, {s.moderator, islrn.Refuse, "late", 409},
	} {
		s.equal(string(step.action)+" "+step.text, status(s.Perform(step.who, id, islrn.Step{Action: step.action, Text: step.text})), step.want)
	}
	own, whole := must(s.Case(s.provider, id)), must(s.Case(s.moderator, id))
	s.equal("events", []int{len(own.History), len(whole.History)}, []int{6, 7})
	s.lacks(asJSON(own)+asJSON(must(s.OwnRequests(s.provider, islrn.RequestFilter{Limit: 9}))), "in confidence", "moderator@", "administrator@")
	s.has(asJSON(whole), "in confidence", "moderator@", "not an official ISLRN")

	must(s.Withdraw(s.moderator, own.Number, "It was never published."))
	s.equal("a withdrawn number's update", status(s.Update(s.provider, own.Number, d.Metadata)), http.StatusConflict)
	for _, public := range []any{must(s.Resolve(t.Context(), own.Number, "")), must(s.Changes(t.Context(), 0, 9)), must(s.Search(t.Context(), islrn.Query{Limit: 9}))} {
		s.has(asJSON(public), "Letters from Abroad", "Issued by Demo institution. This is not an official ISLRN", "never published")
		s.lacks(asJSON(public), "@", "in confidence", "Out of scope", "Demo provider", `"request"`)
	}
	var sent []string
	for _, m := range must(s.Outbox(s.administrator)) {
		s.lacks(m.Body, "in confidence")
		if m.To == "provider@demo.example" || m.To == "desk@centre.example" {
			sent = append(sent, m.To[:4]+" "+m.Subject[:7])
		}
	}
	s.equal("emails", sent, "[prov A quest prov Refused desk No numb prov Accepte desk A numbe prov Withdra desk Withdra]")
	s.equal("requesting again after a withdrawal", s.submit(d), id+1)
}

func TestARefusedAppealIsFinal(t *testing.T) {
	s := newSite(t, sqlite(t))
	id := s.submit(draft("Letters"))
	userError, appeal := islrn.Step{Action: islrn.Refuse, Text: "No."}, islrn.Step{Action: islrn.Appeal, Text: "Yes."}
	must(s.Perform(s.moderator, id, userError))
	must(s.Amend(s.provider, id, draft("Old Letters")))
	must(s.Perform(s.provider, id, appeal))
	s.equal("deciding on an older revision", status(s.Perform(s.moderator, id, islrn.Step{Action: islrn.Accept, Revision: 1})), http.StatusConflict)
	must(s.Perform(s.moderator, id, userError))
	s.equal("a second appeal", status(s.Perform(s.provider, id, appeal)), http.StatusConflict)
	s.equal("what is left", must(s.Case(s.provider, id)).Allowed, "[]")
}

func TestAModeratorsOwnRequestIsLikeAProviders(t *testing.T) {
	s := newSite(t, sqlite(t))
	id := must(s.Submit(s.moderator, draft("Letters"))).ID
	must(s.Perform(s.administrator, id, islrn.Step{Action: islrn.Discuss, Text: "in confidence"}))
	for _, action := range []islrn.Action{islrn.Accept, islrn.Refuse, islrn.Ask, islrn.Discuss} {
		s.equal(string(action), status(s.Perform(s.moderator, id, islrn.Step{Action: action, Text: "x"})), http.StatusForbidden)
	}
	s.lacks(asJSON(must(s.Case(s.moderator, id)))+asJSON(must(s.Queue(s.moderator, islrn.RequestFilter{Limit: 9}))), "in confidence")
	s.equal("withdrawing", status(s.Withdraw(s.moderator, must(s.Perform(s.administrator, id, accept)).Number, "x")), http.StatusForbidden)
	s.equal("stepping down", status(s.Appoint(s.administrator, islrn.Appointment{Identifier: "administrator@DEMO.example", Role: islrn.Provider})), http.StatusForbidden)
}

func testVersions(t *testing.T, fresh func() string) {
	s := newSite(t, fresh())
	s.Draw("0123456789", "0123456789", "5550000000", "7770000000")
	first := s.issue(draft("Letters"))
	s.equal("ten digits and the version", first[:16], "012-345-678-901-")
	must(s.Withdraw(s.moderator, first, "A test."))
	must(s.Import(s.administrator, []byte("islrn,title\n555-000-000-042-1,Another's")))
	s.equal("after two stems that are taken", s.issue(draft("Diaries"))[:16], "777-000-000-001-")

	next := draft("Letters")
	next.Previous = first
	s.equal("a version with no name", status(s.Submit(s.provider, next)), http.StatusUnprocessableEntity)
	for _, version := range []string{"2", "3"} {
		next.Version = version
		s.equal("version "+version, s.issue(next)[:16], "012-345-678-90"+version+"-")
	}
	next.Description = "Once more."
	s.equal("the same version again", status(s.Perform(s.moderator, s.submit(next), accept)), http.StatusConflict)
	s.equal("other versions", len(must(s.Resolve(t.Context(), first, "")).Versions), 2)
	next.Previous = "555-000-000-042-1"
	s.equal("a version of an outside number", status(s.Submit(s.provider, next)), http.StatusUnprocessableEntity)
}

func TestTheHundredthVersionIsRejected(t *testing.T) {
	if testing.Short() {
		t.Skip("it issues 99 numbers")
	}
	s := newSite(t, sqlite(t))
	d := draft("Letters")
	d.Previous = s.issue(d)
	for version := 2; version <= 99; version++ {
		d.Version = fmt.Sprint(version)
		s.equal("its digits", s.issue(d)[13:15], fmt.Sprintf("%02d", version))
	}
	d.Version = "100"
	s.equal("the next", status(s.Perform(s.moderator, s.submit(d), accept)), http.StatusConflict)
}

func TestTheCheckDigitDependsOnKeyAndDigits(t *testing.T) {
	var byKey, byDigits [10]int
	for i := range 2000 {
		byKey[islrn.Compose(fmt.Sprint(i), "0123456789", 1)[16]-'0']++
		byDigits[islrn.Compose("key", fmt.Sprintf("%010d", i/50), i%50)[16]-'0']++
	}
	if slices.Min(byKey[:]) < 150 || slices.Min(byDigits[:]) < 150 {
		t.Error(byKey, byDigits)
	}
}

// Two processes on one database accept the same request, and two requests for the same resource.
func testConcurrentAccept(t *testing.T, fresh func() string) {
	dsn := fresh()
	s := newSite(t, dsn)
	replica := open(t, dsn)
	colleague := s.approve("colleague")
	const rounds = 10
	for round := range rounds {
		d := draft(fmt.Sprint("Letters ", round))
		ids := []int{s.submit(d), must(s.Submit(colleague, d)).ID}
		statuses := make([]int, 4)
		var all sync.WaitGroup
		for i := range statuses {
			all.Go(func() {
				statuses[i] = status([]site{s, replica}[i%2].Perform([]context.Context{s.moderator, s.administrator}[i%2], ids[i/2], accept))
			})
		}
		all.Wait()
		s.equal("statuses", slices.Sorted(slices.Values(statuses)), []int{200, 409, 409, 409})
	}
	s.equal("numbers", must(s.Changes(t.Context(), 0, 1)).Latest, rounds)
}

func testNumbersArePermanent(t *testing.T, fresh func() string) {
	s := newSite(t, fresh())
	must(s.Import(s.administrator, []byte("islrn,title\n555-000-000-042-1,Another's")))
	for _, statement := range []string{
		"DELETE FROM catalog_islrn_numbers", "UPDATE catalog_islrn_numbers SET number = '1'", "DELETE FROM catalog_islrn_changes",
		"UPDATE catalog_islrn_changes SET content = ''", "DELETE FROM catalog_islrn_history", "UPDATE catalog_islrn_history SET content = ''",
	} {
		s.has(fmt.Sprint(s.Catalog.Store.Durably(t.Context(), func(tx *sql.Tx) error {
			_, err := tx.Exec(statement)
			return err
		})), "keeps this for ever")
	}
}

func testSearch(t *testing.T, fresh func() string) {
	s := newSite(t, fresh())
	words := draft("Wörterbuch der Imkerei")
	words.Type = "Wortliste"
	words.Languages = []string{"Französisch; ja"}
	number := s.issue(words)
	must(s.Withdraw(s.moderator, s.issue(draft("日本語書き言葉 100%")), "A test."))
	for q, want := range map[islrn.Query]int{
		{}: 2, {Text: "WORTERBUCH imker"}: 1, {Text: "書き言葉"}: 1, {Text: number}: 1, {Text: "ISLRN " + number[:3] + number[4:]}: 1, {Text: number[:13]}: 1,
		{Text: "french"}: 1, {Text: "imkerei 言葉"}: 0, {Text: "q_q' OR '\x00\xff"}: 0, {Language: "Japanese"}: 1, {Language: "deu", Status: "valid"}: 0,
		{Type: "wordList"}: 1, {Type: "dictionary"}: 1, {Type: "wordnet"}: 0, {Type: "%"}: 0, {Status: "withdrawn"}: 1,
	} {
		s.equal(fmt.Sprint(q), must(s.Search(t.Context(), q)).Total, want)
	}
	s.equal("the second page", must(s.Search(t.Context(), islrn.Query{Offset: 1, Limit: 5})).Assignments[0].Number, number)
}

func TestAHarvestedNumberIsNeverIssued(t *testing.T) {
	s := newSite(t, sqlite(t))
	file := filepath.Join(t.TempDir(), "record.xml")
	record := []byte(`<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Ballads</dc:title>`)
	for check := range 10 {
		record = fmt.Appendf(record, "<dc:identifier>555-000-000-001-%d</dc:identifier>", check)
	}
	must(0, os.WriteFile(file, append(record, "</dc>"...), 0o600))
	must((&harvest.Harvester{Store: s.Catalog.Store, Log: quiet}).Harvest(t.Context(), "others", file))
	must(0, s.Catalog.Refresh(t.Context()))
	s.Draw("5550000000", "7770000000")
	s.equal("the number", s.issue(draft("Letters"))[:3], "777")
}
