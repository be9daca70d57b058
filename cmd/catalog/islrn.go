package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"text/tabwriter"

	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/islrn"
)

type islrnCommand struct {
	Init    initCommand    `cmd:"" help:"Create the ISLRN registry, or change its issuer's name and URL."`
	Appoint appointCommand `cmd:"" help:"Assign or revoke a user's role in the ISLRN registry."`
	Status  statusCommand  `cmd:"" help:"Show the ISLRN registry's issuer, counts and staff."`
	Import  importCommand  `cmd:"" help:"Import ISLRNs from other issuers."`
	Backup  backupCommand  `cmd:"" help:"Write a full backup of the ISLRN registry, including its secret key."`
	Restore restoreCommand `cmd:"" help:"Restore a backup into a database that has no ISLRN registry."`
	Mirror  mirrorCommand  `cmd:"" help:"Create or update a read-only mirror of another ISLRN registry."`
}

type registryAction func(context.Context, *islrn.Registry) error

// withNewOrExistingRegistry creates the database if necessary. The action runs as an administrator.
func (f dbFlag) withNewOrExistingRegistry(ctx context.Context, do registryAction) error {
	return f.runAsOperator(ctx, store.Open, do)
}

func (f dbFlag) withRegistry(ctx context.Context, do registryAction) error {
	return f.runAsOperator(ctx, store.OpenExisting, func(ctx context.Context, r *islrn.Registry) error {
		if r.Mode == islrn.Off {
			return errors.New(`this catalogue has no ISLRN registry; create one with "catalog islrn init"`)
		}
		return do(ctx, r)
	})
}

func (f dbFlag) runAsOperator(ctx context.Context, open func(context.Context, string) (*store.Store, error), do registryAction) error {
	s, err := open(ctx, f.DB)
	if err != nil {
		return err
	}
	defer s.Close()
	r, err := islrn.Open(ctx, s)
	if err == nil {
		err = do(islrn.AsOperator(ctx), r)
	}
	if errs, ok := errors.AsType[islrn.FieldErrors](err); ok {
		return cli.Usagef("%w", errs)
	}
	return err
}

type initCommand struct {
	dbFlag
	Issuer    string `help:"Name of the organisation that issues the ISLRNs. It is shown with each of them." required:"" placeholder:"NAME"`
	PublicURL string `help:"Public URL of the portal, used for links in email." required:"" placeholder:"URL"`
}

func (c *initCommand) Run(ctx context.Context) error {
	issuer := islrn.Issuer{Name: c.Issuer, URL: c.PublicURL}
	if errs := issuer.Normalise(); errs != nil {
		return cli.Usagef("--%w", errs)
	}
	return c.withNewOrExistingRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		if err := r.Init(ctx, issuer); err != nil {
			return err
		}
		fmt.Printf("Notice shown with new numbers: %s\nRestart or reload the aggregator.\n", issuer.Notice())
		if r.Mode == islrn.Off {
			fmt.Println(`Appoint the first administrator with "catalog islrn appoint".`)
		}
		return nil
	})
}

type appointCommand struct {
	Identifier string `arg:"" help:"The user's identifier, as shown on their /account page in the portal, such as user@example.org."`
	dbFlag
	Role   string `help:"Role to assign: administrator, moderator or provider. Use declined to revoke any role." enum:"administrator,moderator,provider,declined" required:"" placeholder:"ROLE"`
	Mail   string `help:"Email address for notifying the user until they enter their own." placeholder:"EMAIL"`
	Reason string `help:"Reason for the change. It is shown to the user, and recorded in the history." placeholder:"TEXT"`
}

func (c *appointCommand) Run(ctx context.Context) error {
	return c.withRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		p, err := r.Appoint(ctx, islrn.Appointment{Identifier: c.Identifier, Role: islrn.Role(c.Role), Reason: c.Reason, Mail: c.Mail})
		if err == nil {
			fmt.Printf("%s: %s\n", p.Identifier, p.Role)
		}
		return err
	})
}

type statusCommand struct {
	dbFlag
	formatFlag
}

func (c *statusCommand) Run(ctx context.Context) error {
	return c.withRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		s, err := r.Status(ctx)
		if err != nil {
			return err
		} else if c.Format == "json" {
			return json.NewEncoder(os.Stdout).Encode(s)
		}
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		fmt.Fprintf(table, "%s\t%s, %s\nnumbers\t%d\nchanges\t%d\n", s.Mode, s.Issuer.Name, s.Issuer.URL, s.Numbers, s.Changes)
		if s.Mode == islrn.Primary {
			fmt.Fprintf(table, "pending requests\t%d\napplicants\t%d\nunsent emails\t%d\n", s.Pending, s.Applicants, s.Unsent)
		}
		for _, p := range s.Staff {
			fmt.Fprintf(table, "%s\t%s\n", p.Role, p.Identifier)
		}
		return table.Flush()
	})
}

type importCommand struct {
	File string `arg:"" help:"CSV, TSV or XLSX file with the columns islrn and title. Use - for standard input."`
	dbFlag
}

func (c *importCommand) Run(ctx context.Context) error {
	const maxBytes = 64 << 20
	in, err := openInput(c.File)
	if err != nil {
		return err
	}
	defer in.Close()
	file, err := io.ReadAll(io.LimitReader(in, maxBytes+1))
	if err != nil {
		return err
	} else if len(file) > maxBytes {
		return fmt.Errorf("%s is larger than 64 MiB; import it in parts", c.File)
	}
	return c.withRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		result, err := r.Import(ctx, file)
		if err != nil {
			return fmt.Errorf("%s: %w", c.File, err)
		}
		for _, name := range result.Ignored {
			fmt.Fprintf(os.Stderr, "%s: %q is not recognised, and is ignored\n", c.File, name)
		}
		for _, row := range result.Invalid {
			fmt.Fprintf(os.Stderr, "%s%s:%d: %v\n", c.File, map[bool]string{true: "[" + row.Sheet + "]"}[row.Sheet != ""], row.Line, row.Errors)
		}
		fmt.Printf("%d added, %d known, %d invalid\n", result.Added, result.Known, len(result.Invalid))
		if result.Invalid != nil {
			return errors.New("fix the invalid rows, and import the file again")
		}
		return nil
	})
}

func openInput(name string) (*os.File, error) {
	if name == "-" {
		return os.Stdin, nil
	}
	return os.Open(name)
}
