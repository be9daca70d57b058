package federation

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/netguard"
	"github.com/lexfed/lexfed/ranking"
)

// A Config says who is in a federation, and how patient it is. Zero values mean the defaults.
type Config struct {
	Endpoints []string
	Registry  string // the address of a centre registry, or "clarin"
	Overrides []Override
	PublicURL string
	Login     *Login          // nil if nobody can log in
	Private   netguard.Ranges // the private addresses that a registry or a redirect may lead to

	Weights     map[string]float64 // for the ranking: by resource ID, PID, endpoint or institution
	Concordance *ranking.Concordance

	Timeout     time.Duration // for a whole search
	ScanTimeout time.Duration // for describing one endpoint
	Rescan      time.Duration
	Concurrency int // requests to one endpoint at a time

	CacheTTL  time.Duration // no cache if zero
	CacheSize int           // in bytes
	Shared    kv.Store      // a second cache, of all replicas; nil if there is none
	StateDir  string        // descriptions are kept here across restarts, if it is set

	Log *slog.Logger
}

// An Override is the operator's word on one endpoint, however that joined.
type Override struct {
	URL         string `yaml:"url"`
	Off         bool   `yaml:"off"`
	Concurrency int    `yaml:"concurrency"`
	Institution string `yaml:"institution"`
	Suggest     bool   `yaml:"suggest"` // it may be asked on every keystroke
}

// ErrConfig is the cause when a configuration is faulty.
var ErrConfig = errors.New("is not an http or https URL; write it as in http://localhost:8081/")

func (c *Config) check() error {
	addresses := slices.Clone(c.Endpoints)
	for _, o := range c.Overrides {
		addresses = append(addresses, o.URL)
	}
	if c.Registry != "" {
		addresses = append(addresses, c.Registry)
	}
	for _, address := range addresses {
		if netguard.ParseHTTP(address) == nil {
			return fmt.Errorf("%q %w", address, ErrConfig)
		}
	}
	return nil
}
