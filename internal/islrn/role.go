package islrn

import (
	"context"
	"net/http"
	"slices"

	"github.com/lexfed/lexfed/internal/auth"
)

// A Role determines what a user may do.
type Role string

// The roles. Each includes the permissions of those before it.
const (
	Anyone        Role = ""
	Visitor       Role = "visitor" // logged in, with a user ID
	Declined      Role = "declined"
	Applicant     Role = "applicant"
	Provider      Role = "provider"
	Moderator     Role = "moderator"
	Administrator Role = "administrator"
)

var roleOrder = []Role{Anyone, Visitor, Declined, Applicant, Provider, Moderator, Administrator}

// Is reports whether a person has at least a role.
func (p Person) Is(minRole Role) bool {
	return slices.Index(roleOrder, p.Role) >= slices.Index(roleOrder, minRole)
}

type operatorKey struct{}

// AsOperator returns a context that acts as an administrator, for callers with direct database access.
func AsOperator(ctx context.Context) context.Context {
	return context.WithValue(ctx, operatorKey{}, true)
}

// identify uses the user ID, since [auth.User.Key] changes with the portal's keys.
func (t *tx) identify() {
	switch user := auth.UserFrom(t.ctx); {
	case t.ctx.Value(operatorKey{}) != nil:
		t.user = Person{Identifier: "the command line", Role: Administrator} // real user IDs contain no spaces
	case user != nil && user.Identifier != "":
		t.user = Person{Identifier: user.Identifier, Role: Visitor, Profile: Profile{Name: user.Name, Organisation: user.Organisation}}
		if known := t.person(user.Identifier); known != nil {
			t.user = *known
		}
	}
}

func (t *tx) requireRole(minRole Role) error {
	t.identify()
	switch {
	case t.Mode == Off:
		return errOff
	case t.user.Is(minRole):
		return nil
	case t.Mode == Mirror:
		return errMirror
	case auth.UserFrom(t.ctx) == nil:
		return errLogin
	case t.user.Role == Anyone:
		return errNoUserID
	case minRole == Provider:
		return userError(http.StatusForbidden, msgProvidersOnly)
	case minRole == Moderator:
		return userError(http.StatusForbidden, msgModeratorsOnly)
	}
	return userError(http.StatusForbidden, msgAdministratorsOnly)
}

// RequireRole returns a [UserError] unless the user has at least a role.
func (r *Registry) RequireRole(ctx context.Context, minRole Role) error {
	return r.view(ctx, func(t *tx) error { return t.requireRole(minRole) })
}
