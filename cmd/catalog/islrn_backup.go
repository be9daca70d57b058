package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/web/retry"
)

type backupCommand struct {
	File string `arg:"" help:"File to write the backup to. Use - for standard output."`
	dbFlag
}

// Run atomically replaces an existing backup, but no other kind of file. Only the owner can read the result.
func (c *backupCommand) Run(ctx context.Context) error {
	if c.File == "-" {
		return c.withRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error { return r.Backup(ctx, os.Stdout) })
	}
	if existing, err := os.Open(c.File); err == nil {
		replaceable := islrn.IsBackup(existing)
		existing.Close()
		if !replaceable {
			return fmt.Errorf("%s already exists and is not a backup; choose another file", c.File)
		}
	}
	return c.withRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		file, err := os.CreateTemp(filepath.Dir(c.File), "."+filepath.Base(c.File)+"-")
		if err != nil {
			return fmt.Errorf("cannot write %s: %w", c.File, errors.Unwrap(err))
		}
		defer os.Remove(file.Name())
		if err := errors.Join(r.Backup(ctx, file), file.Sync(), file.Close()); err != nil {
			return err
		}
		return os.Rename(file.Name(), c.File)
	})
}

type restoreCommand struct {
	File string `arg:"" help:"Backup file to restore. Use - for standard input."`
	dbFlag
	CatchUp string `help:"Portal URL of a mirror from which to fetch the changes that were published after the backup." placeholder:"URL"`
}

func (c *restoreCommand) Run(ctx context.Context) error {
	file, err := openInput(c.File)
	if err != nil {
		return err
	}
	defer file.Close()
	return c.withNewOrExistingRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		if err := r.Restore(ctx, file); err != nil {
			return fmt.Errorf("%s: %w", c.File, err)
		}
		if c.CatchUp != "" {
			if _, err := r.CatchUp(ctx, c.CatchUp); err != nil {
				return fmt.Errorf("the backup was restored, but fetching later changes failed; restore it again into a new database: %w", err)
			}
		}
		s, err := r.Status(ctx)
		if err == nil {
			fmt.Printf("%s: %d numbers, %d changes, %d pending requests\n", s.Issuer.Name, s.Numbers, s.Changes, s.Pending)
		}
		return err
	})
}

type mirrorCommand struct {
	URL string `arg:"" help:"Portal URL of the primary ISLRN registry, or of another mirror."`
	dbFlag
	Every time.Duration `help:"Keep running and update the mirror at this interval, such as 1m, even after errors. If unset, update once and exit." placeholder:"DURATION"`
}

func (c *mirrorCommand) Run(ctx context.Context, log *slog.Logger) error {
	return c.withNewOrExistingRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		for {
			changes, err := r.Follow(ctx, c.URL)
			if changes > 0 || err == nil && c.Every <= 0 {
				fmt.Printf("%d new changes\n", changes)
			}
			if c.Every <= 0 || r.Mode == islrn.Primary {
				return err
			} else if err != nil && ctx.Err() == nil {
				log.Error("cannot update the mirror", "error", err)
			}
			if retry.Sleep(ctx, c.Every) != nil {
				return nil //nolint:nilerr // a signal is the normal way to stop
			}
		}
	})
}
