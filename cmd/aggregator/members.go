package main

import (
	"errors"
	"os"
	"time"

	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/ranking"
)

// memberFlags say who is asked.
type memberFlags struct {
	Endpoint []string      `help:"An SRU or FCS endpoint to ask; repeatable." placeholder:"URL"`
	Registry string        `help:"Ask all endpoints in a centre registry: clarin, or its URL." placeholder:"clarin|URL"`
	Timeout  time.Duration `help:"How long a search waits for endpoints before it replies. Requests under way go on, and fill the cache." default:"10s"`
	SenseMap []string      `help:"A table with equivalent sense ids on each line; repeatable." placeholder:"FILE"`

	RequestTimeout time.Duration    `help:"How long one request to an endpoint may take once it is sent; by default 30s, or --timeout if that is longer." placeholder:"DURATION"`
	Concurrency    int              `help:"A hard limit on the requests to one endpoint at a time; by default the limit starts at 4, and adapts between 1 and 32." placeholder:"N"`
	AllowPrivate   []netguard.Range `help:"A private address or range to which a registry or a redirect may lead; repeatable." placeholder:"RANGE"`
}

func (m memberFlags) start(config federation.Config, s *settings) (*federation.Federation, error) {
	config.Endpoints, config.Registry, config.Timeout = m.Endpoint, m.Registry, m.Timeout
	config.RequestTimeout = m.RequestTimeout
	config.Concurrency, config.Private = m.Concurrency, m.AllowPrivate
	config.Overrides, config.Weights, config.Concordance = s.Overrides, s.Weights, new(ranking.Concordance)
	for _, path := range m.SenseMap {
		table, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		if err := errors.Join(config.Concordance.Read(table, path), table.Close()); err != nil {
			return nil, err
		}
	}
	f, err := federation.Start(config)
	if _, invalid := errors.AsType[*federation.ConfigError](err); invalid {
		return nil, cli.Usagef("%w", err)
	}
	return f, err
}
