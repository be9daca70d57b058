package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"time"

	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/sru"
)

// Options are the settings of a resource that affect its backend.
type Options struct {
	Lang          string // for entries that do not declare one
	IgnoreAccents bool
	Spelling      map[string]string // must equal the rules that queries are compiled with
}

// Validate returns an error if the options are invalid.
func (o Options) Validate() error {
	if o.Lang != "" && langcode.Tag(o.Lang) == "" {
		return fmt.Errorf("lang: %q is not a language; use an ISO 639 code such as deu", o.Lang)
	}
	return nil
}

// Limits bound the work for one query. Zero means the default.
type Limits struct {
	MaxCandidates int           `yaml:"max-candidates"` // Maximum number of candidate values to examine for one search term. Default: 250,000, or 2,000 for `http`.
	Timeout       time.Duration `yaml:"timeout"`        // Time limit for a search, and for each page of results. Default: `20s`.
}

// Validate returns an error if the limits are invalid.
func (l Limits) Validate() error {
	if l.MaxCandidates < 0 || l.Timeout < 0 {
		return errors.New("max-candidates and timeout cannot be negative; remove them to use the defaults")
	}
	return nil
}

// WithDefaults replaces zero values with the defaults.
func (l Limits) WithDefaults(candidates int) Limits {
	return Limits{cmp.Or(l.MaxCandidates, candidates), cmp.Or(l.Timeout, 20*time.Second)}
}

// TooMany returns the diagnostic for a query that has more candidates than the limit.
func TooMany(limit int) error {
	return &sru.Diagnostic{Code: sru.TooManyHits, Message: fmt.Sprintf(
		"this resource examines at most %d candidates for a search term; enter more letters, or add a headword with AND", limit)}
}

// Diagnose wraps a store's error in a diagnostic. The cause remains available to the operator's log,
// but is not sent to the client.
func Diagnose(ctx context.Context, err error) error {
	if _, ok := errors.AsType[*sru.Diagnostic](err); ok || errors.Is(ctx.Err(), context.Canceled) {
		return err
	}
	message := "the backend of this resource did not respond correctly; try again later"
	if ctx.Err() != nil {
		message = "the backend of this resource timed out; try again later, or use a more specific query"
	}
	return fmt.Errorf("%w: %w", &sru.Diagnostic{Code: sru.Unavailable, Message: message}, err)
}

var variable = regexp.MustCompile(`\$\{(\w+)\}`)

// ExpandEnv replaces each ${NAME} with that environment variable. The value is passed through escape,
// unless escape is nil or the variable is the entire text.
func ExpandEnv(text string, escape func(string) string) (expanded string, err error) {
	expanded = variable.ReplaceAllStringFunc(text, func(match string) string {
		name := match[2 : len(match)-1]
		value, ok := os.LookupEnv(name)
		if !ok {
			err = fmt.Errorf("the environment variable %s is not set", name)
		}
		if escape == nil || match == text {
			return value
		}
		return escape(value)
	})
	return expanded, err
}
