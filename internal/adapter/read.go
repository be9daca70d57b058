package adapter

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"reflect"

	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/backend/sparql"
	"github.com/lexfed/lexfed/internal/adapter/backend/sqldb"
	"github.com/lexfed/lexfed/internal/adapter/backend/webapi"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/adapter/format"
)

func (c *ResourceConfig) isLive() bool    { return c.SQL != nil || c.SPARQL != nil || c.HTTP != nil }
func (c *ResourceConfig) hasSource() bool { return c.Path != "" || c.isLive() }

// isCorpus decides by content, unless the configuration has keys that apply only to corpora or only to dictionaries.
func (c *ResourceConfig) isCorpus() bool {
	return c.Path != "" && c.Mapping == nil && (!reflect.ValueOf(c.Options).IsZero() || corpus.Recognise(c.Path, c.corpusOptions()))
}

func (c *ResourceConfig) formatOptions() format.Options {
	return format.Options{Lang: c.Lang, Encoding: c.Encoding, Mapping: c.Mapping}
}

func (c *ResourceConfig) corpusOptions() corpus.Options {
	opts := c.Options
	opts.Lang, opts.Encoding = c.Lang, c.Encoding
	return opts
}

func (c *ResourceConfig) openLive(ctx context.Context) (backend.Backend, error) {
	opts := live.Options{Lang: c.Lang, IgnoreAccents: c.IgnoreAccents, Spelling: c.Spelling}
	switch {
	case c.SQL != nil:
		return sqldb.Open(ctx, *c.SQL, opts)
	case c.SPARQL != nil:
		return sparql.Open(ctx, *c.SPARQL, opts)
	}
	return webapi.Open(ctx, *c.HTTP, opts)
}

func (c *ResourceConfig) readEntries(ctx context.Context, visit func(format.Item) error) (string, format.Info, error) {
	if !c.isLive() {
		source, err := format.Open(c.Path, c.formatOptions())
		if err != nil {
			return "", format.Info{}, err
		}
		err = visitAll(ctx, source.Items(), visit)
		return source.Format(), source.Info(), err
	}
	b, err := c.openLive(ctx)
	if err != nil {
		return "", format.Info{}, err
	}
	defer closeBackend(b)
	d, ok := b.(*live.Dictionary)
	if !ok {
		return "", format.Info{}, errors.New("the entries of an HTTP API cannot be listed; use the serve command and try a search")
	}
	return d.Profile().Format, d.Profile().Info, visitAll(ctx, d.Items(ctx), visit)
}

func (c *ResourceConfig) readSentences(ctx context.Context, visit func(*corpus.Sentence) error) (*corpus.Profile, error) {
	source, err := corpus.Open(c.Path, c.corpusOptions())
	if err != nil {
		return nil, err
	}
	if err := visitAll(ctx, source.Sentences(), visit); err != nil {
		return nil, err
	}
	return source.Profile(), nil
}

func visitAll[T any](ctx context.Context, all iter.Seq2[T, error], visit func(T) error) error {
	for item, err := range all {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if err := visit(item); err != nil {
			return err
		}
	}
	return nil
}

func closeBackend(b backend.Backend) {
	if connection, ok := b.(io.Closer); ok {
		connection.Close()
	}
}
