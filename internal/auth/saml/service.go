// Package saml logs users in at their institutions, as a SAML service provider, and keeps their sessions.
package saml

import (
	"cmp"
	"context"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// A Config sets up login. It needs PublicURL, Keys, and Metadata or MetadataXML.
type Config struct {
	PublicURL string // of the portal, optionally with a path
	Keys      *token.Keys

	Metadata     string   // the URL or file of one identity provider's metadata, or of an aggregate
	MetadataXML  []byte   // in place of Metadata
	MetadataCert string   // a file with the certificates, of which one must have signed the metadata
	Scopes       []string // the domains of a single identity provider, if its metadata declares none

	// These describe the service in its own metadata.
	Name, Contact, PrivacyURL string

	SessionLifetime time.Duration // 8 hours if zero
	Store           kv.Store      // in memory if nil

	// Choose shows the institutions, each as a link to /login with idp and the request's next.
	Choose http.Handler
	// Fail shows why a login has failed. By default it writes plain text.
	Fail func(w http.ResponseWriter, r *http.Request, status int, reason *message.Message)
	Log  *slog.Logger
}

// A Service is a SAML service provider, and keeps the sessions of those who have logged in.
type Service struct {
	config      Config
	base        *url.URL // its path ends in a slash
	signers     []*x509.Certificate
	providerSet atomic.Pointer[providerSet]
	origin      http.CrossOriginProtection

	pendingLogins  secretTable[pendingLogin]
	verifiedLogins secretTable[verifiedLogin]
	sessions       secretTable[session]
}

// New reads the metadata. If its server is down, login waits for [Service.Run] to fetch it.
func New(ctx context.Context, config Config) (*Service, error) {
	base, err := url.Parse(strings.TrimRight(config.PublicURL, "/") + "/")
	if err != nil || base.Host == "" || base.RawQuery != "" || !netguard.Confidential(base.String()) {
		return nil, fmt.Errorf("login needs a public URL with https or on loopback, not %q; set --public-url", config.PublicURL)
	}
	config.Log = cmp.Or(config.Log, slog.Default())
	config.Name = cmp.Or(config.Name, "Lexfed")
	config.SessionLifetime = cmp.Or(config.SessionLifetime, 8*time.Hour)
	config.Store = cmp.Or(config.Store, kv.NewMemory(32<<20))
	if config.Fail == nil {
		config.Fail = func(w http.ResponseWriter, _ *http.Request, status int, reason *message.Message) {
			http.Error(w, reason.Text, status)
		}
	}
	s := &Service{
		config: config, base: base,
		pendingLogins:  secretTable[pendingLogin]{config.Store, "attempt"},
		verifiedLogins: secretTable[verifiedLogin]{config.Store, "arrival"},
		sessions:       secretTable[session]{config.Store, "session"},
	}
	if err := s.origin.AddTrustedOrigin(base.Scheme + "://" + base.Host); err != nil {
		return nil, err
	}
	s.signers, err = readSigners(config.MetadataCert)
	if err != nil {
		return nil, err
	}
	s.providerSet.Store(new(providerSet))
	if err := s.Refresh(ctx); errors.Is(err, errUnreachable) {
		config.Log.Error("login is unavailable until the SAML metadata can be fetched", "error", err)
	} else if err != nil {
		return nil, err
	}
	return s, nil
}

// The paths of the service, below its public URL.
const (
	MetadataPath = "/saml/metadata"
	ACSPath      = "/saml/acs"
	LoginPath    = "/login"
	LogoutPath   = "/logout"
	TokenPath    = "/token"
	JWKSPath     = "/.well-known/jwks.json"
)

// A Route is a handler, and where it must be mounted.
type Route struct {
	Method, Path string
	Handler      http.HandlerFunc
}

// Routes returns the service's handlers, which belong behind [Service.Middleware].
func (s *Service) Routes() []Route {
	return []Route{
		{http.MethodGet, MetadataPath, s.serveMetadata},
		{http.MethodGet, JWKSPath, s.config.Keys.ServeHTTP},
		{http.MethodGet, LoginPath, s.login},
		{http.MethodPost, ACSPath, s.consumeResponse},
		{http.MethodGet, ACSPath, s.finishLogin},
		{http.MethodPost, LogoutPath, s.logout},
		{http.MethodPost, TokenPath, s.serveToken},
	}
}

func (s *Service) url(path string) *url.URL { return s.base.JoinPath(path) }

func (s *Service) entityID() string { return s.url(MetadataPath).String() }

func (s *Service) unavailable(w http.ResponseWriter, r *http.Request, err error) {
	s.config.Log.ErrorContext(r.Context(), "login failed", "error", err)
	s.config.Fail(w, r, http.StatusServiceUnavailable, msgUnavailable)
}
