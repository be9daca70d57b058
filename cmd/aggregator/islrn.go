package main

import (
	"context"
	"log/slog"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/islrn"
)

type mailFlags struct {
	SMTP         string `group:"ISLRN registry" name:"smtp" help:"SMTP server for the ISLRN registry's email: smtp://[user@]host[:port] for STARTTLS, or smtps://[user@]host[:port] for TLS." placeholder:"URL"`
	SMTPPassword string `group:"ISLRN registry" name:"smtp-password" help:"Password of the user in the --smtp URL. Prefer the environment variable to the flag." placeholder:"TEXT"`
	MailFrom     string `group:"ISLRN registry" help:"Sender address of the ISLRN registry's email." placeholder:"EMAIL"`
}

// openRegistry returns the ISLRN registry in a catalogue's database. It sends the mail until stop is called.
func (m mailFlags) openRegistry(ctx context.Context, c *catalog.Catalog, login bool, log *slog.Logger) (r *islrn.Registry, stop func(), err error) {
	var mailer *islrn.Mailer
	if m.SMTP != "" {
		mailer, err = islrn.NewMailer(m.SMTP, m.SMTPPassword, m.MailFrom)
		if err != nil {
			return nil, nil, cli.Usagef("--smtp and --mail-from: %w", err)
		}
	}
	r, err = islrn.Open(ctx, c.Store)
	if err != nil {
		return nil, nil, err
	}
	r.Catalog = c
	if r.Mode == islrn.Primary && !login {
		log.Warn("ISLRNs cannot be requested because login is not configured; set --saml-idp-metadata")
	}
	ctx, cancel := context.WithCancel(ctx)
	var sending sync.WaitGroup
	switch {
	case r.Mode == islrn.Primary && mailer != nil:
		sending.Go(func() { r.Deliver(ctx, mailer, log) })
	case r.Mode == islrn.Primary:
		log.Warn("the ISLRN registry's email is queued but not sent; set --smtp and --mail-from")
	case mailer != nil:
		log.Warn(`--smtp is ignored because the catalogue has no primary ISLRN registry; create one with "catalog islrn init"`)
	}
	return r, func() { cancel(); sending.Wait() }, nil
}
