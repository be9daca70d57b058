package main

import (
	"fmt"
	"log/slog"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/auth/saml"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/federation"
)

type loginFlags struct {
	Metadata        string        `group:"Login" name:"saml-idp-metadata" help:"SAML metadata of an identity provider or of a federation of them: a file or a URL. A download is limited to 256 MiB. Setting it enables login." placeholder:"URL|FILE"`
	MetadataCert    string        `group:"Login" name:"saml-metadata-cert" help:"Certificate that must have signed the SAML metadata; a PEM file may hold several. Required for an aggregate from a URL, and for any URL without TLS." placeholder:"FILE"`
	Scope           []string      `group:"Login" name:"saml-scope" help:"Domain of user identifiers to accept from a single identity provider whose metadata declares no scope. Repeatable." placeholder:"DOMAIN"`
	Key             []string      `group:"Login" name:"saml-key" help:"PEM file with an RSA private key to use instead of the keys in --state-dir. Repeatable; the first key signs." placeholder:"FILE"`
	Name            string        `group:"Login" name:"saml-name" help:"Display name of this service in its SAML metadata. Default: Lexfed." placeholder:"NAME"`
	Contact         string        `group:"Login" name:"saml-contact" help:"Email address of the technical contact in this service's SAML metadata." placeholder:"EMAIL"`
	PrivacyURL      string        `group:"Login" name:"saml-privacy-url" help:"URL of the privacy statement in this service's SAML metadata." placeholder:"URL"`
	SessionLifetime time.Duration `group:"Login" help:"Maximum duration of a login session. The identity provider may set a shorter one." default:"8h"`
}

// config returns nil if login is off.
func (l loginFlags) config(publicURL, stateDir string, log *slog.Logger) (config *saml.Config, err error) {
	if l.Metadata == "" {
		return nil, nil
	}
	config = &saml.Config{PublicURL: publicURL, Metadata: l.Metadata, MetadataCert: l.MetadataCert, Scopes: l.Scope,
		Name: l.Name, Contact: l.Contact, PrivacyURL: l.PrivacyURL, SessionLifetime: l.SessionLifetime, Log: log}
	if len(l.Key) > 0 {
		config.Keys, err = token.ReadKeys(l.Key...)
	} else {
		config.Keys, err = token.OpenKeys(stateDir, log)
	}
	return config, err
}

// federationLogin returns the federation's source of access tokens, or nil if login is off.
func federationLogin(login *saml.Config) *federation.Login {
	if login == nil {
		return nil
	}
	return &federation.Login{URL: strings.TrimSuffix(login.PublicURL, "/") + saml.LoginPath,
		Token: func(audience, subject string) (string, error) {
			return login.Keys.Token(login.PublicURL, audience, subject)
		}}
}

type rotateCommand struct {
	StateDir string `help:"State directory of the aggregator. The key is written to its keys subdirectory." default:"${state}" placeholder:"DIR"`
}

func (c *rotateCommand) Run() error {
	path, err := token.RotateKeys(c.StateDir)
	if err == nil {
		fmt.Println(path)
	}
	return err
}
