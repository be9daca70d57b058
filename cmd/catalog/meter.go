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

// A meter shows progress: as a bar on a terminal, and else as a line in the log now and then.
type meter struct {
	log    *slog.Logger // does not write into the bar
	unit   string
	bar    *progressbar.ProgressBar
	logged time.Time // or drawn
}

const barSteps = 1000

func newMeter(log *slog.Logger, unit string) *meter {
	m := &meter{log: log, unit: unit}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		// With one step to spare the bar never finishes, and so serves the next source too.
		m.bar = progressbar.NewOptions(barSteps+1, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(false))
		m.log = slog.New(clearing{log.Handler(), m})
	}
	return m
}

// show takes the share of the work that is done, or 0 if that is not known.
func (m *meter) show(name string, count int, share float64) {
	if m.bar != nil {
		if time.Since(m.logged) < 50*time.Millisecond {
			return
		}
		m.logged = time.Now()
		m.bar.Describe(fmt.Sprintf("%.30s: %d %s", name, count, m.unit))
		_ = m.bar.Set(int(share * barSteps)) // the work goes on without a terminal
	} else if time.Since(m.logged) > 5*time.Second {
		attrs := []any{"of", name, m.unit, count}
		if m.logged = time.Now(); share > 0 {
			attrs = append(attrs, "percent", int(100*share))
		}
		m.log.Info("progress", attrs...)
	}
}

func (m *meter) onTerminal() bool { return m.bar != nil }

func (m *meter) clear() {
	if m.bar != nil {
		_ = m.bar.Clear()
	}
}

type clearing struct {
	slog.Handler
	meter *meter
}

func (c clearing) Handle(ctx context.Context, r slog.Record) error {
	c.meter.clear()
	return c.Handler.Handle(ctx, r)
}
