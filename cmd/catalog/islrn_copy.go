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
	File string `arg:"" help:"The file to write, or - for standard output."`
	dbFlag
}

// Run replaces an older backup only by a whole one, and nothing else at all. Only its owner can read the file.
func (c *backupCommand) Run(ctx context.Context) error {
	if c.File == "-" {
		return c.inRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error { return r.Backup(ctx, os.Stdout) })
	}
	if older, err := os.Open(c.File); err == nil {
		replaceable := islrn.IsBackup(older)
		if older.Close(); !replaceable {
			return fmt.Errorf("%s is there already, and is no backup; name another file", c.File)
		}
	}
	return c.inRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		file, err := os.CreateTemp(filepath.Dir(c.File), "."+filepath.Base(c.File)+"-")
		if err != nil {
			return fmt.Errorf("%s cannot be written: %w", c.File, errors.Unwrap(err))
		}
		defer os.Remove(file.Name())
		if err := errors.Join(r.Backup(ctx, file), file.Sync(), file.Close()); err != nil {
			return err
		}
		return os.Rename(file.Name(), c.File)
	})
}

type restoreCommand struct {
	File string `arg:"" help:"A backup, or - for standard input."`
	dbFlag
	CatchUp string `help:"Also take from this mirror's portal what has been published since the backup." placeholder:"URL"`
}

func (c *restoreCommand) Run(ctx context.Context) error {
	file, err := openInput(c.File)
	if err != nil {
		return err
	}
	defer file.Close()
	return c.inAnyRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		if err := r.Restore(ctx, file); err != nil {
			return fmt.Errorf("%s: %w", c.File, err)
		}
		if c.CatchUp != "" {
			if _, err := r.CatchUp(ctx, c.CatchUp); err != nil {
				return fmt.Errorf("the backup is restored, but has not caught up, so restore it anew into another database: %w", err)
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
	URL string `arg:"" help:"The portal of the primary, or of another mirror."`
	dbFlag
	Every time.Duration `help:"Keep running, and ask this often, also while the other is away." placeholder:"1m"`
}

func (c *mirrorCommand) Run(ctx context.Context, log *slog.Logger) error {
	return c.inAnyRegistry(ctx, func(ctx context.Context, r *islrn.Registry) error {
		for {
			changes, err := r.Follow(ctx, c.URL)
			if changes > 0 || err == nil && c.Every <= 0 {
				fmt.Printf("%d new changes\n", changes)
			}
			if c.Every <= 0 || r.Mode == islrn.Primary {
				return err
			} else if err != nil && ctx.Err() == nil {
				log.Error("the mirror is not up to date", "error", err)
			}
			if retry.Sleep(ctx, c.Every) != nil {
				return nil //nolint:nilerr // it was told to stop
			}
		}
	})
}
