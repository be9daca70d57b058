// Command catalog harvests descriptions of language resources, harmonises and exports them.
package main

import (
	"os"

	"github.com/lexfed/lexfed/internal/cli"
)

const description = `Keeps a catalogue of language resources, which "aggregator serve --catalog" shows.

Examples:

	catalog harvest https://archive.example.org/oai --db catalog.db
	catalog harvest records/ --db catalog.db --source ours --schemas profiles/
	catalog links --db catalog.db
	catalog export --db catalog.db --format ttl > catalog.ttl
	echo Niederländisch | catalog normalise language`

type program struct {
	cli.Globals
	Harvest   harvestCommand   `cmd:"" help:"Bring the catalogue up to date with repositories, sites, endpoints and files."`
	Sources   sourcesCommand   `cmd:"" help:"List what has been harvested."`
	Remove    removeCommand    `cmd:"" help:"Remove a source's records."`
	Links     linksCommand     `cmd:"" help:"Check the records' links, which contacts every host that they name."`
	Export    exportCommand    `cmd:"" help:"Print the catalogue as JSON Lines or as DCAT."`
	Curate    curateCommand    `cmd:"" help:"Score CMDI profiles and records, and say how to mend them."`
	ISLRN     islrnCommand     `cmd:"" name:"islrn" help:"Look after the registry of identifiers."`
	Normalise normaliseCommand `cmd:"" help:"Harmonise labels, one on each line of standard input."`
}

type dbFlag struct {
	DB string `help:"The catalogue: a SQLite file or a postgres:// URL." required:"" placeholder:"DSN"`
}

func main() { os.Exit(cli.Main("catalog", description, new(program), new(struct{}))) }
