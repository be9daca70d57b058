package federation

import (
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/text/hunspell"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/ranking"
)

// The defaults of [Config.Timeout] and [Config.RequestTimeout].
const (
	DefaultTimeout        = 10 * time.Second
	DefaultRequestTimeout = 30 * time.Second
)

// A Config has the members and timeouts of a federation. Zero values mean the defaults.
type Config struct {
	Endpoints []string
	Registry  string // the URL of an endpoint registry, or "clarin"
	Overrides []Override
	PublicURL string
	Login     *Login          // nil if nobody can log in
	Private   netguard.Ranges // the private addresses that a registry or a redirect may lead to

	Weights     map[string]float64 // for the ranking: by resource ID, PID, endpoint or institution
	Concordance *ranking.Concordance
	Hunspell    *hunspell.Library // for the base forms of plain words; nil if there are no dictionaries

	Timeout        time.Duration // how long a search waits
	RequestTimeout time.Duration // how long a request may take once it is sent; by default no less than Timeout
	ScanTimeout    time.Duration // for describing one endpoint
	Rescan         time.Duration
	Concurrency    int               // a hard limit on the requests to one endpoint at a time; adaptive if zero
	Transport      http.RoundTripper // replaces the network, for tests

	CacheTTL  time.Duration // no cache if zero
	CacheSize int           // in bytes
	Shared    kv.Store      // a second cache, of all replicas; nil if there is none
	StateDir  string        // descriptions are kept here across restarts, if it is set

	Log *slog.Logger
}

// An Override holds the operator's settings for one endpoint.
type Override struct {
	URL         string        `yaml:"url"`         // URL of the endpoint, whether it comes from --endpoint or from the endpoint registry.
	Off         bool          `yaml:"off"`         // Do not scan or search this endpoint.
	Concurrency int           `yaml:"concurrency"` // Maximum number of concurrent requests to this endpoint. Default: --concurrency.
	Timeout     time.Duration `yaml:"timeout"`     // Time limit for one request to this endpoint. Default: --request-timeout.
	Institution string        `yaml:"institution"` // Institution of the resources that declare none. Default: from the endpoint registry.
	Suggest     bool          `yaml:"suggest"`     // Use this endpoint for autocompletion, which may send a request on every keystroke.
}

// A ConfigError is an invalid value in a [Config].
type ConfigError struct{ message string }

func (e *ConfigError) Error() string { return e.message }

func (c *Config) check() error {
	const notNegative = "must not be negative; write it as in 45s"
	if c.RequestTimeout < 0 {
		return &ConfigError{"the request timeout " + notNegative}
	}
	addresses := slices.Clone(c.Endpoints)
	for _, o := range c.Overrides {
		if o.Timeout < 0 {
			return &ConfigError{fmt.Sprintf("overrides: the timeout of %s %s", withoutCredentials(o.URL), notNegative)}
		}
		addresses = append(addresses, o.URL)
	}
	if c.Registry != "" {
		addresses = append(addresses, c.Registry)
	}
	for _, address := range addresses {
		if netguard.ParseHTTP(address) == nil {
			return &ConfigError{fmt.Sprintf("%q is not an http or https URL; write it as in http://localhost:8081/", address)}
		}
	}
	return nil
}
