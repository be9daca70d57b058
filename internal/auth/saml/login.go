package saml

import (
	"crypto/rand"
	"errors"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"

	crewjam "github.com/crewjam/saml"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// A login takes three requests. login sets a cookie, and redirects to the identity provider.
// consumeResponse receives the provider's POST, which is cross-site and so lacks that cookie.
// It redirects to finishLogin, a GET, which uses the cookie to verify that the browser is the same.

const (
	pendingLoginLifetime  = 30 * time.Minute
	verifiedLoginLifetime = time.Minute
	maxResponseSize       = 1 << 20
	maxNextSize           = 16 << 10
)

// A pendingLogin is waiting for the identity provider's response.
type pendingLogin struct {
	Browser   string // the digest of its cookie
	Provider  string
	RequestID string
	Next      string
}

// A verifiedLogin has a valid assertion, but its browser has not been checked yet.
type verifiedLogin struct {
	pendingLogin
	Session session
}

func (s *Service) login(w http.ResponseWriter, r *http.Request) {
	preventCaching(w)
	if s.isAlias(r.Host) {
		http.Redirect(w, r, s.url(LoginPath).String()+"?"+r.URL.RawQuery, http.StatusSeeOther)
		return
	}
	p := s.selectProvider(w, r)
	if p == nil {
		return
	}
	// Logins in several tabs share the cookie.
	browser := s.cookie(r, loginCookie)
	if browser == "" {
		browser = rand.Text()
	}
	sp := s.serviceProvider(p)
	request, err := sp.MakeAuthenticationRequest(p.loginURL, crewjam.HTTPRedirectBinding, crewjam.HTTPPostBinding)
	if err != nil {
		s.unavailable(w, r, err)
		return
	}
	state, err := s.pendingLogins.add(r.Context(), pendingLogin{digest(browser), p.id, request.ID, s.safeRedirect(r.FormValue("next"))}, pendingLoginLifetime)
	if err != nil {
		s.unavailable(w, r, err)
		return
	}
	to, err := request.Redirect(state, sp)
	if err != nil {
		s.unavailable(w, r, err)
		return
	}
	s.setCookie(w, loginCookie, browser, pendingLoginLifetime)
	http.Redirect(w, r, to.String(), http.StatusSeeOther)
}

// isAlias reports whether host is 127.0.0.1 for localhost, or the like. They share no cookies.
func (s *Service) isAlias(host string) bool {
	u := url.URL{Host: host}
	return netguard.IsLoopbackHost(u.Hostname()) && netguard.IsLoopbackHost(s.base.Hostname()) && u.Port() == s.base.Port() && !strings.EqualFold(host, s.base.Host)
}

// selectProvider returns the identity provider to use, or writes the response and returns nil.
func (s *Service) selectProvider(w http.ResponseWriter, r *http.Request) *provider {
	d := s.providerSet.Load()
	id := r.FormValue("idp")
	if id == "" && len(d.all) == 1 {
		id = d.all[0].id
	}
	switch p := d.byID[id]; {
	case time.Now().After(d.expires):
		s.unavailable(w, r, errors.New("the SAML metadata is missing or has expired"))
	case p != nil && !p.expired():
		return p
	case id == "" && s.config.Choose != nil:
		s.config.Choose.ServeHTTP(w, r)
	default:
		s.config.Fail(w, r, http.StatusBadRequest, msgUnknownProvider)
	}
	return nil
}

func (s *Service) consumeResponse(w http.ResponseWriter, r *http.Request) {
	preventCaching(w)
	r.Body = http.MaxBytesReader(w, r.Body, maxResponseSize)
	if err := r.ParseForm(); err != nil {
		s.config.Fail(w, r, http.StatusBadRequest, msgMalformed)
		return
	}
	a, err := s.pendingLogins.take(r.Context(), digest(r.PostForm.Get("RelayState")))
	p := s.providerSet.Load().byID[a.Provider]
	if err == nil && (p == nil || p.expired()) {
		err = kv.ErrNotFound
	}
	if err != nil {
		s.failLookup(w, r, err)
		return
	}
	assertion, err := s.readAssertion(r.Context(), p, a.RequestID, r.PostForm.Get("SAMLResponse"))
	if err != nil {
		s.rejectResponse(w, r, p, err)
		return
	}
	code, err := s.verifiedLogins.add(r.Context(), verifiedLogin{a, s.newSession(p, assertion)}, verifiedLoginLifetime)
	if err != nil {
		s.unavailable(w, r, err)
		return
	}
	http.Redirect(w, r, s.url(ACSPath).String()+"?code="+code, http.StatusSeeOther)
}

func (s *Service) rejectResponse(w http.ResponseWriter, r *http.Request, p *provider, err error) {
	if invalid, ok := errors.AsType[*crewjam.InvalidResponseError](err); ok {
		err = invalid.PrivateErr
	}
	s.config.Log.WarnContext(r.Context(), "login rejected", "issuer", p.id, "error", err)
	reason := msgRejected
	if _, declined := errors.AsType[crewjam.ErrBadStatus](err); declined {
		reason = msgDeclined
	}
	s.config.Fail(w, r, http.StatusForbidden, reason)
}

func (s *Service) failLookup(w http.ResponseWriter, r *http.Request, err error) {
	if errors.Is(err, kv.ErrNotFound) {
		s.config.Fail(w, r, http.StatusForbidden, msgExpired)
	} else {
		s.unavailable(w, r, err)
	}
}

func (s *Service) finishLogin(w http.ResponseWriter, r *http.Request) {
	preventCaching(w)
	a, err := s.verifiedLogins.take(r.Context(), digest(r.FormValue("code")))
	if err != nil {
		s.failLookup(w, r, err)
		return
	}
	if digest(s.cookie(r, loginCookie)) != a.Browser {
		s.config.Fail(w, r, http.StatusForbidden, msgOtherBrowser)
		return
	}
	if err := s.startSession(w, r, a.Session); err != nil {
		s.unavailable(w, r, err)
		return
	}
	http.Redirect(w, r, a.Next, http.StatusSeeOther)
}

// safeRedirect returns next if it is a path below the public URL, and otherwise the path of the start page.
func (s *Service) safeRedirect(next string) string {
	u, err := url.Parse(next)
	// Browsers read a backslash as a slash.
	if err != nil || len(next) > maxNextSize || !strings.HasPrefix(next, "/") || strings.HasPrefix(next, "//") ||
		strings.Contains(u.Path, `\`) || !strings.HasPrefix(path.Clean(u.Path)+"/", s.base.Path) {
		return s.base.EscapedPath()
	}
	return next
}

// The reasons why a login or logout fails.
var (
	msgExpired         = message.Define("login.expired", "This login has expired or has already been used. Please log in again.")
	msgUnknownProvider = message.Define("login.unknown-institution", "Please choose one of the listed institutions.")
	msgMalformed       = message.Define("login.malformed-response", "Your institution's response is malformed or larger than 1 MiB. Please tell its help desk.")
	msgRejected        = message.Define("login.invalid-response", "Your institution's response was rejected. Please log in again. If that fails too, the operator can find the cause in the log.")
	msgDeclined        = message.Define("login.declined", "Your institution has not logged you in. Please try again, or ask its help desk.")
	msgOtherBrowser    = message.Define("login.other-browser", "This login was started in another browser, or this browser blocks cookies. Please allow cookies and log in again.")
	msgUnavailable     = message.Define("login.unavailable", "Login is temporarily unavailable. Please try again in a few minutes.")
	msgCrossSiteLogout = message.Define("login.cross-site-logout", "Another site tried to log you out. Please use this site's own button.")
	errNoSession       = message.Define("login.no-session", "To create an API token, log in and send a POST from this site's pages.")
)
