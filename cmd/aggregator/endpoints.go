package main

import (
	"errors"
	"os"
	"time"

	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/hunspell"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/ranking"
)

type endpointFlags struct {
	Endpoint []string      `help:"URL of an SRU or FCS endpoint to search. Repeatable." placeholder:"URL"`
	Registry string        `help:"Endpoint registry whose endpoints are all searched: clarin for the CLARIN Centre Registry, or the URL of a compatible one." placeholder:"clarin|URL"`
	Timeout  time.Duration `help:"How long a search waits for endpoints before it returns. Requests in progress continue, and their responses are cached." default:"10s"`
	SenseMap []string      `help:"File with equivalent sense IDs on each line, used to link senses across resources. Repeatable." placeholder:"FILE"`
	Hunspell string        `help:"Directory of Hunspell dictionaries, from which the base forms of plain words are derived. Default: the system directories, such as /usr/share/hunspell." placeholder:"DIR"`

	RequestTimeout time.Duration    `help:"Time limit for one request to an endpoint, from when it is sent. Default: 30s, or --timeout if that is longer." placeholder:"DURATION"`
	Concurrency    int              `help:"Maximum number of concurrent requests to one endpoint. If unset or 0, the limit starts at 4 and adapts between 1 and 32." placeholder:"N"`
	AllowPrivate   []netguard.Range `help:"Private IP address or CIDR range that endpoints from the endpoint registry, and redirects, may point to. Repeatable." placeholder:"RANGE"`
}

func (e endpointFlags) start(config federation.Config, s *settings) (*federation.Federation, error) {
	config.Endpoints, config.Registry = e.Endpoint, e.Registry
	config.Timeout, config.RequestTimeout = e.Timeout, e.RequestTimeout
	config.Concurrency = e.Concurrency
	config.Private = e.AllowPrivate
	config.Overrides, config.Weights = s.Overrides, s.Weights
	config.Concordance = new(ranking.Concordance)
	for _, path := range e.SenseMap {
		table, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		if err := errors.Join(config.Concordance.Read(table, path), table.Close()); err != nil {
			return nil, err
		}
	}
	var err error
	config.Hunspell, err = hunspell.NewLibrary(e.Hunspell, config.Log)
	if err != nil {
		return nil, cli.Usagef("--hunspell: %w", err)
	}
	f, err := federation.Start(config)
	if _, invalid := errors.AsType[*federation.ConfigError](err); invalid {
		return nil, cli.Usagef("%w", err)
	}
	return f, err
}
