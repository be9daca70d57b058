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

const description = `Searches many institutions' dictionaries and corpora at once.

Examples:

	aggregator demo
	aggregator serve --endpoint http://localhost:8081/ --endpoint http://localhost:8082/
	aggregator search 'lemma = "*ness" AND pos = NOUN' --server http://localhost:8080/
	aggregator search - --format xlsx --server http://localhost:8080/ < words.txt > words.xlsx`

type program struct {
	cli.Globals
	Demo      demoCommand   `cmd:"" help:"Start sample endpoints and the portal over them. Needs no network."`
	Serve     serveCommand  `cmd:"" help:"Serve the portal, the API, and the federation as an endpoint."`
	Search    searchCommand `cmd:"" help:"Search from the command line."`
	RotateKey rotateCommand `cmd:"" help:"Make a new key for logins and tokens, which is used from the next start or reload."`
}

// settings are the part of the configuration file that no flag can set.
type settings struct {
	Overrides []federation.Override `yaml:"overrides"`
	Weights   map[string]float64    `yaml:"weights"`
	Operator  ui.Operator           `yaml:"operator"`
}

// Locate takes the logo's path to start at the folder of the configuration file.
func (s *settings) Locate(dir string) {
	if logo := s.Operator.Logo; logo != "" && !filepath.IsAbs(logo) {
		s.Operator.Logo = filepath.Join(dir, logo)
	}
}

var vars = kong.Vars{"formats": "table, json, " + strings.Join(export.Names(), ", ")}

func main() { os.Exit(cli.Main("aggregator", description, new(program), new(settings), vars)) }
