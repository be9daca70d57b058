// Package cli runs the programs' command lines. Every flag can also be set in a configuration
// file or the environment, and all programs use the same exit statuses.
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
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"github.com/lexfed/lexfed/internal/web/caller"
	"github.com/lexfed/lexfed/lexcql"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// Globals are the flags of every program.
type Globals struct {
	Config    string           `help:"YAML configuration file. Its keys are the flag names without the leading dashes." placeholder:"FILE"`
	LogLevel  slog.Level       `help:"Lowest level of the messages to log: debug, info, warn or error." default:"info"`
	LogFormat string           `help:"Format of the log on standard error: text or json." enum:"text,json" default:"text"`
	Version   kong.VersionFlag `help:"Print the version and exit." env:"-"`
}

func (g *Globals) globals() *Globals { return g }

// A Program is a kong grammar that embeds [Globals].
type Program interface{ globals() *Globals }

// A UsageError is an invalid command line or configuration. It causes exit status 2.
type UsageError struct{ error }

// Usagef returns a [UsageError].
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// QueryError returns a [UsageError] that marks the position, if err is an error in the query.
func QueryError(query string, err error) error {
	if invalid, ok := errors.AsType[*lexcql.Error](err); ok {
		return Usagef("the query is invalid %w\n%s", invalid, invalid.Mark(query))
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
		return exitUsage
	}

	// Heap ballast: with memory-mapped indexes the heap is so small that the garbage collector would
	// run a hundred times a second. The bytes are never touched, so they take no physical memory.
	defer runtime.KeepAlive(make([]byte, 40<<20))

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal terminates the process at once
	command.BindTo(ctx, (*context.Context)(nil))
	reload := Reloader(func() (*invocation, error) { return parse(newZero(program), newZero(settings), options) })
	err = command.Run(program.globals().logger(), settings, reload)
	if err == nil {
		return 0
	}
	fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
	if _, usage := errors.AsType[UsageError](err); usage {
		return exitUsage
	}
	return exitFailure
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

// newZero returns a pointer to a zero value of the type that another points to.
func newZero[T any](pointer T) T { return reflect.New(reflect.TypeOf(pointer).Elem()).Interface().(T) }

// withDefault adds to a flag's help its environment variable, and the default if a placeholder hides it.
func withDefault(v *kong.Value) string {
	help := v.Help
	if v.Default != "" && v.Flag != nil && v.Flag.PlaceHolder != "" {
		help += " Default: " + v.Default + "."
	}
	if len(v.Tag.Envs) > 0 && v.Name != "version" {
		help += " ($" + v.Tag.Envs[0] + ")"
	}
	return help
}

func (g *Globals) logger() *slog.Logger {
	options := &slog.HandlerOptions{Level: g.LogLevel}
	if g.LogFormat == "json" {
		return slog.New(caller.Logged(slog.NewJSONHandler(os.Stderr, options)))
	}
	return slog.New(caller.Logged(slog.NewTextHandler(os.Stderr, options)))
}

// userDir falls back to the temporary directory, since service accounts often have no home directory.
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

// version is set by the linker in a release.
var version string

// Version returns the version of the release or the module that the program was built from.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
