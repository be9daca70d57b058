package islrn

import (
	"context"
	"database/sql"
	"errors"
	"log/slog"
	"time"

	"github.com/lexfed/lexfed/internal/web/retry"
)

// lease is how long an email is reserved for the replica that claimed it.
const lease = 2 * sendTimeout

// A Mail is an email in the outbox.
type Mail struct {
	Token     string    `json:"token"`
	Written   time.Time `json:"written"`
	To        string    `json:"to"`
	ReplyTo   string    `json:"replyTo,omitempty"`
	Subject   string    `json:"subject"`
	Body      string    `json:"body"`
	Attempts  int       `json:"attempts,omitempty"`
	LastError string    `json:"fault,omitempty" doc:"The error of the last attempt."`
	Rejected  bool      `json:"rejected,omitempty" doc:"Whether the mail server rejected the email permanently. It is then retried only on request."`
}

// Outbox returns the first 500 unsent emails.
func (r *Registry) Outbox(ctx context.Context) ([]Mail, error) {
	return read(ctx, r, Administrator, func(t *tx) ([]Mail, error) { return t.outbox(), nil })
}

func (t *tx) outbox() []Mail {
	return all[Mail](t, "SELECT content FROM catalog_islrn_outbox ORDER BY id LIMIT 500")
}

// ResolveRejected retries or discards the rejected emails, and returns the outbox.
func (r *Registry) ResolveRejected(ctx context.Context, retry bool) ([]Mail, error) {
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

// Deliver sends the outbox until ctx is done, and may run on every replica. No email is lost, but if a
// process is killed while sending one, it may be delivered twice with the same Message-ID.
func (r *Registry) Deliver(ctx context.Context, mailer *Mailer, log *slog.Logger) {
	for failures := 0; ctx.Err() == nil; {
		m, err := r.claim(ctx)
		if m != nil && err == nil {
			err = r.dispatch(ctx, *m, mailer)
		}
		if err == nil || isMessageError(err) {
			failures = 0
		}
		switch {
		case err != nil && ctx.Err() == nil:
			log.Warn("cannot send an ISLRN registry email; it stays in the outbox", "error", err)
			failures++
			_ = retry.Sleep(ctx, min(mailBackoff.Pause(failures), time.Minute)) // the loop checks ctx
		case m == nil:
			_ = retry.Sleep(ctx, 250*time.Millisecond)
		}
	}
}

var mailBackoff = retry.Backoff{First: time.Second, Longest: 15 * time.Minute}

// claim returns nil if no email is due. That is the usual case, so it is checked without a write.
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

// dispatch records the outcome even during shutdown, since the email would otherwise be sent again.
func (r *Registry) dispatch(ctx context.Context, m Mail, mailer *Mailer) error {
	rejected, failure := mailer.send(ctx, m)
	return errors.Join(failure, r.transact(context.WithoutCancel(ctx), func(t *tx) error {
		if failure == nil {
			t.exec("DELETE FROM catalog_islrn_outbox WHERE token = $1", m.Token)
		} else {
			m.Attempts++
			m.LastError = failure.Error()
			m.Rejected = rejected
			t.postpone(m, mailBackoff.Pause(m.Attempts))
		}
		return nil
	}))
}
