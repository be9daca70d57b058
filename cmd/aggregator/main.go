// Command aggregator searches many dictionaries and corpora at once: in a portal, through an API,
// and on the command line.
package main

import (
	"os"

	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/federation"
)

const description = `Searches many institutions' dictionaries and corpora at once.

Examples:

	aggregator demo
	aggregator serve --endpoint http://localhost:8081/ --endpoint http://localhost:8082/
	aggregator search 'lemma = "*ness" AND pos = NOUN' --server http://localhost:8080/`

type program struct {
	cli.Globals
	Demo   demoCommand   `cmd:"" help:"Start sample endpoints and the portal over them. Needs no network."`
	Serve  serveCommand  `cmd:"" help:"Serve the portal, the API, and the federation as an endpoint."`
	Search searchCommand `cmd:"" help:"Search from the command line."`
}

// settings are the part of the configuration file that no flag can set.
type settings struct {
	Overrides []federation.Override `yaml:"overrides"`
	Weights   map[string]float64    `yaml:"weights"`
}

func main() { os.Exit(cli.Main("aggregator", description, new(program), new(settings))) }
