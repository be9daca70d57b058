package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/wordlist"
	"github.com/lexfed/lexfed/sru"
)

type searchCommand struct {
	Query string `arg:"" optional:"" help:"A word, a phrase or a query; or - for a list of words on standard input."`
	memberFlags
	Server      string   `help:"Ask a running aggregator instead of endpoints." placeholder:"URL"`
	Token       string   `help:"A token from that aggregator's account page, for restricted resources."`
	Type        string   `help:"The query language: lex, cql or fcs." enum:"lex,cql,fcs" default:"lex"`
	Resource    []string `help:"Search only this resource, by id or PID; repeatable." placeholder:"ID"`
	Exclude     []string `help:"Leave out this resource; repeatable." placeholder:"ID"`
	Institution []string `help:"Search only this institution's resources; repeatable." placeholder:"NAME" sep:"none"`
	Lang        string   `help:"Search only this language." placeholder:"CODE"`
	POS         string   `help:"Search only this part of speech." placeholder:"TAG" name:"pos"`
	Sort        string   `help:"Order by score, provider or lemma." enum:"score,provider,lemma" default:"score"`
	Limit       int      `help:"Records per resource, up to 250. Without it, a table and json have 10, and other formats page through up to 10,000 in all." placeholder:"N"`
	outputFlags
}

type searcher interface {
	Search(context.Context, federation.Query) (*federation.Result, error)
	Collect(ctx context.Context, q federation.Query, most int) (*federation.Result, error)
}

func (c *searchCommand) Help() string {
	return `Examples:

	aggregator search dog --endpoint http://localhost:8081/
	aggregator search '[lemma = "dog"] [pos = "VERB"]' --type fcs --server http://localhost:8080/
	aggregator search 'lemma = "*ness"' --format csv --server http://localhost:8080/ > ness.csv
	aggregator search - --format json --server http://localhost:8080/ < words.txt`
}

func (c *searchCommand) Run(ctx context.Context, settings *settings) error {
	texts, list, err := c.texts()
	if err != nil {
		return err
	}
	var s searcher = api.Client{URL: c.Server, Token: c.Token}
	registryError := func() error { return nil }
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
		s, registryError = f, f.RegistryError
	}
	out, answered := c.output(list), false
	out.Lang = c.Lang
	if !list && c.Server != "" {
		out.URL = strings.TrimSuffix(c.Server, "/") + "/search?" + c.query(c.Query).Values().Encode()
	}
	for found := range wordlist.LookUp(ctx, texts, func(ctx context.Context, text string) (*federation.Result, error) {
		if list {
			text = wordlist.Query("", text)
		}
		if c.Limit == 0 && out.wantsAll() {
			return s.Collect(ctx, c.query(text), federation.MaxCollected)
		}
		return s.Search(ctx, c.query(text))
	}) {
		if fault, ok := errors.AsType[*federation.ParameterError](found.Err); ok {
			return cli.Usagef("--%w", fault)
		} else if found.Err != nil {
			return cli.QueryError(found.Word, found.Err)
		}
		if err := out.add(found); err != nil {
			return err
		}
		answered = answered || slices.ContainsFunc(found.Result.Resources, func(a federation.Answer) bool { return a.Answered() })
	}
	if err := cmp.Or(ctx.Err(), out.close()); err != nil || answered {
		return err
	}
	return cmp.Or(registryError(), errors.New("no resource has answered"))
}

func (c *searchCommand) query(text string) federation.Query {
	return federation.Query{Text: text, Type: sru.QueryType(c.Type), Resources: c.Resource, Exclude: c.Exclude, Institutions: c.Institution,
		Lang: c.Lang, POS: c.POS, Sort: federation.Order(c.Sort), Limit: c.Limit}
}

// texts returns the query, or else the words on standard input.
func (c *searchCommand) texts() (texts []string, list bool, err error) {
	if c.Query != "" && c.Query != "-" {
		return []string{c.Query}, false, nil
	}
	var data []byte
	if c.Query == "-" || !term.IsTerminal(int(os.Stdin.Fd())) {
		if data, err = io.ReadAll(os.Stdin); err != nil {
			return nil, true, fmt.Errorf("reading the words: %w", err)
		}
	}
	if texts = wordlist.Parse(data); texts == nil {
		err = cli.Usagef("there is nothing to search for; give a query, or words on standard input")
	}
	return texts, true, err
}
