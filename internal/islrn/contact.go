package islrn

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/lexfed/lexfed/internal/web/caller"
)

// The limits on messages in a day. They are counted in the database, and so hold across replicas.
const (
	mostFromSender = 5
	mostMailed     = 20  // further ones are only shown in the portal
	mostAnonymous  = 200 // a flood from many addresses does not shut out those who log in
)

// A Note is what somebody writes to the administrators.
type Note struct {
	Name string `json:"name,omitempty"`
	Mail string `json:"mail" doc:"For the reply. The registry itself sends nothing there."`
	Text string `json:"text"`
}

// A Message is a note that has come.
type Message struct {
	ID       int       `json:"id"`
	Received time.Time `json:"received"`
	Login    string    `json:"login,omitempty" doc:"The one thing about the sender that is not just claimed."`
	Note
}

// Contact passes a note to the administrators, and to no address that its sender chooses.
func (r *Registry) Contact(ctx context.Context, n Note) (*Message, error) {
	return write(ctx, r, Anyone, func(t *tx) (*Message, error) {
		var fs Faults
		fs.line("name", &n.Name)
		fs.mail("mail", &n.Mail)
		fs.need("mail", n.Mail)
		fs.prose("text", &n.Text)
		if fs.need("text", n.Text); fs != nil {
			return nil, fs
		}
		sender := t.who.Identifier
		if sender == "" {
			sender = caller.From(ctx).Client
		}
		sender = strconv.FormatUint(keyed(t.secret, "sender "+sender), 36)
		dayAgo := t.now.Add(-24 * time.Hour).Unix()
		t.exec("UPDATE catalog_islrn_messages SET sender = '' WHERE received <= $1 AND sender <> ''", dayAgo)
		var today, own int
		t.scan("SELECT count(*), count(*) FILTER (WHERE sender = $2) FROM catalog_islrn_messages WHERE received > $1", []any{dayAgo, sender}, &today, &own)
		switch {
		case own >= mostFromSender:
			return nil, refuse(http.StatusTooManyRequests, msgUserMessageLimit.With(own))
		case today >= mostAnonymous && t.who.Role == Anyone:
			return nil, refuse(http.StatusTooManyRequests, msgDailyMessageLimit)
		}
		m := &Message{t.nextID("messages"), t.now, t.who.Identifier, n}
		t.exec("INSERT INTO catalog_islrn_messages VALUES ($1, $2, $3, $4)", m.ID, sender, t.now.Unix(), asJSON(m))
		if today < mostMailed || t.who.Is(Provider) {
			t.tellAll(Administrator, "message", letter{Message: *m, Text: m.Text})
		}
		return m, nil
	})
}

// Messages returns the latest 500.
func (r *Registry) Messages(ctx context.Context) ([]Message, error) {
	return read(ctx, r, Administrator, func(t *tx) ([]Message, error) { return t.messages(), nil })
}

func (t *tx) messages() []Message {
	return all[Message](t, "SELECT content FROM catalog_islrn_messages WHERE content <> '' ORDER BY id DESC LIMIT 500")
}

// Discard erases messages, and returns the others. They still count against the day's limits.
func (r *Registry) Discard(ctx context.Context, ids []int) ([]Message, error) {
	return write(ctx, r, Administrator, func(t *tx) ([]Message, error) {
		for _, id := range ids {
			t.exec("UPDATE catalog_islrn_messages SET content = '' WHERE id = $1", id)
		}
		return t.messages(), nil
	})
}
