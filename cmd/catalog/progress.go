package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A progress is shown as a bar on a terminal, and otherwise as a periodic log line.
type progress struct {
	log   *slog.Logger // clears the bar before it writes
	unit  string
	bar   *progressbar.ProgressBar
	shown time.Time
}

const progressBarSteps = 1000

func newProgress(log *slog.Logger, unit string) *progress {
	p := &progress{log: log, unit: unit}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		// The extra step keeps the bar from finishing, so it can be reused for the next source.
		p.bar = progressbar.NewOptions(progressBarSteps+1, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(false))
		p.log = slog.New(barClearingHandler{log.Handler(), p})
	}
	return p
}

// show takes the share of the work that is done, or 0 if that is not known.
func (p *progress) show(name string, count int, share float64) {
	if p.bar != nil {
		if time.Since(p.shown) < 50*time.Millisecond {
			return
		}
		p.shown = time.Now()
		p.bar.Describe(fmt.Sprintf("%.30s: %d %s", name, count, p.unit))
		_ = p.bar.Set(int(share * progressBarSteps)) // a failure to draw must not stop the work
	} else if time.Since(p.shown) > 5*time.Second {
		attrs := []any{"of", name, p.unit, count}
		p.shown = time.Now()
		if share > 0 {
			attrs = append(attrs, "percent", int(100*share))
		}
		p.log.Info("progress", attrs...)
	}
}

func (p *progress) onTerminal() bool { return p.bar != nil }

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

type barClearingHandler struct {
	slog.Handler
	progress *progress
}

func (c barClearingHandler) Handle(ctx context.Context, r slog.Record) error {
	c.progress.clear()
	return c.Handler.Handle(ctx, r)
}
