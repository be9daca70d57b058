package islrn_test

import (
	"context"
	"crypto/tls"
	"encoding/pem"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/islrn/sample"
	"github.com/lexfed/lexfed/internal/testing/islrntest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/internal/web/caller"
)

func (s site) deliver(server, password string) (stop func()) {
	ctx, cancel := context.WithCancel(s.Context())
	var running sync.WaitGroup
	running.Go(func() {
		s.Deliver(ctx, must(islrn.NewMailer(server, password, "Registry <registry@portal.example>")).OnLoopback(), quiet)
	})
	return func() { cancel(); running.Wait() }
}

func testOutbox(t *testing.T, fresh func() string) {
	dsn := fresh()
	address := fmt.Sprint("127.0.0.1:", testenv.FreePort(t))
	s := newSite(t, dsn)
	must(s.Apply(s.provider, islrn.Profile{Name: "P", Mail: "provider@demo.example", Locale: "de"}))
	d := draft("Briefe aus Übersee\r\nBcc: other@example.org")
	d.Centre, d.CentreMail = "A centre", "unknown@centre.example"
	number := s.issue(d)
	s.approve("busy")

	stop := s.deliver("smtp://"+address, "")
	testenv.Eventually(t, "an attempt with no server", func() bool { return must(s.Outbox(s.administrator))[0].Attempts > 0 })
	stop()

	box := islrntest.Listen(t, address)
	for range 2 {
		defer open(t, dsn).deliver(box.URL, "")()
	}
	m := box.Await("provider@demo.example", "Angenommen: Briefe aus Übersee Bcc: other@example.org")
	s.equal("recipients", m.To, "[provider@demo.example]")
	s.has(m.Body, number, "Vergeben von Demo institution. Dies ist keine offizielle ISLRN", "https://portal.example/islrn/"+number)
	var left []islrn.Mail
	testenv.Eventually(t, "all has been tried", func() bool {
		left = must(s.Outbox(s.administrator))
		return len(left) == 2 && left[0].Attempts > 0 && left[1].Attempts > 0
	})
	s.equal("rejected", []any{left[0].To, left[0].Rejected, left[1].To, left[1].Rejected}, "[unknown@centre.example true busy@demo.example false]")
	s.equal("emails, each once", len(box.All()), 3)
	s.equal("after discarding", len(must(s.ResolveRejected(s.administrator, false))), 1)
}

func TestMailGoesOnlyOverTLSAndWithItsPassword(t *testing.T) {
	certified := httptest.NewTLSServer(nil)
	defer certified.Close()
	roots := filepath.Join(t.TempDir(), "roots.pem")
	must(0, os.WriteFile(roots, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certified.Certificate().Raw}), 0o600))
	t.Setenv("SSL_CERT_FILE", roots)
	secure := &tls.Config{Certificates: certified.TLS.Certificates}
	listen := func() net.Listener { return must(net.Listen("tcp", "127.0.0.1:0")) }
	starting, implicit, plain := islrntest.Serve(t, listen(), secure), islrntest.Serve(t, tls.NewListener(listen(), secure), secure), islrntest.Serve(t, listen(), nil)
	for _, c := range []struct {
		box                     *islrntest.Mailbox
		server, password, cause string
	}{
		{starting, "smtp://user@mail.example:PORT", "secret", ""}, {implicit, "smtps://user:secret@mail.example:PORT", "", ""}, {plain, "smtp://mail.example:PORT?tls=off", "", ""},
		{starting, "smtp://user@mail.example:PORT", "wrong", "AUTH"}, {plain, "smtp://mail.example:PORT", "", "STARTTLS"}, {starting, "smtp://mail.example:PORT", "", "authenticate"},
	} {
		s := newSite(t, sqlite(t))
		s.approve("reader")
		stop := s.deliver(strings.Replace(c.server, "PORT", must(url.Parse(c.box.URL)).Port(), 1), c.password)
		var left []islrn.Mail
		testenv.Eventually(t, "an attempt", func() bool {
			left = must(s.Outbox(s.administrator))
			return len(left) == 0 || left[0].Attempts > 0
		})
		stop()
		s.equal(c.server+" has sent it", []bool{len(left) == 0, len(c.box.All()) == 1}, []bool{c.cause == "", true})
		s.has(asJSON(left), c.cause)
		s.lacks(asJSON(left), "rejected")
	}
}

