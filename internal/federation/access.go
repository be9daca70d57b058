package federation

import (
	"context"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/sru"
)

// Login configures access to restricted resources.
type Login struct {
	URL   string                                         // where people log in
	Token func(audience, subject string) (string, error) // is called just before each request
}

// credentials say on whose behalf a request is made. The zero value is anonymous.
type credentials struct {
	owner string // a user's key; only that user gets the response, also from the cache
	token func() (string, error)
}

func anonymous(ctx context.Context) context.Context { return auth.WithUser(ctx, nil) }

// credentialsFor returns a user's credentials for a restricted resource, or why there are none. The user ID is sent
// only if the resource requires it.
func (l *Login) credentialsFor(user *auth.User, r *Resource) (p credentials, reason *message.Message) {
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
	return credentials{user.Key, func() (string, error) { return l.Token(r.Endpoint, subject) }}, nil
}

// isLookUp reports whether this is a headword look-up, the only query that an endpoint may count without a login.
func (q *parsedQuery) isLookUp() bool {
	return q.matcher != nil && q.matcher.Condition != nil && q.matcher.Condition.Field() == dataview.Lemma
}
