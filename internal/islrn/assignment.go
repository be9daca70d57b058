package islrn

import (
	"context"
	"crypto/rand"
	"net/http"
	"time"
)

// An Assignment is a number and what it stands for.
type Assignment struct {
	Number string `json:"number"`
	Issuer string `json:"issuer,omitempty" doc:"Empty for an outside number, which the registry only lists."`
	Notice string `json:"notice" doc:"Who has issued the number. Please show this with it."`
	Metadata
	Record    string    `json:"record,omitempty" doc:"A key in the primary's catalogue."`
	Assigned  time.Time `json:"assigned"`
	Withdrawn time.Time `json:"withdrawn,omitzero"`
	Reason    string    `json:"reason,omitempty" doc:"Why it was withdrawn."`
}

// A Change is an assignment as it has been from some time on.
type Change struct {
	Position   int        `json:"position" doc:"In the feed, from 1 and without gaps."`
	Token      string     `json:"token" doc:"Random. It tells this change from one that another history has at the same position."`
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

// apply is the one way in which a number is written, in a primary and in its mirrors.
func (t *tx) apply(c Change) {
	a := c.Assignment
	t.exec("INSERT INTO catalog_islrn_changes VALUES ($1, $2, $3)", c.Position, a.Number, asJSON(c))
	t.exec(`INSERT INTO catalog_islrn_numbers VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (number) DO UPDATE SET words = $4, facets = $5, clues = $6, content = $7`,
		c.Position, a.Number, stemOf(a.Number), a.words(), a.facets(), cluesOf(a.Metadata, a.Record), asJSON(a))
}

// revise finds a number that can still be changed, and the request for it if there was one.
func revise(ctx context.Context, r *Registry, least Role, text string, do func(*tx, *Assignment, *Request) error) (*Assignment, error) {
	return write(ctx, r, least, func(t *tx) (*Assignment, error) {
		number, err := parse(text)
		if err != nil {
			return nil, err
		}
		a := t.assignment(number)
		if a == nil {
			return nil, errUnknown(number)
		} else if !a.Withdrawn.IsZero() {
			return nil, refuse(http.StatusConflict, msgWithdrawn)
		}
		return a, do(t, a, t.requestFor(number))
	})
}

// Update replaces the metadata of a number, for its provider or a moderator.
func (r *Registry) Update(ctx context.Context, number string, m Metadata) (*Assignment, error) {
	return revise(ctx, r, Provider, number, func(t *tx, a *Assignment, q *Request) error {
		if !t.owns(q) && !t.who.Is(Moderator) {
			return refuse(http.StatusForbidden, msgNotOwner)
		}
		var fs Faults
		if a.Issuer == "" {
			m.tidyTexts(&fs) // others' lists give little more than a title
		} else {
			fs = m.tidy()
		}
		if fs != nil || asJSON(m) == asJSON(a.Metadata) {
			return fs.orNil()
		}
		a.Metadata = m
		t.publish("updated", *a)
		t.decided(q, a, Update, "")
		return nil
	})
}

// Withdraw marks a number as no longer valid. It still resolves, and is never issued again.
func (r *Registry) Withdraw(ctx context.Context, number, reason string) (*Assignment, error) {
	return revise(ctx, r, Moderator, number, func(t *tx, a *Assignment, q *Request) error {
		if t.owns(q) {
			return errOwn
		}
		var fs Faults
		fs.prose("reason", &reason)
		if fs.need("reason", reason); fs != nil {
			return fs
		}
		a.Withdrawn, a.Reason = t.now, reason
		t.publish("withdrawn", *a)
		t.decided(q, a, Withdraw, reason)
		return nil
	})
}

// decided records and announces what has been done to a number. An outside one has no request.
func (t *tx) decided(q *Request, a *Assignment, action Action, text string) {
	if q == nil {
		t.note(a.Number, action, text)
		return
	}
	t.note(q.subject(), action, text)
	t.announce(q, a, action, text)
}
