package federation

import (
	"context"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/sru"
)

// Login is what a federation needs to reach restricted resources for its users.
type Login struct {
	URL   string                                         // where people log in
	Token func(audience, subject string) (string, error) // is called just before each request
}

// A pass says on whose behalf a request is made. The zero value is nobody's.
type pass struct {
	owner string // a user's key: only they get the reply, also from the cache
	token func() (string, error)
}

func anonymous(ctx context.Context) context.Context { return auth.WithUser(ctx, nil) }

// passFor returns a user's pass to a restricted resource, or else the reason why they have none.
// The user's identifier goes only where the resource asks for it.
func (l *Login) passFor(user *auth.User, r *Resource) (p pass, reason string) {
	subject := ""
	switch {
	case l == nil:
		return p, "is restricted, and this aggregator offers no login"
	case user == nil && r.Restriction == sru.PersonalIdentifier:
		return p, "is for named users: log in, and it will be told your identifier"
	case user == nil:
		return p, "is for members of academic institutions: log in to search it"
	case !netguard.Confidential(r.Endpoint):
		return p, "is restricted, but its endpoint has no TLS, so your login cannot be passed on"
	case r.Restriction == sru.PersonalIdentifier && user.Identifier == "":
		return p, "is for named users, but your institution has released no identifier for you; ask it to release eduPersonPrincipalName"
	case r.Restriction == sru.PersonalIdentifier:
		subject = user.Identifier
	}
	return pass{user.Key, func() (string, error) { return l.Token(r.Endpoint, subject) }}, ""
}

// isLookUp is true of the only kind of query that an endpoint may count for someone who cannot search it.
func (q *question) isLookUp() bool {
	return q.matcher != nil && q.matcher.Condition != nil && q.matcher.Condition.Field() == dataview.Lemma
}
