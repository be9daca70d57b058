package cli

import (
	"context"
	"log/slog"
	"os"
	"os/signal"
	"syscall"
)

// A Reloader reads the command line, the environment and the configuration file anew.
// A command's Run method may take one.
type Reloader func() (*invocation, error)

// OnHangUp sends what use makes of the new configuration, for each SIGHUP until ctx is done.
// P and S are the types of the program and the settings that [Main] was given.
func OnHangUp[P, S, T any](ctx context.Context, reload Reloader, log *slog.Logger, use func(*P, *S, *slog.Logger) T) <-chan T {
	hangUps, made := make(chan os.Signal, 1), make(chan T)
	signal.Notify(hangUps, syscall.SIGHUP)
	go func() {
		for {
			select {
			case <-ctx.Done():
				return
			case <-hangUps:
			}
			fresh, err := reload()
			if err != nil {
				log.Error("the new configuration cannot be used; the old one still holds", "error", err)
				continue
			}
			select {
			case <-ctx.Done():
			case made <- use(any(fresh.program).(*P), fresh.settings.(*S), fresh.program.globals().logger()):
			}
		}
	}()
	return made
}
