// Command endpoint-adapter puts an institution's dictionaries on the federation.
package main

import (
	"os"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/cli"
)

const description = `Serves dictionaries and corpora as they are, over SRU and CLARIN's Federated Content Search.

Examples:

	endpoint-adapter inspect dictionary.tei
	endpoint-adapter serve dictionary.tei
	endpoint-adapter init dictionary.tei > adapter.yaml
	endpoint-adapter dump words.csv --query 'pos = NOUN'
	endpoint-adapter check http://localhost:8081/`

type program struct {
	cli.Globals
	Serve   serveCommand   `cmd:"" help:"Serve each PATH as one resource."`
	Dump    dumpCommand    `cmd:"" help:"Print a source's entries or sentences as JSON Lines."`
	Inspect inspectCommand `cmd:"" help:"Show what is understood of a source, and what is left out."`
	Init    initCommand    `cmd:"" help:"Print a commented configuration for some sources."`
	Check   checkCommand   `cmd:"" help:"Test any FCS endpoint."`
}

func main() { os.Exit(cli.Main("endpoint-adapter", description, new(program), new(adapter.Config))) }
