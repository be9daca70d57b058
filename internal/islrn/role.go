package islrn

import (
	"context"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/internal/auth"
)

// A Role says what somebody may do.
type Role string

// The roles. Each may do all that those before it may.
const (
	Anyone        Role = ""
	Visitor       Role = "visitor" // has logged in, with an identifier
	Declined      Role = "declined"
	Applicant     Role = "applicant"
	Provider      Role = "provider"
	Moderator     Role = "moderator"
	Administrator Role = "administrator"
)

var ladder = []Role{Anyone, Visitor, Declined, Applicant, Provider, Moderator, Administrator}

// Is reports whether a person has at least a role.
func (p Person) Is(least Role) bool {
	return slices.Index(ladder, p.Role) >= slices.Index(ladder, least)
}

type operatorKey struct{}

// AsOperator returns a context that acts as an administrator. It is for whoever has the database anyway.
func AsOperator(ctx context.Context) context.Context {
	return context.WithValue(ctx, operatorKey{}, true)
}

// identify knows a user by their identifier, since [auth.User.Key] changes with the portal's keys.
func (t *tx) identify() {
	switch user := auth.UserFrom(t.ctx); {
	case t.ctx.Value(operatorKey{}) != nil:
		t.who = Person{Identifier: "the command line", Role: Administrator} // no login has one with a space
	case user != nil && user.Identifier != "":
		t.who = Person{Identifier: user.Identifier, Role: Visitor, Profile: Profile{Name: user.Name, Organisation: user.Organisation}}
		if known := t.person(user.Identifier); known != nil {
			t.who = *known
		}
	}
}

func (t *tx) admit(least Role) error {
	switch t.identify(); {
	case t.Mode == Off:
		return errOff
	case t.who.Is(least):
		return nil
	case t.Mode == Mirror:
		return errMirror
	case auth.UserFrom(t.ctx) == nil:
		return errLogin
	case t.who.Role == Anyone:
		return errNoIdentifier
	case least == Provider:
		return refuse(http.StatusForbidden, msgProvidersOnly)
	case least == Moderator:
		return refuse(http.StatusForbidden, msgModeratorsOnly)
	}
	return refuse(http.StatusForbidden, msgAdministratorsOnly)
}

// Admit returns a [Refusal] unless the user has at least a role.
func (r *Registry) Admit(ctx context.Context, least Role) error {
	return r.view(ctx, func(t *tx) error { return t.admit(least) })
}
