package islrn

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"net/http"
	"time"
)

// A State is how far a request has come.
type State string

// The states. The first two are open.
const (
	Pending   State = "pending" // waits for a moderator
	Asked     State = "asked"   // waits for the provider's answer
	Accepted  State = "accepted"
	Refused   State = "refused"
	Cancelled State = "cancelled"
)

// A Request is a draft that has been sent.
type Request struct {
	ID        int    `json:"id"`
	Requester string `json:"requester"`
	Draft
	Revision int       `json:"revision" doc:"Counts the forms that the draft has had."`
	State    State     `json:"state" enum:"pending,asked,accepted,refused,cancelled"`
	Appealed bool      `json:"appealed,omitempty"`
	Sent     time.Time `json:"sent"`
	Number   string    `json:"number,omitempty"`
	Issuer   string    `json:"issuer,omitempty"`
	Notice   string    `json:"notice,omitempty" doc:"Who has issued number and previous. Please show this with them."`
}

// Open reports whether a request awaits a decision.
func (q Request) Open() bool { return q.State == Pending || q.State == Asked }

func (q Request) subject() string { return fmt.Sprint("request ", q.ID) }

func (d Draft) digest() string { return fmt.Sprintf("%.16x", sha256.Sum256([]byte(asJSON(d)))) }

func (t *tx) owns(q *Request) bool { return q != nil && q.Requester == t.who.Identifier }

func (t *tx) requestFor(number string) *Request {
	return one[Request](t, "SELECT content FROM catalog_islrn_requests WHERE number = $1", number)
}

// request does not let on that others' requests exist.
func (t *tx) request(id int) (*Request, error) {
	q := one[Request](t, "SELECT content FROM catalog_islrn_requests WHERE id = $1", id)
	if q == nil || !t.owns(q) && !t.who.Is(Moderator) {
		return nil, refuse(http.StatusNotFound, msgUnknownRequest)
	}
	return q, nil
}

// sentBefore returns the user's request for the very same, unless they have cancelled that or its number is withdrawn.
func (t *tx) sentBefore(d Draft) *Request {
	return one[Request](t, `SELECT q.content FROM catalog_islrn_requests q LEFT JOIN catalog_islrn_numbers n USING (number)
		WHERE requester = $1 AND digest = $2 AND state <> 'cancelled' AND coalesce(facets, '') NOT LIKE $3 ORDER BY q.id`,
		t.who.Identifier, d.digest(), likeFacet("status", "withdrawn"))
}

func (t *tx) putRequest(q *Request) {
	if q.Issuer, q.Notice = "", ""; q.Number+q.Previous != "" {
		q.Issuer, q.Notice = t.Issuer.Name, t.Issuer.Notice()
	}
	t.exec(`INSERT INTO catalog_islrn_requests VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (id) DO UPDATE SET digest = $3, state = $4, number = $5, clues = $6, content = $7`,
		q.ID, q.Requester, q.digest(), string(q.State), sql.NullString{String: q.Number, Valid: q.Number != ""}, cluesOf(q.Metadata, q.Record), asJSON(q))
}

// Submit sends a draft to the moderators. If the user has sent it before, it returns that request.
func (r *Registry) Submit(ctx context.Context, d Draft) (*Request, error) {
	rows := []Row{{Draft: d}}
	if err := r.SubmitAll(ctx, rows); err != nil {
		return nil, err
	}
	return rows[0].Request, rows[0].Faults.orNil()
}

// Amend replaces the draft of a request that is open, or can be appealed.
func (r *Registry) Amend(ctx context.Context, id int, d Draft) (*Request, error) {
	if err := r.Admit(ctx, Provider); err != nil {
		return nil, err
	}
	fs, err := r.vet(ctx, &d)
	if err != nil {
		return nil, err
	}
	return write(ctx, r, Provider, func(t *tx) (*Request, error) {
		q, err := t.requestTo(Amend, id)
		if err != nil {
			return nil, err
		}
		if fs = t.vet(d, fs); fs != nil || d.digest() == q.digest() {
			return q, fs.orNil()
		}
		q.Draft, q.Revision = d, q.Revision+1
		t.putRequest(q)
		t.note(q.subject(), Amend, "")
		return q, nil
	})
}
