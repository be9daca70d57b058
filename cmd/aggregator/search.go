package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/wordlist"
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
	aggregator search - --format json --server http://localhost:8080/ < words.txt

A word list or an export waits for slow endpoints, up to --request-timeout for each request, and
retries during a short outage. If something still fails, it is listed on standard error, and the
exit status is 1.`
}

func (c *searchCommand) Run(ctx context.Context, settings *settings) error {
	texts, list, err := c.texts()
	if err != nil {
		return err
	}
	if c.Server != "" {
		return c.search(ctx, &api.Client{URL: c.Server, Token: c.Token}, texts, list)
	}
	if len(c.Endpoint) == 0 && c.Registry == "" {
		return cli.Usagef("no endpoints are configured; give --endpoint, --registry or --server")
	}
	// What a scan would log is in the result.
	f, err := c.start(federation.Config{Log: slog.New(slog.DiscardHandler)}, settings)
	if err != nil {
		return err
	}
	defer f.Close()
	err = c.search(ctx, f, texts, list)
	if errors.Is(err, errNoAnswer) {
		return cmp.Or(f.RegistryError(), err)
	}
	return err
}

var errNoAnswer = errors.New("no resource has answered")

func (c *searchCommand) search(ctx context.Context, s searcher, texts []string, list bool) error {
	out := c.output(list)
	out.Lang = c.Lang
	if !list && c.Server != "" {
		out.URL = strings.TrimSuffix(c.Server, "/") + "/search?" + c.query(c.Query).Values().Encode()
	}
	// One look-up shows what has failed beside its hits. A list or a file is not read line by line.
	requireComplete := list || out.wantsAll()
	var tally tally
	for found := range wordlist.LookUp(ctx, texts, func(ctx context.Context, text string) (*federation.Result, error) {
		if list {
			text = wordlist.Query("", text)
		}
		q := c.query(text)
		q.Retry = requireComplete
		if !q.Retry && c.Server != "" && c.Timeout != federation.DefaultTimeout { // otherwise the server's own applies
			q.Wait = new(min(max(c.Timeout, 0), federation.MaxWait))
		}
		if c.Limit == 0 && out.wantsAll() {
			return s.Collect(ctx, q, federation.MaxCollected)
		}
		return s.Search(ctx, q)
	}) {
		if fault, ok := errors.AsType[*message.ParameterError](found.Err); ok {
			return cli.Usagef("--%w", fault)
		}
		if found.Err != nil && tally.searches == 0 {
			return cli.QueryError(found.Word, found.Err)
		}
		if found.Err != nil { // the earlier words of the list are not lost
			found.Result, found.Err = failedSearch(found.Word, c.Server, found.Err), nil
		}
		if err := out.add(found); err != nil {
			return err
		}
		tally.add(found.Word, found.Result)
	}
	if err := cmp.Or(ctx.Err(), out.close()); err != nil {
		return err
	}
	if requireComplete && tally.incomplete > 0 {
		return tally.report(os.Stderr)
	}
	if !tally.answered {
		return errNoAnswer
	}
	return nil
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
