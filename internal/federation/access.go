package federation

import (
	"context"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/text/message"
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
func (l *Login) passFor(user *auth.User, r *Resource) (p pass, reason *message.Message) {
	subject := ""
	switch {
	case l == nil:
		return p, msgLoginUnavailable
	case user == nil && r.Restriction == sru.PersonalIdentifier:
		return p, msgUserIDRequired
	case user == nil:
		return p, msgLoginRequired
	case !netguard.Confidential(r.Endpoint):
		return p, msgNoTLS
	case r.Restriction == sru.PersonalIdentifier && user.Identifier == "":
		return p, msgNoUserID
	case r.Restriction == sru.PersonalIdentifier:
		subject = user.Identifier
	}
	return pass{user.Key, func() (string, error) { return l.Token(r.Endpoint, subject) }}, nil
}

// isLookUp is true of the only kind of query that an endpoint may count for someone who cannot search it.
func (q *question) isLookUp() bool {
	return q.matcher != nil && q.matcher.Condition != nil && q.matcher.Condition.Field() == dataview.Lemma
}
