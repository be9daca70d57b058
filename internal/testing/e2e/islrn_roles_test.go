package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/lexfed/lexfed/internal/islrn"
)

// The roles are a letter each: anonymous, no identifier, visitor, waiting applicant, declined,
// another provider, the provider who owns the request, a moderator who does, moderator, administrator.
const (
	everyone   = "-nvwdpoOma"
	identified = "vwdpoOma"
	providers  = "poOma"
	staff      = "Oma"
)

// A deed is an action through the API and, unless its page is empty, through the portal.
// ID stands for a fresh request in some state, and NUMBER for a fresh number.
type deed struct {
	may   string
	state islrn.Action // what has been done to the request
	route string
	body  any
	page  string
	form  any
}

func deeds(key string) []deed {
	fields := url.Values{"title": {"Renamed"}, "type": {"tool"}, "creator": {"C"}}
	step := func(may string, state, action islrn.Action) deed {
		return deed{may, state, "/requests/ID/steps", islrn.Step{Action: action, Text: "Words"}, "/requests/ID", url.Values{"action": {string(action)}, "text": {"Words"}, "comment": {"Words"}}}
	}
	appoint := func(may, who string, role islrn.Role) deed {
		return deed{may, "", "/appointments", islrn.Appointment{Identifier: who, Role: role, Reason: "Words"}, "/people", url.Values{"person": {who}, "role": {string(role)}, "reason": {"Words"}}}
	}
	return []deed{
		{everyone, "", "", nil, "?query=a", nil},
		{everyone, islrn.Accept, "/NUMBER", nil, "/NUMBER", nil},
		{everyone, "", "/list", nil, "", nil},
		{everyone, "", "/changes", nil, "", nil},
		{identified, "", "/me", nil, "/me", nil},
		{identified, "", "/requests?limit=1", nil, "/requests?offset=9999", nil},
		{providers, "", "/draft?record=" + key, nil, "/request?record=" + key, nil},
		{providers, "", "/check", draftOf("Checked"), "/request", url.Values{"title": {"Checked"}, "type": {"tool"}, "creator": {"C"}, "check": {""}}},
		{providers, "", "/request", draftOf("Sent"), "/request", fields},
		{providers, "", "/batch", "title,type,creator\nOne,tool,C", "/batch", url.Values{"send": {""}, "row": {`{"draft":{"title":"Two","type":"tool","creator":"C"}}`}}},
		{"oOma", islrn.Submit, "/requests/ID", nil, "/requests/ID", nil},
		{"oOma", islrn.Submit, "/requests/ID/draft", draftOf("Renamed"), "/requests/ID/edit", fields},
		step("oO", islrn.Ask, islrn.Answer), step("oO", islrn.Refuse, islrn.Appeal), step("oO", islrn.Submit, islrn.Cancel),
		step("ma", islrn.Submit, islrn.Discuss), step("ma", islrn.Submit, islrn.Ask), step("ma", islrn.Submit, islrn.Accept), step("ma", islrn.Submit, islrn.Refuse),
		{"ma", islrn.Submit, "/requests/ID/steps", islrn.Step{Action: islrn.Accept}, "/queue?offset=9999", url.Values{"chosen": {"ID 1"}}},
		{"oOma", islrn.Accept, "/NUMBER/metadata", draftOf("Updated").Metadata, "/NUMBER/edit", fields},
		{"ma", islrn.Accept, "/NUMBER/withdrawal", map[string]string{"reason": "Words"}, "/NUMBER", url.Values{"reason": {"Words"}}},
		{staff, "", "/queue?limit=1", nil, "/queue?state=refused", nil},
		{staff, "", "/status", nil, "", nil},
		{staff, "", "/people", nil, "/people", nil},
		appoint(staff, "one@example.org", islrn.Provider), appoint(staff, "one@example.org", islrn.Declined),
		appoint("a", "two@example.org", islrn.Moderator), appoint("a", "two@example.org", islrn.Administrator), appoint("a", "colleague@example.org", islrn.Provider),
		{"a", "", "/messages", nil, "/mail", nil},
		{"a", "", "/messages/discard", []int{1}, "/mail", url.Values{"message": {"2"}}},
		{"a", "", "/outbox", nil, "", nil},
		{"a", "", "/outbox/retry", "", "/mail", url.Values{"rejected": {"retry"}}},
		{"a", "", "/import", "islrn,title\n999-888-777-666-5,Another's", "", nil},
		{"a", "", "/backup", nil, "", nil},
		{everyone, "", "/contact", islrn.ContactForm{Mail: "a@example.org", Text: "Words"}, "/contact", url.Values{"mail": {"a@example.org"}, "text": {"Words"}}},
		{identified, "", "/profile", islrn.Profile{Name: "N", Mail: "a@example.org"}, "/me", url.Values{"name": {"N"}, "mail": {"a@example.org"}}},
	}
}

