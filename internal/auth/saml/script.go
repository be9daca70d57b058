package saml

import (
	"context"
	"crypto/hmac"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/web/problem"
)

const scriptTokenLifetime = time.Hour

// A ScriptToken lets a script search as a user, by the header "Authorization: Bearer …".
// It expires no later than the session in which it was created.
type ScriptToken struct {
	Token   string    `json:"token"`
	Expires time.Time `json:"expires"`
}

var errInvalidToken = errors.New("the bearer token is not valid or has expired; log in at the portal and create a new one")

// A grant is the session of a request that may create a token.
type grant struct {
	session string
	expires time.Time
}

type grantKey struct{}

// NewScriptToken takes the context of a request that has passed [Service.Middleware].
// The request must be a POST from the site itself, with a session's cookie.
func (s *Service) NewScriptToken(ctx context.Context) (ScriptToken, error) {
	g, ok := ctx.Value(grantKey{}).(grant)
	if !ok {
		return ScriptToken{}, errNoSession
	}
	expires := min(g.expires.Unix(), time.Now().Add(scriptTokenLifetime).Unix())
	return ScriptToken{s.signScriptToken(g.session, expires), time.Unix(expires, 0).UTC()}, nil
}

// signScriptToken returns a signed token, which does not have to be stored.
func (s *Service) signScriptToken(session string, expires int64) string {
	claim := fmt.Sprint("lexfed.", session, ".", expires)
	return claim + "." + s.config.Keys.MAC(claim)
}

func (s *Service) verifyScriptToken(ctx context.Context, token string) (session, error) {
	parts := strings.SplitN(token, ".", 4)
	if len(parts) != 4 {
		return session{}, errInvalidToken
	}
	expires, _ := strconv.ParseInt(parts[2], 10, 64)
	if time.Now().Unix() >= expires || !hmac.Equal([]byte(token), []byte(s.signScriptToken(parts[1], expires))) {
		return session{}, errInvalidToken
	}
	found, err := s.sessions.get(ctx, parts[1])
	if errors.Is(err, kv.ErrNotFound) {
		err = errInvalidToken
	}
	return found, err
}

func (s *Service) serveToken(w http.ResponseWriter, r *http.Request) {
	token, err := s.NewScriptToken(r.Context())
	if err != nil {
		preventCaching(w)
		problem.Write(w, http.StatusForbidden, err.Error())
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(token) // fails only if the client has disconnected
}
