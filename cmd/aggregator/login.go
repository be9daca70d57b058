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
	Metadata        string        `group:"Login" name:"saml-idp-metadata" help:"Switches login on: the metadata of an identity provider, or of a federation of them." placeholder:"URL|FILE"`
	MetadataCert    string        `group:"Login" name:"saml-metadata-cert" help:"The certificate that must have signed that metadata." placeholder:"FILE"`
	Scope           []string      `group:"Login" name:"saml-scope" help:"A domain of a single provider whose metadata declares none; repeatable." placeholder:"DOMAIN"`
	Key             []string      `group:"Login" name:"saml-key" help:"A private key of your own; repeatable, and the first one signs." placeholder:"FILE"`
	Name            string        `group:"Login" name:"saml-name" help:"The service's name in its own metadata." placeholder:"NAME"`
	Contact         string        `group:"Login" name:"saml-contact" help:"The technical contact's mail address there." placeholder:"MAIL"`
	PrivacyURL      string        `group:"Login" name:"saml-privacy-url" help:"The address of the privacy statement there." placeholder:"URL"`
	SessionLifetime time.Duration `group:"Login" help:"How long a login lasts." default:"8h"`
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

// passes returns how a federation reaches restricted resources under a login, which may be nil.
func passes(login *saml.Config) *federation.Login {
	if login == nil {
		return nil
	}
	return &federation.Login{URL: strings.TrimSuffix(login.PublicURL, "/") + saml.LoginPath,
		Token: func(audience, subject string) (string, error) {
			return login.Keys.Token(login.PublicURL, audience, subject)
		}}
}

type rotateCommand struct {
	StateDir string `help:"Where keys are kept." default:"${state}" placeholder:"DIR"`
}

func (c *rotateCommand) Run() error {
	path, err := token.RotateKeys(c.StateDir)
	if err == nil {
		fmt.Println(path)
	}
	return err
}
