package islrn

import (
	"context"
	"crypto/rand"
	"net/http"
	"time"
)

// An Assignment is a number and the resource that it identifies.
type Assignment struct {
	Number string `json:"number"`
	Issuer string `json:"issuer,omitempty" doc:"Empty for an external number, which this ISLRN registry only lists."`
	Notice string `json:"notice" doc:"States who issued the number. Please display it with the number."`
	Metadata
	Record    string    `json:"record,omitempty" doc:"The key of a record in the primary's catalogue."`
	Assigned  time.Time `json:"assigned"`
	Withdrawn time.Time `json:"withdrawn,omitzero"`
	Reason    string    `json:"reason,omitempty" doc:"Why the number was withdrawn."`
}

// A Change is a new state of an assignment.
type Change struct {
	Position   int        `json:"position" doc:"The position in the feed, counted from 1 without gaps."`
	Token      string     `json:"token" doc:"A random value that distinguishes this change from one at the same position in a diverged feed."`
	Time       time.Time  `json:"time"`
	Kind       string     `json:"kind" enum:"assigned,listed,updated,withdrawn"`
	Assignment Assignment `json:"assignment"`
}

func (t *tx) assignment(number string) *Assignment {
	return one[Assignment](t, "SELECT content FROM catalog_islrn_numbers WHERE number = $1", number)
}

func (t *tx) versions(stem string) []Assignment {
	return all[Assignment](t, "SELECT content FROM catalog_islrn_numbers WHERE stem = $1 ORDER BY id", stem)
}

func (t *tx) publish(kind string, a Assignment) {
	t.apply(Change{t.nextID("changes"), rand.Text(), t.now, kind, a})
}

// apply is the only function that writes a number, in a primary and in its mirrors.
func (t *tx) apply(c Change) {
	a := c.Assignment
	t.exec("INSERT INTO catalog_islrn_changes VALUES ($1, $2, $3)", c.Position, a.Number, asJSON(c))
	t.exec(`INSERT INTO catalog_islrn_numbers VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (number) DO UPDATE SET words = $4, facets = $5, clues = $6, content = $7`,
		c.Position, a.Number, stemOf(a.Number), a.words(), a.facets(), matchKeys(a.Metadata, a.Record), asJSON(a))
}

// modifyNumber calls do with a number that is not withdrawn, and its request, if any.
func modifyNumber(ctx context.Context, r *Registry, minRole Role, text string, do func(*tx, *Assignment, *Request) error) (*Assignment, error) {
	return write(ctx, r, minRole, func(t *tx) (*Assignment, error) {
		number, err := parse(text)
		if err != nil {
			return nil, err
		}
		a := t.assignment(number)
		if a == nil {
			return nil, errUnknown(number)
		} else if !a.Withdrawn.IsZero() {
			return nil, userError(http.StatusConflict, msgWithdrawn)
		}
		return a, do(t, a, t.requestFor(number))
	})
}

// Update replaces the metadata of a number, for its provider or a moderator.
func (r *Registry) Update(ctx context.Context, number string, m Metadata) (*Assignment, error) {
	return modifyNumber(ctx, r, Provider, number, func(t *tx, a *Assignment, q *Request) error {
		if !t.owns(q) && !t.user.Is(Moderator) {
			return userError(http.StatusForbidden, msgNotOwner)
		}
		var errs FieldErrors
		if a.Issuer == "" {
			m.normaliseTexts(&errs) // external lists often have only a title
		} else {
			errs = m.normalise()
		}
		if errs != nil || asJSON(m) == asJSON(a.Metadata) {
			return errs.orNil()
		}
		a.Metadata = m
		t.publish("updated", *a)
		t.recordDecision(q, a, Update, "")
		return nil
	})
}

// Withdraw marks a number as no longer valid. It still resolves, and is never issued again.
func (r *Registry) Withdraw(ctx context.Context, number, reason string) (*Assignment, error) {
	return modifyNumber(ctx, r, Moderator, number, func(t *tx, a *Assignment, q *Request) error {
		if t.owns(q) {
			return errOwnRequest
		}
		var errs FieldErrors
		errs.multiline("reason", &reason)
		errs.require("reason", reason)
		if errs != nil {
			return errs
		}
		a.Withdrawn, a.Reason = t.now, reason
		t.publish("withdrawn", *a)
		t.recordDecision(q, a, Withdraw, reason)
		return nil
	})
}

// recordDecision adds a decision to the history and sends notifications. An external number has no request.
func (t *tx) recordDecision(q *Request, a *Assignment, action Action, text string) {
	if q == nil {
		t.addEvent(a.Number, action, text)
		return
	}
	t.addEvent(q.subject(), action, text)
	t.announce(q, a, action, text)
}
