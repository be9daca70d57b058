package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

type testProgram struct {
	Globals
	Serve serveCommand `cmd:""`
	Other struct {
		Depth int
	} `cmd:""`
}

type serveCommand struct {
	Listen   string        `default:"default"`
	Timeout  time.Duration `default:"10s"`
	Endpoint []string
	Key      []string `sep:"none"`
	Open     bool     `default:"true" negatable:""`
}

type testSettings struct {
	Title     string `yaml:"title"`
	Overrides []struct {
		URL    string `yaml:"url"`
		Limits `yaml:",inline"`
	} `yaml:"overrides"`

	dir string
}

type Limits struct {
	Timeout time.Duration `yaml:"timeout"`
}

func (s *testSettings) ResolvePaths(dir string) { s.dir = dir }

// An action is what the serve command does in a test.
type action func(ctx context.Context, log *slog.Logger, reload Reloader) error

var serve action

func (*serveCommand) Run(ctx context.Context, log *slog.Logger, reload Reloader) error {
	return serve(ctx, log, reload)
}

type outcome struct {
	program  testProgram
	settings testSettings
	status   int
	stderr   string
}

// run takes any NAME=VALUE before the command for the environment, as a shell does.
func run(t *testing.T, do action, args ...string) (o outcome) {
	t.Helper()
	for ; strings.HasPrefix(args[0], "LEXFED_"); args = args[1:] {
		name, value, _ := strings.Cut(args[0], "=")
		t.Setenv(name, value)
	}
	stderr, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer stderr.Close()
	defer func(args []string, stderr *os.File) { os.Args, os.Stderr = args, stderr }(os.Args, os.Stderr)
	os.Args = append([]string{"test"}, args...)
	os.Stderr = stderr
	serve = do
	o.status = Main("test", "", &o.program, &o.settings)
	text, _ := os.ReadFile(stderr.Name())
	o.stderr = string(text)
	return o
}

func succeed(context.Context, *slog.Logger, Reloader) error { return nil }

func writeConfig(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "c.yaml")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestExitStatus(t *testing.T) {
	for want, err := range []error{nil, errors.New("broken"), fmt.Errorf("wrapped: %w", Usagef("broken"))} {
		o := run(t, func(context.Context, *slog.Logger, Reloader) error { return err }, "serve")
		if o.status != want || strings.HasSuffix(o.stderr, "broken\n") != (err != nil) {
			t.Errorf("%v: status %d, %q", err, o.status, o.stderr)
		}
	}
}

func TestMisspeltArgumentsGetASuggestion(t *testing.T) {
	for want, args := range map[string][]string{`"serve"`: {"serf"}, `"--listen"`: {"serve", "--listn", "x"}} {
		o := run(t, succeed, args...)
		if o.status != exitUsage || !strings.Contains(o.stderr, "did you mean "+want) || !strings.Contains(o.stderr, "test --help") {
			t.Errorf("%q: status %d, %q", args, o.status, o.stderr)
		}
	}
}

func TestLogLevelAndFormat(t *testing.T) {
	o := run(t, func(_ context.Context, log *slog.Logger, _ Reloader) error {
		log.Info("hidden")
		log.Warn("shown")
		return nil
	}, "LEXFED_LOG_FORMAT=json", "serve", "--config", writeConfig(t, "log-level: warn"))
	if strings.Contains(o.stderr, "hidden") || !strings.Contains(o.stderr, `"msg":"shown"`) {
		t.Error(o.stderr)
	}
}

func TestSIGHUPReadsTheFileAgainAndFlagsStillWin(t *testing.T) {
	path := writeConfig(t, "title: old\ntimeout: 1s\nendpoint: [removed]")
	var reloaded string
	o := run(t, func(ctx context.Context, log *slog.Logger, reload Reloader) error {
		results := OnSIGHUP(ctx, reload, log, func(p *testProgram, s *testSettings, _ *slog.Logger) string {
			return fmt.Sprintf("%s %s %s %q", s.Title, p.Serve.Timeout, p.Serve.Listen, p.Serve.Endpoint)
		})
		self, _ := os.FindProcess(os.Getpid())
		if err := errors.Join(os.WriteFile(path, []byte("title: new\ntimeout: 2s\nlisten: file"), 0o600), self.Signal(syscall.SIGHUP)); err != nil {
			return err
		}
		reloaded = <-results
		return nil
	}, "serve", "--config", path, "--listen", "flag")
	if reloaded != "new 2s flag []" || o.settings.Title != "old" {
		t.Errorf("reloaded %q, beside %+v", reloaded, o)
	}
}
