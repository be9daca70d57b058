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
	Query string `arg:"" optional:"" help:"Word, phrase or query to search for. Use - to read a list of words from standard input, one per line."`
	endpointFlags
	Server      string   `help:"URL of a running aggregator to search through, instead of contacting endpoints directly." placeholder:"URL"`
	Token       string   `help:"Token for searching restricted resources through --server. Create it on that aggregator's account page."`
	Type        string   `help:"Query language: lex (LexCQL, for dictionaries), cql (CQL) or fcs (FCS-QL, for corpora)." enum:"lex,cql,fcs" default:"lex"`
	Resource    []string `help:"Search only the resource with this ID or persistent identifier (PID). Repeatable." placeholder:"ID"`
	Exclude     []string `help:"Do not search the resource with this ID or persistent identifier (PID). Repeatable." placeholder:"ID"`
	Institution []string `help:"Search only the resources of this institution. Repeatable." placeholder:"NAME" sep:"none"`
	Lang        string   `help:"Search only this language, given as an ISO 639 code such as deu." placeholder:"CODE"`
	POS         string   `help:"Search only this part of speech, given as a Universal Dependencies tag such as NOUN." placeholder:"TAG" name:"pos"`
	Expand      bool     `help:"Also search a plain word in other spellings and as its base forms. Otherwise it is searched only as typed." default:"true" negatable:""`
	Sort        string   `help:"Sort order of the hits: score, provider or lemma." enum:"score,provider,lemma" default:"score"`
	Limit       int      `help:"Maximum number of records per resource, up to 250. If unset, table and json show 100 per dictionary for one word and otherwise 10, and exports fetch up to 10,000 in total." placeholder:"N"`
	outputFlags
}

type searcher interface {
	Search(context.Context, federation.Query) (*federation.Result, error)
	Collect(ctx context.Context, q federation.Query, limit int) (*federation.Result, error)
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
		return cli.Usagef("no endpoints are configured; use --endpoint, --registry or --server")
	}
	// Scan errors are reported in the result, so they are not logged.
	f, err := c.start(federation.Config{Log: slog.New(slog.DiscardHandler)}, settings)
	if err != nil {
		return err
	}
	defer f.Close()
	err = c.search(ctx, f, texts, list)
	if errors.Is(err, errNoResponse) {
		return cmp.Or(f.RegistryError(), err)
	}
	return err
}

var errNoResponse = errors.New("no resource responded")

func (c *searchCommand) search(ctx context.Context, s searcher, texts []string, list bool) error {
	out := c.output(list)
	out.Lang = c.Lang
	if !list && c.Server != "" {
		out.URL = strings.TrimSuffix(c.Server, "/") + "/search?" + c.query(c.Query).Values().Encode()
	}
	// A single search shows failures beside its hits. In a word list or an export they would be overlooked.
	requireComplete := list || out.exportsAllHits()
	var failures failureLog
	for found := range wordlist.LookUp(ctx, texts, func(ctx context.Context, text string) (*federation.Result, error) {
		if list {
			text = wordlist.Query("", text)
		}
		q := c.query(text)
		q.Retry = requireComplete
		if !q.Retry && c.Server != "" && c.Timeout != federation.DefaultTimeout { // otherwise the server's own applies
			q.Wait = new(min(max(c.Timeout, 0), federation.MaxWait))
		}
		if c.Limit == 0 && out.exportsAllHits() {
			return s.Collect(ctx, q, federation.MaxCollected)
		}
		return s.Search(ctx, q)
	}) {
		if invalid, ok := errors.AsType[*message.ParameterError](found.Err); ok {
			return cli.Usagef("--%w", invalid)
		}
		if found.Err != nil && failures.searches == 0 {
			return cli.QueryError(found.Word, found.Err)
		}
		if found.Err != nil { // the earlier words of the list are not lost
			found.Result = failedSearch(found.Word, c.Server, found.Err)
			found.Err = nil
		}
		if err := out.add(found); err != nil {
			return err
		}
		failures.add(found.Word, found.Result)
	}
	if err := cmp.Or(ctx.Err(), out.close()); err != nil {
		return err
	}
	if requireComplete && failures.incomplete > 0 {
		return failures.report(os.Stderr)
	}
	if !failures.answered {
		return errNoResponse
	}
	return nil
}

func (c *searchCommand) query(text string) federation.Query {
	return federation.Query{Text: text, Type: sru.QueryType(c.Type), Resources: c.Resource, Exclude: c.Exclude, Institutions: c.Institution,
		Lang: c.Lang, POS: c.POS, Sort: federation.Order(c.Sort), Limit: c.Limit, AsTyped: !c.Expand}
}

// texts returns the query, or else the words on standard input.
func (c *searchCommand) texts() (texts []string, list bool, err error) {
	if c.Query != "" && c.Query != "-" {
		return []string{c.Query}, false, nil
	}
	var data []byte
	if c.Query == "-" || !term.IsTerminal(int(os.Stdin.Fd())) {
		data, err = io.ReadAll(os.Stdin)
		if err != nil {
			return nil, true, fmt.Errorf("reading the words: %w", err)
		}
	}
	texts = wordlist.Parse(data)
	if texts == nil {
		err = cli.Usagef("nothing to search for; pass a query as an argument, or words on standard input")
	}
	return texts, true, err
}
