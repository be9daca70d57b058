package islrn

import (
	"context"
	"database/sql"
	"errors"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/web/retry"
)

// lease is how long a mail is left to the replica that has taken it. It is twice what sending may take.
const lease = 2 * sendTimeout

// A Mail waits to be sent.
type Mail struct {
	Token    string    `json:"token"`
	Written  time.Time `json:"written"`
	To       string    `json:"to"`
	ReplyTo  string    `json:"replyTo,omitempty"`
	Subject  string    `json:"subject"`
	Body     string    `json:"body"`
	Attempts int       `json:"attempts,omitempty"`
	Fault    string    `json:"fault,omitempty" doc:"Of the last attempt."`
	Rejected bool      `json:"rejected,omitempty" doc:"The server will not take it, so it is not tried again unasked."`
}

// Outbox returns the first 500 mails that no server has taken yet.
func (r *Registry) Outbox(ctx context.Context) ([]Mail, error) {
	return read(ctx, r, Administrator, func(t *tx) ([]Mail, error) { return t.outbox(), nil })
}

func (t *tx) outbox() []Mail {
	return all[Mail](t, "SELECT content FROM catalog_islrn_outbox ORDER BY id LIMIT 500")
}

// Settle has the rejected mails tried again, or else discards them. It returns the outbox.
func (r *Registry) Settle(ctx context.Context, retry bool) ([]Mail, error) {
	return write(ctx, r, Administrator, func(t *tx) ([]Mail, error) {
		if !retry {
			t.exec("DELETE FROM catalog_islrn_outbox WHERE due IS NULL")
		}
		for _, m := range all[Mail](t, "SELECT content FROM catalog_islrn_outbox WHERE due IS NULL") {
			m.Rejected = false
			t.postpone(m, 0)
		}
		return t.outbox(), nil
	})
}

func (t *tx) postpone(m Mail, pause time.Duration) {
	due := sql.NullInt64{Int64: t.now.Add(pause).Unix(), Valid: !m.Rejected}
	t.exec("UPDATE catalog_islrn_outbox SET due = $2, content = $3 WHERE token = $1", m.Token, due, asJSON(m))
}

// Deliver empties the outbox until ctx is done. Each replica may do so. A mail is never lost, but
// one that was being sent when its program was killed may come twice, with the same Message-ID.
func (r *Registry) Deliver(ctx context.Context, post *Post, log *slog.Logger) {
	for failures := 0; ctx.Err() == nil; {
		m, err := r.claim(ctx)
		if m != nil && err == nil {
			err = r.dispatch(ctx, *m, post)
		}
		if err == nil || isAboutMail(err) {
			failures = 0
		}
		switch {
		case err != nil && ctx.Err() == nil:
			log.Warn("a mail of the registry stays in the outbox", "error", err)
			failures++
			_ = retry.Sleep(ctx, min(mailBackoff.Pause(failures), time.Minute)) // the loop sees ctx end
		case m == nil:
			_ = retry.Sleep(ctx, 250*time.Millisecond)
		}
	}
}

var mailBackoff = retry.Backoff{First: time.Second, Longest: 15 * time.Minute}

// claim returns nil if no mail is due. That is mostly so, and costs no write.
func (r *Registry) claim(ctx context.Context) (*Mail, error) {
	due := func(t *tx) *Mail {
		return one[Mail](t, "SELECT content FROM catalog_islrn_outbox WHERE due <= $1 ORDER BY due, id LIMIT 1", t.now.Unix())
	}
	if m, err := read(ctx, r, Anyone, func(t *tx) (*Mail, error) { return due(t), nil }); m == nil {
		return nil, err
	}
	return write(ctx, r, Anyone, func(t *tx) (*Mail, error) {
		m := due(t)
		if m != nil {
			t.postpone(*m, lease)
		}
		return m, nil
	})
}

// dispatch notes the outcome even in a program that is stopping, or the mail would be sent again.
func (r *Registry) dispatch(ctx context.Context, m Mail, post *Post) error {
	rejected, failure := post.send(ctx, m)
	return errors.Join(failure, r.transact(context.WithoutCancel(ctx), func(t *tx) error {
		if failure == nil {
			t.exec("DELETE FROM catalog_islrn_outbox WHERE token = $1", m.Token)
		} else {
			m.Attempts, m.Fault, m.Rejected = m.Attempts+1, failure.Error(), rejected
			t.postpone(m, mailBackoff.Pause(m.Attempts))
		}
		return nil
	}))
}
