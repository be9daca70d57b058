// Package auth carries the logged-in user in a context. See saml for login, and token for access tokens.
package auth

import "context"

// A User is someone who has logged in.
type User struct {
	// Key is stable and unguessable, for caches and ownership. Without an Identifier, it changes at each login.
	Key          string
	Identifier   string // empty if the institution released none that is valid
	Name         string // empty if the institution released none
	Organisation string
}

type userKey struct{}

// UserFrom returns the user of a request, or nil if it is anonymous.
func UserFrom(ctx context.Context) *User {
	user, _ := ctx.Value(userKey{}).(*User)
	return user
}

// WithUser returns a context that has this user, or none if user is nil.
func WithUser(ctx context.Context, user *User) context.Context {
	return context.WithValue(ctx, userKey{}, user)
}
