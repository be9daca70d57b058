package main

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"os"
	"slices"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

type searchCommand struct {
	Query string `arg:"" help:"A word, a phrase or a query."`
	memberFlags
	Server      string   `help:"Ask a running aggregator instead of endpoints." placeholder:"URL"`
	Type        string   `help:"The query language: lex, cql or fcs." enum:"lex,cql,fcs" default:"lex"`
	Format      string   `help:"Print a table, or json." enum:"table,json" default:"table"`
	Resource    []string `help:"Search only this resource, by id or PID; repeatable." placeholder:"ID"`
	Exclude     []string `help:"Leave out this resource; repeatable." placeholder:"ID"`
	Institution []string `help:"Search only this institution's resources; repeatable." placeholder:"NAME" sep:"none"`
	Lang        string   `help:"Search only this language." placeholder:"CODE"`
	Sort        string   `help:"Order by score, provider or lemma." enum:"score,provider,lemma" default:"score"`
	Limit       int      `help:"Records per resource, up to 250." default:"10"`
}

type searcher interface {
	Search(context.Context, federation.Query) (*federation.Result, error)
}

func (c *searchCommand) Run(ctx context.Context, settings *settings) error {
	var s searcher = api.Client{URL: c.Server}
	if c.Server == "" {
		if len(c.Endpoint) == 0 && c.Registry == "" {
			return cli.Usagef("there is nobody to ask; give --endpoint, --registry or --server")
		}
		// What a scan would log is in the result.
		f, err := c.start(federation.Config{Log: slog.New(slog.DiscardHandler)}, settings)
		if err != nil {
			return err
		}
		defer f.Close()
		s = f
	}
	result, err := s.Search(ctx, federation.Query{Text: c.Query, Type: sru.QueryType(c.Type),
		Resources: c.Resource, Exclude: c.Exclude, Institutions: c.Institution, Lang: c.Lang, Sort: federation.Order(c.Sort), Limit: c.Limit})
	if fault, ok := errors.AsType[*federation.ParameterError](err); ok {
		return cli.Usagef("--%w", fault)
	} else if err != nil {
		return cli.QueryError(c.Query, err)
	}
	if c.Format == "json" {
		out := json.NewEncoder(os.Stdout)
		out.SetEscapeHTML(false)
		err = out.Encode(result)
	} else {
		err = export.Table(os.Stdout, result, cli.Width())
	}
	if err == nil && !slices.ContainsFunc(result.Resources, answered) {
		return errors.New("no resource has answered")
	}
	return err
}

func answered(a federation.Answer) bool {
	return a.Status != federation.Failed && a.Status != federation.Timeout
}
