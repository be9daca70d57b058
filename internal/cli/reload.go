package cli

import (
	"context"
	"log/slog"
	"os"
	"os/signal"
	"syscall"
)

// A Reloader reads the command line, the environment and the configuration file again.
// A command's Run method may take one.
type Reloader func() (*invocation, error)

// OnSIGHUP reloads the configuration at each SIGHUP until ctx is done, and sends the result of build.
// P and S are the types of the program and the settings that [Main] was given.
func OnSIGHUP[P, S, T any](ctx context.Context, reload Reloader, log *slog.Logger, build func(*P, *S, *slog.Logger) T) <-chan T {
	signals, results := make(chan os.Signal, 1), make(chan T)
	signal.Notify(signals, syscall.SIGHUP)
	go func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-signals:
			}
			reloaded, err := reload()
			if err != nil {
				log.Error("reload failed; keeping the previous configuration", "error", err)
				continue
			}
			select {
			case <-ctx.Done():
			case results <- build(any(reloaded.program).(*P), reloaded.settings.(*S), reloaded.program.globals().logger()):
			}
		}
	}()
	return results
}
