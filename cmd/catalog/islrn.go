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
	Init    initCommand    `cmd:"" help:"Switch the registry on, or change its issuer's name and address."`
	Appoint appointCommand `cmd:"" help:"Make somebody an administrator, a moderator or a provider."`
	Status  statusCommand  `cmd:"" help:"Say what the registry holds."`
	Import  importCommand  `cmd:"" help:"List numbers that others have issued."`
	Backup  backupCommand  `cmd:"" help:"Write all of the registry to a file, with its key."`
	Restore restoreCommand `cmd:"" help:"Read a backup into a database that has no registry."`
	Mirror  mirrorCommand  `cmd:"" help:"Bring a read-only copy of another registry up to date."`
}

type registryWork func(context.Context, *islrn.Registry) error

// inAnyRegistry creates the database if need be. The work is done as an administrator.
func (f dbFlag) inAnyRegistry(ctx context.Context, do registryWork) error {
	return f.operate(ctx, store.Open, do)
}

func (f dbFlag) inRegistry(ctx context.Context, do registryWork) error {
	return f.operate(ctx, store.OpenExisting, func(ctx context.Context, r *islrn.Registry) error {
		if r.Mode == islrn.Off {
			return errors.New(`this catalogue has no registry; "catalog islrn init" switches one on`)
		}
		return do(ctx, r)
	})
}

func (f dbFlag) operate(ctx context.Context, open func(context.Context, string) (*store.Store, error), do registryWork) error {
	s, err := open(ctx, f.DB)
	if err != nil {
		return err
	}
	defer s.Close()
	r, err := islrn.Open(ctx, s)
	if err == nil {
		err = do(islrn.AsOperator(ctx), r)
	}
	if faults, ok := errors.AsType[islrn.Faults](err); ok {
		return cli.Usagef("%w", faults)
	}
	return err
}

type initCommand struct {
	dbFlag
	Issuer    string `help:"Who issues the numbers. This goes wherever one is shown." required:"" placeholder:"NAME"`
	PublicURL string `help:"The portal's address, for the links in mail." required:"" placeholder:"URL"`
}

func (c *initCommand) Run(ctx context.Context) error {
	issuer := islrn.Issuer{Name: c.Issuer, URL: c.PublicURL}
	if faults := issuer.Tidy(); faults != nil {
		return cli.Usagef("--%w", faults)
	}
	return c.inAnyRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		if err := r.Init(ctx, issuer); err != nil {
			return err
		}
		fmt.Printf("New numbers will say: %s\nRestart or reload the aggregator.\n", issuer.Notice())
		if r.Mode == islrn.Off {
			fmt.Println(`Name the first administrator with "catalog islrn appoint".`)
		}
		return nil
	})
}

type appointCommand struct {
	Identifier string `arg:"" help:"As the portal's page /account shows it to them, such as user@example.org."`
	dbFlag
	Role   string `help:"administrator, moderator or provider; or declined, which takes any role away." enum:"administrator,moderator,provider,declined" required:"" placeholder:"ROLE"`
	Mail   string `help:"Where to write to them, until they give an address." placeholder:"MAIL"`
	Reason string `help:"Why, for them and for the history." placeholder:"TEXT"`
}

func (c *appointCommand) Run(ctx context.Context) error {
	return c.inRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		p, err := r.Appoint(ctx, islrn.Appointment{Identifier: c.Identifier, Role: islrn.Role(c.Role), Reason: c.Reason, Mail: c.Mail})
		if err == nil {
			fmt.Printf("%s: %s\n", p.Identifier, p.Role)
		}
		return err
	})
}

type statusCommand struct {
	dbFlag
	Format string `help:"Report as text or json." enum:"text,json" default:"text"`
}

func (c *statusCommand) Run(ctx context.Context) error {
	return c.inRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		s, err := r.Status(ctx)
		if err != nil {
			return err
		} else if c.Format == "json" {
			return json.NewEncoder(os.Stdout).Encode(s)
		}
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
		fmt.Fprintf(table, "%s\t%s, %s\nnumbers\t%d\nchanges\t%d\n", s.Mode, s.Issuer.Name, s.Issuer.URL, s.Numbers, s.Changes)
		if s.Mode == islrn.Primary {
			fmt.Fprintf(table, "pending requests\t%d\napplicants\t%d\nunsent mails\t%d\n", s.Pending, s.Applicants, s.Unsent)
		}
		for _, p := range s.Staff {
			fmt.Fprintf(table, "%s\t%s\n", p.Role, p.Identifier)
		}
		return table.Flush()
	})
}

type importCommand struct {
	File string `arg:"" help:"CSV, TSV or XLSX with the columns islrn and title, or - for standard input."`
	dbFlag
}

func (c *importCommand) Run(ctx context.Context) error {
	const mostBytes = 64 << 20
	in, err := openInput(c.File)
	if err != nil {
		return err
	}
	defer in.Close()
	file, err := io.ReadAll(io.LimitReader(in, mostBytes+1))
	if err != nil {
		return err
	} else if len(file) > mostBytes {
		return fmt.Errorf("%s is larger than 64 MiB; import it in parts", c.File)
	}
	return c.inRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		result, err := r.Import(ctx, file)
		if err != nil {
			return fmt.Errorf("%s: %w", c.File, err)
		}
		for _, name := range result.Ignored {
			fmt.Fprintf(os.Stderr, "%s: %q is not understood, and is left out\n", c.File, name)
		}
		for _, row := range result.Faulty {
			fmt.Fprintf(os.Stderr, "%s%s:%d: %v\n", c.File, map[bool]string{true: "[" + row.Sheet + "]"}[row.Sheet != ""], row.Line, row.Faults)
		}
		if fmt.Printf("%d added, %d known, %d faulty\n", result.Added, result.Known, len(result.Faulty)); result.Faulty != nil {
			return errors.New("mend the faulty rows, and import the file again")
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
