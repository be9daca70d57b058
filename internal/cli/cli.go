// Package cli is what the programs share on the command line: every flag can also come from a
// configuration file or the environment, and faults end in the same exit statuses.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"github.com/lexfed/lexfed/internal/web/caller"
	"github.com/lexfed/lexfed/lexcql"
)

// The exit statuses.
const (
	failed     = 1
	wrongUsage = 2
)

// Globals are the flags of every program.
type Globals struct {
	Config    string           `help:"Read settings from a YAML file, whose keys are the flags' names." placeholder:"FILE"`
	LogLevel  slog.Level       `help:"Log this much: debug, info, warn or error." default:"info"`
	LogFormat string           `help:"Log as text or json." enum:"text,json" default:"text"`
	Version   kong.VersionFlag `help:"Print the version." env:"-"`
}

func (g *Globals) globals() *Globals { return g }

// A Program is a kong grammar that embeds [Globals].
type Program interface{ globals() *Globals }

// A UsageError is a fault in how a program was called.
type UsageError struct{ error }

// Usagef returns a [UsageError].
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// QueryError returns a [UsageError] that points at the place, if err is a fault in the query.
func QueryError(query string, err error) error {
	if fault, ok := errors.AsType[*lexcql.Error](err); ok {
		return Usagef("the query is faulty %w\n%s", fault, fault.Mark(query))
	}
	return err
}

// Main runs the command that the arguments name, and returns the exit status. Its Run method may
// take a context that ends on SIGINT and SIGTERM, and a logger. The keys of the configuration
// file that are not flags go to settings, a pointer to a struct, which Run may take too.
func Main(name, description string, program Program, settings any, options ...kong.Option) int {
	options = append(options, kong.Name(name), kong.Description(description), kong.DefaultEnvars("LEXFED"), kong.ValueFormatter(withDefault),
		kong.ConfigureHelp(kong.HelpOptions{NoExpandSubcommands: true}),
		kong.Vars{"version": name + " " + Version(), "cache": userDir(os.UserCacheDir), "state": userDir(os.UserConfigDir)})
	command, err := parse(program, settings, options)
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\nRun \"%s --help\" for usage.\n", name, err, name)
		return wrongUsage
	}

	// With its indexes mapped, a server has almost no heap, and would collect it a hundred times a
	// second. These bytes, which are never touched, take address space but no memory.
	defer runtime.KeepAlive(make([]byte, 40<<20))

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal kills
	command.BindTo(ctx, (*context.Context)(nil))
	reload := Reloader(func() (*invocation, error) { return parse(anew(program), anew(settings), options) })
	if err = command.Run(program.globals().logger(), settings, reload); err == nil {
		return 0
	}
	fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
	if _, usage := errors.AsType[UsageError](err); usage {
		return wrongUsage
	}
	return failed
}

// An invocation is a program with its flags and settings filled in.
type invocation struct {
	*kong.Context
	program  Program
	settings any
}

func parse(program Program, settings any, options []kong.Option) (*invocation, error) {
	config := &configFile{settings: settings}
	command, err := kong.Must(program, append(slices.Clip(options), kong.Resolvers(config))...).Parse(os.Args[1:])
	if err != nil {
		return nil, cmp.Or(config.err, err)
	}
	return &invocation{command, program, settings}, nil
}

// anew returns a pointer to a zero value of the type that another points to.
func anew[T any](pointer T) T { return reflect.New(reflect.TypeOf(pointer).Elem()).Interface().(T) }

// withDefault shows in a flag's help the default that its placeholder hides.
func withDefault(v *kong.Value) string {
	help := strings.TrimSuffix(v.Help, ".")
	if v.Default != "" && v.Flag != nil && v.Flag.PlaceHolder != "" {
		help += "; " + v.Default + " by default"
	}
	if len(v.Tag.Envs) > 0 && v.Name != "version" {
		help += " ($" + v.Tag.Envs[0] + ")"
	}
	return help + "."
}

func (g *Globals) logger() *slog.Logger {
	options := &slog.HandlerOptions{Level: g.LogLevel}
	if g.LogFormat == "json" {
		return slog.New(caller.Logged(slog.NewJSONHandler(os.Stderr, options)))
	}
	return slog.New(caller.Logged(slog.NewTextHandler(os.Stderr, options)))
}

// userDir falls back on the temporary folder for a user who has no home, as services often have not.
func userDir(base func() (string, error)) string {
	dir, err := base()
	if err != nil {
		return filepath.Join(os.TempDir(), fmt.Sprint("lexfed-", os.Getuid()))
	}
	return filepath.Join(dir, "lexfed")
}

// Width returns the number of columns of the terminal on standard output, or 0 if there is none.
func Width() int {
	width, _, _ := term.GetSize(int(os.Stdout.Fd()))
	return max(width, 0)
}
