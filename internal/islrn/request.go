package islrn

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"net/http"
	"time"
)

// A State is the processing state of a request.
type State string

// The states. The first two are open.
const (
	Pending   State = "pending" // waits for a moderator
	Asked     State = "asked"   // waits for the provider's answer
	Accepted  State = "accepted"
	Refused   State = "refused"
	Cancelled State = "cancelled"
)

// A Request is a submitted draft.
type Request struct {
	ID        int    `json:"id"`
	Requester string `json:"requester"`
	Draft
	Revision int       `json:"revision" doc:"Starts at 1, and increases each time the draft is amended."`
	State    State     `json:"state" enum:"pending,asked,accepted,refused,cancelled"`
	Appealed bool      `json:"appealed,omitempty"`
	Sent     time.Time `json:"sent"`
	Number   string    `json:"number,omitempty"`
	Issuer   string    `json:"issuer,omitempty"`
	Notice   string    `json:"notice,omitempty" doc:"States who issued number and previous. Please display it with them."`
}

// Open reports whether a request awaits a decision.
func (q Request) Open() bool { return q.State == Pending || q.State == Asked }

func (q Request) subject() string { return fmt.Sprint("request ", q.ID) }

func (d Draft) digest() string { return fmt.Sprintf("%.16x", sha256.Sum256([]byte(asJSON(d)))) }

func (t *tx) owns(q *Request) bool { return q != nil && q.Requester == t.user.Identifier }

func (t *tx) requestFor(number string) *Request {
	return one[Request](t, "SELECT content FROM catalog_islrn_requests WHERE number = $1", number)
}

// request does not reveal whether other users' requests exist.
func (t *tx) request(id int) (*Request, error) {
	q := one[Request](t, "SELECT content FROM catalog_islrn_requests WHERE id = $1", id)
	if q == nil || !t.owns(q) && !t.user.Is(Moderator) {
		return nil, userError(http.StatusNotFound, msgUnknownRequest)
	}
	return q, nil
}

// sentBefore returns the user's identical request, unless it was cancelled or its number withdrawn.
func (t *tx) sentBefore(d Draft) *Request {
	return one[Request](t, `SELECT q.content FROM catalog_islrn_requests q LEFT JOIN catalog_islrn_numbers n USING (number)
		WHERE requester = $1 AND digest = $2 AND state <> 'cancelled' AND coalesce(facets, '') NOT LIKE $3 ORDER BY q.id`,
		t.user.Identifier, d.digest(), likeFacet("status", "withdrawn"))
}

func (t *tx) putRequest(q *Request) {
	q.Issuer, q.Notice = "", ""
	if q.Number+q.Previous != "" {
		q.Issuer = t.Issuer.Name
		q.Notice = t.Issuer.Notice()
	}
	t.exec(`INSERT INTO catalog_islrn_requests VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (id) DO UPDATE SET digest = $3, state = $4, number = $5, clues = $6, content = $7`,
		q.ID, q.Requester, q.digest(), string(q.State), sql.NullString{String: q.Number, Valid: q.Number != ""}, matchKeys(q.Metadata, q.Record), asJSON(q))
}

// Submit sends a draft to the moderators. If the user has sent it before, it returns that request.
func (r *Registry) Submit(ctx context.Context, d Draft) (*Request, error) {
	rows := []Row{{Draft: d}}
	if err := r.SubmitAll(ctx, rows); err != nil {
		return nil, err
	}
	return rows[0].Request, rows[0].Errors.orNil()
}

// Amend replaces the draft of a request that is open, or can be appealed.
func (r *Registry) Amend(ctx context.Context, id int, d Draft) (*Request, error) {
	if err := r.RequireRole(ctx, Provider); err != nil {
		return nil, err
	}
	errs, err := r.validate(ctx, &d)
	if err != nil {
		return nil, err
	}
	return write(ctx, r, Provider, func(t *tx) (*Request, error) {
		q, err := t.requestForAction(Amend, id)
		if err != nil {
			return nil, err
		}
		errs = t.validatePrevious(d, errs)
		if errs != nil || d.digest() == q.digest() {
			return q, errs.orNil()
		}
		q.Draft = d
		q.Revision++
		t.putRequest(q)
		t.addEvent(q.subject(), Amend, "")
		return q, nil
	})
}
