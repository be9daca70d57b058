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

// Options are the settings of a resource that bear on its backend.
type Options struct {
	Lang          string // of entries that do not mark their own
	IgnoreAccents bool
	Spelling      map[string]string // the same that its queries are compiled with
}

// Check returns an error if the options are faulty.
func (o Options) Check() error {
	if o.Lang != "" && langcode.Tag(o.Lang) == "" {
		return fmt.Errorf("lang: %q is not a language; give an ISO 639 code such as deu", o.Lang)
	}
	return nil
}

// Limits bound the work for one query. Zero stands for the default.
type Limits struct {
	MaxCandidates int           `yaml:"max-candidates"` // Maximum number of candidate values to examine for one search term. Default: 250,000, or 2,000 for `http`.
	Timeout       time.Duration `yaml:"timeout"`        // Time limit for a search, and for each page of results. Default: `20s`.
}

// Check returns an error if the limits are faulty.
func (l Limits) Check() error {
	if l.MaxCandidates < 0 || l.Timeout < 0 {
		return errors.New("max-candidates and timeout cannot be negative; leave them out for the defaults")
	}
	return nil
}

// Or fills in the defaults.
func (l Limits) Or(candidates int) Limits {
	return Limits{cmp.Or(l.MaxCandidates, candidates), cmp.Or(l.Timeout, 20*time.Second)}
}

// TooMany returns the diagnostic for a query that has more candidates than the limit.
func TooMany(limit int) error {
	return &sru.Diagnostic{Code: sru.TooManyHits, Message: fmt.Sprintf(
		"this resource examines at most %d candidates for a search term; give more letters, or add a headword with AND", limit)}
}

// Diagnose makes a diagnostic of a store's failure. The cause stays in the error for the operator,
// and is no part of what a client is told.
func Diagnose(ctx context.Context, err error) error {
	if _, ok := errors.AsType[*sru.Diagnostic](err); ok || errors.Is(ctx.Err(), context.Canceled) {
		return err
	}
	message := "the source of this resource does not answer properly; try again later"
	if ctx.Err() != nil {
		message = "the source of this resource took too long; try again later, or narrow the query"
	}
	return fmt.Errorf("%w: %w", &sru.Diagnostic{Code: sru.Unavailable, Message: message}, err)
}

var variable = regexp.MustCompile(`\$\{(\w+)\}`)

// Expand replaces each ${NAME} by that variable of the environment. Where text is more than the
// variable, the value passes through escape, unless that is nil.
func Expand(text string, escape func(string) string) (expanded string, err error) {
	expanded = variable.ReplaceAllStringFunc(text, func(match string) string {
		name := match[2 : len(match)-1]
		value, ok := os.LookupEnv(name)
		if !ok {
			err = fmt.Errorf("the environment has no variable %s; set it", name)
		}
		if escape == nil || match == text {
			return value
		}
		return escape(value)
	})
	return expanded, err
}
