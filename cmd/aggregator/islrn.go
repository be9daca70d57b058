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
	SMTP         string `group:"ISLRN registry" name:"smtp" help:"Send its mail through smtp://[user@]host[:port] with STARTTLS, or through smtps://…." placeholder:"URL"`
	SMTPPassword string `group:"ISLRN registry" name:"smtp-password" help:"That user's password, which is best set in the environment." placeholder:"TEXT"`
	MailFrom     string `group:"ISLRN registry" help:"The sender of that mail." placeholder:"MAIL"`
}

// openRegistry returns the registry in a catalogue's database. It sends the mail until stop is called.
func (m mailFlags) openRegistry(ctx context.Context, c *catalog.Catalog, login bool, log *slog.Logger) (r *islrn.Registry, stop func(), err error) {
	var post *islrn.Post
	if m.SMTP != "" {
		if post, err = islrn.NewPost(m.SMTP, m.SMTPPassword, m.MailFrom); err != nil {
			return nil, nil, cli.Usagef("--smtp and --mail-from: %w", err)
		}
	}
	if r, err = islrn.Open(ctx, c.Store); err != nil {
		return nil, nil, err
	}
	r.Catalog = c
	if r.Mode == islrn.Primary && !login {
		log.Warn("nobody can request numbers, as there is no login; give --saml-idp-metadata")
	}
	ctx, cancel := context.WithCancel(ctx)
	var sending sync.WaitGroup
	switch {
	case r.Mode == islrn.Primary && post != nil:
		sending.Go(func() { r.Deliver(ctx, post, log) })
	case r.Mode == islrn.Primary:
		log.Warn("the registry's mail stays in its outbox; give --smtp and --mail-from")
	case post != nil:
		log.Warn(`--smtp is not used, as this is no registry's primary; "catalog islrn init" makes one`)
	}
	return r, func() { cancel(); sending.Wait() }, nil
}
