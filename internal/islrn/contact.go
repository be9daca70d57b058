package islrn

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/lexfed/lexfed/internal/web/caller"
)

// Daily limits on messages. They are counted in the database, so they apply across replicas.
const (
	maxMessagesPerSender = 5
	maxMessagesEmailed   = 20  // further ones are only shown in the portal
	maxAnonymousMessages = 200 // a flood from many addresses does not lock out logged-in users
)

// A ContactForm is a message to the administrators, as its sender enters it.
type ContactForm struct {
	Name string `json:"name,omitempty"`
	Mail string `json:"mail" doc:"The email address for a reply. The ISLRN registry itself sends nothing to it."`
	Text string `json:"text"`
}

// A Message is a received [ContactForm].
type Message struct {
	ID       int       `json:"id"`
	Received time.Time `json:"received"`
	Login    string    `json:"login,omitempty" doc:"The sender's user ID, if logged in. It is the only verified information about the sender."`
	ContactForm
}

// Contact sends a message to the administrators, never to an address that the sender chooses.
func (r *Registry) Contact(ctx context.Context, n ContactForm) (*Message, error) {
	return write(ctx, r, Anyone, func(t *tx) (*Message, error) {
		var errs FieldErrors
		errs.line("name", &n.Name)
		errs.email("mail", &n.Mail)
		errs.require("mail", n.Mail)
		errs.multiline("text", &n.Text)
		errs.require("text", n.Text)
		if errs != nil {
			return nil, errs
		}
		sender := t.user.Identifier
		if sender == "" {
			sender = caller.From(ctx).Client
		}
		sender = strconv.FormatUint(keyedHash(t.secret, "sender "+sender), 36)
		dayAgo := t.now.Add(-24 * time.Hour).Unix()
		t.exec("UPDATE catalog_islrn_messages SET sender = '' WHERE received <= $1 AND sender <> ''", dayAgo)
		var today, own int
		t.scan("SELECT count(*), count(*) FILTER (WHERE sender = $2) FROM catalog_islrn_messages WHERE received > $1", []any{dayAgo, sender}, &today, &own)
		switch {
		case own >= maxMessagesPerSender:
			return nil, userError(http.StatusTooManyRequests, msgUserMessageLimit.With(own))
		case today >= maxAnonymousMessages && t.user.Role == Anyone:
			return nil, userError(http.StatusTooManyRequests, msgDailyMessageLimit)
		}
		m := &Message{t.nextID("messages"), t.now, t.user.Identifier, n}
		t.exec("INSERT INTO catalog_islrn_messages VALUES ($1, $2, $3, $4)", m.ID, sender, t.now.Unix(), asJSON(m))
		if today < maxMessagesEmailed || t.user.Is(Provider) {
			t.notifyAll(Administrator, "message", emailData{Message: *m, Text: m.Text})
		}
		return m, nil
	})
}

// Messages returns the latest 500 messages.
func (r *Registry) Messages(ctx context.Context) ([]Message, error) {
	return read(ctx, r, Administrator, func(t *tx) ([]Message, error) { return t.messages(), nil })
}

func (t *tx) messages() []Message {
	return all[Message](t, "SELECT content FROM catalog_islrn_messages WHERE content <> '' ORDER BY id DESC LIMIT 500")
}

// Discard erases messages and returns the remaining ones. Erased messages still count towards the daily limits.
func (r *Registry) Discard(ctx context.Context, ids []int) ([]Message, error) {
	return write(ctx, r, Administrator, func(t *tx) ([]Message, error) {
		for _, id := range ids {
			t.exec("UPDATE catalog_islrn_messages SET content = '' WHERE id = $1", id)
		}
		return t.messages(), nil
	})
}
