package islrn

import (
	"cmp"
	"crypto/rand"
	"embed"
	"strings"
	"text/template"
)

//go:embed emails
var emailFiles embed.FS

// emailTemplates are named by language and kind. The first line of each is the subject.
var emailTemplates = template.Must(template.New("").Funcs(template.FuncMap{
	// Users' text is quoted, so that it cannot be mistaken for the registry's.
	"quoted": func(text string) string { return "> " + strings.ReplaceAll(text, "\n", "\n> ") },
}).ParseFS(emailFiles, "emails/*"))

type emailData struct {
	Issuer     Issuer
	Person     Person
	Request    Request
	Assignment *Assignment
	Message    Message
	Action     Action
	Text       string
	Others     int
}

// announce notifies the other party of an action on a request, and the data centre of decisions.
func (t *tx) announce(q *Request, a *Assignment, action Action, text string) {
	l := emailData{Person: t.user, Request: *q, Assignment: a, Action: action, Text: text}
	if t.owns(q) {
		if action == Answer || action == Appeal {
			t.notifyAll(Moderator, string(action), l)
		}
		return
	}
	if requester := t.person(q.Requester); requester != nil {
		t.notify(requester.Profile, string(action), l)
	}
	if action == Accept || action == Refuse || action == Withdraw {
		t.notify(Profile{Mail: q.CentreMail}, "centre", l)
	}
}

// notifyAll emails all moderators or administrators, except the current user.
func (t *tx) notifyAll(minRole Role, kind string, l emailData) {
	for _, p := range all[Person](t, "SELECT content FROM catalog_islrn_people WHERE role IN ($1, 'administrator') ORDER BY id", string(minRole)) {
		if p.Identifier != t.user.Identifier {
			t.notify(p.Profile, kind, l)
		}
	}
}

func (t *tx) notify(to Profile, kind string, l emailData) {
	if to.Mail == "" || t.err != nil {
		return
	}
	var text strings.Builder
	l.Issuer = t.Issuer
	for _, part := range []string{kind, "signature"} {
		t.err = cmp.Or(t.err, emailTemplates.ExecuteTemplate(&text, cmp.Or(to.Locale, "en")+" "+part, l))
	}
	subject, body, _ := strings.Cut(text.String(), "\n")
	m := Mail{Token: rand.Text(), Written: t.now, To: to.Mail, ReplyTo: l.Message.Mail, Subject: subject, Body: body}
	t.exec("INSERT INTO catalog_islrn_outbox VALUES ($1, $2, $3, $4)", t.nextID("outbox"), m.Token, t.now.Unix(), asJSON(m))
}
