package saml

import (
	"context"
	"errors"
	"net/http"
	"path"
	"strings"
	"time"

	crewjam "github.com/crewjam/saml"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/web/problem"
)

const (
	sessionCookie = "lexfed_session"
	loginCookie   = "lexfed_login"
)

type session struct {
	User    auth.User
	Expires time.Time
}

// newSession lasts no longer than the institution allows.
func (s *Service) newSession(p *provider, assertion *crewjam.Assertion) session {
	expires := time.Now().Add(s.config.SessionLifetime)
	for _, statement := range assertion.AuthnStatements {
		if end := statement.SessionNotOnOrAfter; end != nil && end.Before(expires) {
			expires = *end
		}
	}
	return session{s.user(p, assertion), expires}
}

func (s *Service) startSession(w http.ResponseWriter, r *http.Request, started session) error {
	if err := s.endSession(r); err != nil {
		return err
	}
	secret, err := s.sessions.add(r.Context(), started, time.Until(started.Expires))
	if err == nil {
		s.setCookie(w, sessionCookie, secret, 0)
	}
	return err
}

func (s *Service) endSession(r *http.Request) error {
	if _, err := s.sessions.take(r.Context(), digest(s.cookie(r, sessionCookie))); !errors.Is(err, kv.ErrNotFound) {
		return err
	}
	return nil
}

func (s *Service) logout(w http.ResponseWriter, r *http.Request) {
	preventCaching(w)
	if s.origin.Check(r) != nil {
		s.config.Fail(w, r, http.StatusForbidden, msgCrossSiteLogout)
		return
	}
	if err := s.endSession(r); err != nil {
		s.unavailable(w, r, err)
		return
	}
	s.setCookie(w, sessionCookie, "", -time.Second)
	r.Body = http.MaxBytesReader(w, r.Body, 4*maxNextSize)
	http.Redirect(w, r, s.safeRedirect(r.FormValue("next")), http.StatusSeeOther)
}

// Middleware puts the [auth.User] in the context of each request that has a session's cookie or a
// [ScriptToken]. It refuses any other bearer token, except at /sru, where other aggregators send theirs.
func (s *Service) Middleware(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Add("Vary", "Cookie, Authorization")
		ctx, err := s.identify(r)
		switch {
		case errors.Is(err, errInvalidToken):
			w.Header().Set("WWW-Authenticate", `Bearer error="invalid_token"`)
			preventCaching(w)
			problem.Write(w, http.StatusUnauthorized, err.Error())
			return
		case err != nil && !errors.Is(err, kv.ErrNotFound):
			// Open resources stay searchable while the session store is down.
			s.config.Log.ErrorContext(ctx, "cannot read a session", "error", err)
		case auth.UserFrom(ctx) != nil:
			preventCaching(w)
		}
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

func (s *Service) identify(r *http.Request) (context.Context, error) {
	ctx := r.Context()
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		found, err := s.verifyScriptToken(ctx, strings.TrimSpace(token))
		if err == nil {
			return auth.WithUser(ctx, &found.User), nil
		}
		// A proxy may or may not have removed the public URL's path.
		if at := path.Clean(r.URL.Path); errors.Is(err, errInvalidToken) && (at == "/sru" || at == s.base.Path+"sru") {
			err = nil
		}
		return ctx, err
	}
	secret := s.cookie(r, sessionCookie)
	if secret == "" {
		return ctx, nil
	}
	found, err := s.sessions.get(ctx, digest(secret))
	if err != nil {
		return ctx, err
	}
	if r.Method == http.MethodPost && s.origin.Check(r) == nil {
		ctx = context.WithValue(ctx, grantKey{}, grant{digest(secret), found.Expires})
	}
	return auth.WithUser(ctx, &found.User), nil
}

func preventCaching(w http.ResponseWriter) { w.Header().Set("Cache-Control", "private, no-store") }

// cookieName has a prefix, where browsers allow one, that keeps other hosts from setting the cookie.
func (s *Service) cookieName(name string) string {
	switch {
	case s.base.Scheme != "https":
		return name
	case s.base.Path != "/":
		return "__Secure-" + name
	}
	return "__Host-" + name
}

func (s *Service) cookie(r *http.Request, name string) string {
	if c, err := r.Cookie(s.cookieName(name)); err == nil {
		return c.Value
	}
	return ""
}

// setCookie sets a session cookie if lifetime is zero.
func (s *Service) setCookie(w http.ResponseWriter, name, value string, lifetime time.Duration) {
	http.SetCookie(w, &http.Cookie{
		Name: s.cookieName(name), Value: value, Path: path.Clean(s.base.EscapedPath()), MaxAge: int(lifetime.Seconds()),
		HttpOnly: true, Secure: s.base.Scheme == "https", SameSite: http.SameSiteLaxMode,
	})
}
