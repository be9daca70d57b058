package islrn

import (
	"cmp"
	"crypto/rand"
	"embed"
	"strings"
	"text/template"
)

//go:embed letters
var letterFiles embed.FS

// letters are named by language and kind. The first line of each is its subject.
var letters = template.Must(template.New("").Funcs(template.FuncMap{
	// Others' words are set apart, so that they cannot pass for the registry's.
	"quoted": func(text string) string { return "> " + strings.ReplaceAll(text, "\n", "\n> ") },
}).ParseFS(letterFiles, "letters/*"))

// A letter is what its template may draw on.
type letter struct {
	Issuer     Issuer
	Person     Person
	Request    Request
	Assignment *Assignment
	Message    Message
	Action     Action
	Text       string
	Others     int
}

// announce tells the other side what has been done to a request, and the data centre of decisions.
func (t *tx) announce(q *Request, a *Assignment, action Action, text string) {
	l := letter{Person: t.who, Request: *q, Assignment: a, Action: action, Text: text}
	if t.owns(q) {
		if action == Answer || action == Appeal {
			t.tellAll(Moderator, string(action), l)
		}
		return
	}
	if requester := t.person(q.Requester); requester != nil {
		t.tell(requester.Profile, string(action), l)
	}
	if action == Accept || action == Refuse || action == Withdraw {
		t.tell(Profile{Mail: q.CentreMail}, "centre", l)
	}
}

// tellAll writes to the moderators or the administrators, except to the user.
func (t *tx) tellAll(least Role, kind string, l letter) {
	for _, p := range all[Person](t, "SELECT content FROM catalog_islrn_people WHERE role IN ($1, 'administrator') ORDER BY id", string(least)) {
		if p.Identifier != t.who.Identifier {
			t.tell(p.Profile, kind, l)
		}
	}
}

func (t *tx) tell(to Profile, kind string, l letter) {
	if to.Mail == "" || t.err != nil {
		return
	}
	var text strings.Builder
	l.Issuer = t.Issuer
	for _, part := range []string{kind, "signature"} {
		t.err = cmp.Or(t.err, letters.ExecuteTemplate(&text, cmp.Or(to.Locale, "en")+" "+part, l))
	}
	subject, body, _ := strings.Cut(text.String(), "\n")
	m := Mail{Token: rand.Text(), Written: t.now, To: to.Mail, ReplyTo: l.Message.Mail, Subject: subject, Body: body}
	t.exec("INSERT INTO catalog_islrn_outbox VALUES ($1, $2, $3, $4)", t.nextID("outbox"), m.Token, t.now.Unix(), asJSON(m))
}