// An attempt is a deed that is ready to be made in one way.
type attempt struct {
	path string
	body any
}

func (d deed) attempts(owner, decider user) (ready []attempt) {
	for _, a := range []attempt{{registryAPI + d.route, d.body}, {"islrn" + d.page, d.form}} {
		var q islrn.Request
		if a.path == "islrn" {
			continue
		} else if d.state != "" {
			q = call[islrn.Request](owner, "/request", draftOf(fmt.Sprint("Letters ", serial.Add(1))))
		}
		if d.state != "" && d.state != islrn.Submit {
			q = decider.take(q.ID, d.state)
		}
		fill := strings.NewReplacer("ID", fmt.Sprint(q.ID), "NUMBER", q.Number).Replace
		if form, ok := a.body.(url.Values); ok {
			a.body, _ = url.ParseQuery(fill(form.Encode()))
		}
		ready = append(ready, attempt{fill(a.path), a.body})
	}
	return ready
}

var serial atomic.Int32

func TestEveryActionOfTheRegistryUnderEveryRole(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes some thousand requests")
	}
	r := newRegistry(t, filepath.Join(t.TempDir(), "catalog.db")).start()
	r.islrn("appoint", "colleague@example.org", "--role", "moderator")
	provider, administrator, named := r.logIn("provider"), r.logIn("administrator"), r.logIn("named")
	all := deeds(decode[struct{ Hits []struct{ Key string } }](t, get(t, r.url+"api/v1/catalog?query=sermons").body).Hits[0].Key)
	for route := range decode[struct{ Paths map[string]any }](t, get(t, r.url+"openapi.json").body).Paths {
		pattern := regexp.MustCompile("^" + strings.NewReplacer("{id}", "ID", "{number}", "NUMBER", "{action}", `\w+`).Replace(route) + `($|\?)`)
		if strings.Contains(route, "islrn") && !slices.ContainsFunc(all, func(d deed) bool { return pattern.MatchString("/" + registryAPI + d.route) }) {
			t.Errorf("%s is not tried", route)
		}
	}
	// One account rises through the roles. As a visitor, its last deed is to apply.
	users := map[rune]user{'-': r.logIn(""), 'n': r.logIn("unnamed"), 'v': named, 'w': named, 'd': named, 'p': named, 'o': provider, 'O': named, 'm': r.logIn("moderator"), 'a': administrator}
	for _, role := range everyone {
		if given := map[rune]string{'d': "declined", 'p': "provider", 'O': "moderator"}[role]; given != "" {
			r.islrn("appoint", "demo@demo.example", "--role", given, "--reason", "A test.")
		}
		owner := map[bool]user{true: named, false: provider}[role == 'O']
		attempts := map[bool][]attempt{}
		for _, d := range all {
			may := strings.ContainsRune(d.may, role)
			attempts[may] = append(attempts[may], d.attempts(owner, administrator)...)
		}
		users[role].try(string(role), attempts[true], attempts[false], administrator)
	}
}

// try also makes the allowed attempts as another site's page would. What is refused must change nothing.
func (u user) try(role string, allowed, forbidden []attempt, administrator user) {
	before := administrator.ask(registryAPI+"/backup", nil).body
	for _, a := range forbidden {
		if r := u.ask(a.path, a.body); !slices.Contains([]int{http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound}, r.StatusCode) {
			u.Errorf("%s may not %v: %s", role, a, r.Status)
		}
	}
	for _, a := range allowed {
		for _, header := range [][]string{{"Sec-Fetch-Site", "same-site"}, {"Origin", "https://other.example"}} {
			if a.body != nil && u.ask(a.path, a.body, header...).StatusCode != http.StatusForbidden {
				u.Errorf("%s is made to %v with %s", role, a, header)
			}
		}
	}
	if administrator.ask(registryAPI+"/backup", nil).body != before {
		u.Errorf("%s has changed something by what was refused", role)
	}
	for _, a := range allowed {
		// One account has written more than a day allows.
		if r := u.ask(a.path, a.body); r.StatusCode != http.StatusOK && (r.StatusCode != http.StatusTooManyRequests || !strings.ContainsAny(role, "dpO")) {
			u.Errorf("%s may %v: %s %.300s", role, a, r.Status, r.body)
		}
	}
}
