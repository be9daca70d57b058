// Command aggregator searches many dictionaries and corpora at once: in a portal, through an API,
// and on the command line.
package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ui"
)

const description = `Federated search across the dictionaries and corpora of many institutions.

Examples:

	aggregator demo
	aggregator serve --endpoint http://localhost:8081/ --endpoint http://localhost:8082/
	aggregator search 'lemma = "*ness" AND pos = NOUN' --server http://localhost:8080/
	aggregator search - --format xlsx --server http://localhost:8080/ < words.txt > words.xlsx`

type program struct {
	cli.Globals
	Demo      demoCommand   `cmd:"" help:"Run the portal with built-in sample endpoints. Needs no network access."`
	Serve     serveCommand  `cmd:"" help:"Run the web portal, the API and an SRU endpoint that searches all configured endpoints."`
	Search    searchCommand `cmd:"" help:"Search endpoints, or a running aggregator, from the command line."`
	RotateKey rotateCommand `cmd:"" help:"Create a new key for SAML login and access tokens. It is used after the next restart or reload."`
}

// settings are the part of the configuration file that no flag can set.
type settings struct {
	Overrides []federation.Override `yaml:"overrides"` // Settings for individual endpoints.
	Weights   map[string]float64    `yaml:"weights"`   // Factors for the ranking score, by resource ID, PID, endpoint URL or institution name. An unlisted resource has the weight 1.
	Operator  ui.Operator           `yaml:"operator"`  // The organisation that runs the portal.
}

var _ cli.PathResolver = (*settings)(nil)

// ResolvePaths resolves a relative logo path against the directory of the configuration file.
func (s *settings) ResolvePaths(dir string) {
	if logo := s.Operator.Logo; logo != "" && !filepath.IsAbs(logo) {
		s.Operator.Logo = filepath.Join(dir, logo)
	}
}

var vars = kong.Vars{"formats": "table, json, " + strings.Join(export.Names(), ", ")}

func main() { os.Exit(cli.Main("aggregator", description, new(program), new(settings), vars)) }
