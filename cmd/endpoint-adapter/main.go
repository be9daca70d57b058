// Command endpoint-adapter serves dictionaries and corpora as an SRU and FCS endpoint.
package main

import (
	"os"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/cli"
)

const description = `Serves existing dictionaries and corpora as an endpoint for SRU and CLARIN Federated Content Search (FCS).

Examples:

	endpoint-adapter inspect dictionary.tei
	endpoint-adapter serve dictionary.tei
	endpoint-adapter init dictionary.tei > adapter.yaml
	endpoint-adapter dump words.csv --query 'pos = NOUN'
	endpoint-adapter check http://localhost:8081/`

type program struct {
	cli.Globals
	Serve   serveCommand   `cmd:"" help:"Run an endpoint that serves each path, and each resource in the configuration file."`
	Dump    dumpCommand    `cmd:"" help:"Print the entries of a dictionary, or the sentences of a corpus, as JSON Lines."`
	Inspect inspectCommand `cmd:"" help:"Show a resource's detected format, fields and sample entries, and which data is skipped."`
	Init    initCommand    `cmd:"" help:"Print a commented configuration file for the given dictionaries and corpora."`
	Check   checkCommand   `cmd:"" help:"Test an FCS endpoint for protocol conformance. Exits with status 1 if it fails."`
}

var _ cli.PathResolver = (*adapter.Config)(nil)

func main() { os.Exit(cli.Main("endpoint-adapter", description, new(program), new(adapter.Config))) }