func TestEveryEmailInBothLanguages(t *testing.T) {
	for _, locale := range []string{"en", "de"} {
		s := newSite(t, sqlite(t))
		for _, who := range []string{"provider", "administrator", "newcomer"} {
			must(s.Apply(sample.As(t.Context(), who), islrn.Profile{Name: who, Mail: who + "@" + locale + ".example", Locale: locale}))
		}
		must(s.Appoint(s.moderator, islrn.Appointment{Identifier: "newcomer@demo.example", Role: islrn.Declined, Reason: "Who?"}))
		must(s.Contact(t.Context(), islrn.ContactForm{Mail: "a@example.org", Text: "One\nTwo"}))
		id := s.submit(draft("Letters"))
		var number string
		for i, action := range []islrn.Action{islrn.Ask, islrn.Answer, islrn.Refuse, islrn.Appeal, islrn.Accept} {
			number = must(s.Perform([]context.Context{s.moderator, s.provider}[i%2], id, islrn.Step{Action: action, Text: "Words"})).Number
		}
		must(s.Update(s.moderator, number, draft("Old Letters").Metadata))
		must(s.Withdraw(s.moderator, number, "Words"))
		subjects := map[string]bool{}
		for _, m := range must(s.Outbox(s.administrator)) {
			if strings.HasSuffix(m.To, locale+".example") {
				subjects[m.Subject] = true
				s.has(m.Body, map[string]string{"en": "The registry of", "de": "Register für"}[locale])
				s.equal("a notice with the number in "+m.Subject, strings.Contains(m.Body, "ISLRN"), strings.Contains(m.Body, number))
			}
		}
		s.equal("kinds of email", len(subjects), 11)
	}
}

func testContact(t *testing.T, fresh func() string) {
	s := newSite(t, fresh())
	note := islrn.ContactForm{Mail: "reader@example.org", Text: "Hello"}
	from := func(n int) context.Context {
		return caller.With(t.Context(), caller.Caller{Client: fmt.Sprint("192.0.2.", n)})
	}
	s.equal("two addresses", status(s.Contact(from(0), islrn.ContactForm{Mail: "a@example.org\nBcc: b@example.org", Text: "x"})), http.StatusUnprocessableEntity)
	for i := range 200 {
		must(s.Contact(from(i/5), note))
		if i == 4 {
			must(s.Discard(s.administrator, []int{1, 2}))
			s.equal("a sixth from one client", status(s.Contact(from(0), note)), http.StatusTooManyRequests)
		}
	}
	s.equal("past the day's limit", status(s.Contact(from(99), note)), http.StatusTooManyRequests)
	s.equal("after logging in", status(s.Contact(sample.As(from(0), "reader"), note)), http.StatusOK)
	outbox := must(s.Outbox(s.administrator))
	s.equal("messages and emails", []int{len(must(s.Messages(s.administrator))), len(outbox)}, []int{199, 20})
	s.equal("addresses", outbox[0].To+" "+outbox[0].ReplyTo, "administrator@demo.example reader@example.org")
	s.lacks(s.backup(), "192.0.2.")
}

func TestInvalidSMTPURLIsRejectedWithoutItsPassword(t *testing.T) {
	for _, server := range []string{"mail.example.org:25", "http://u:secret@mail.example.org", "smtp://u:se/secret@mail.example.org", "smtp://u:secret@mail.example.org:99999", "smtp://mail.example.org?tls=no"} {
		if _, err := islrn.NewMailer(server, "", "a@example.org"); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: %v", server, err)
		}
	}
}
