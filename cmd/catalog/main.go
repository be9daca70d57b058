// Command catalog harvests descriptions of language resources, harmonises and exports them.
package main

import (
	"os"

	"github.com/lexfed/lexfed/internal/cli"
)

const description = `Maintains a catalogue of metadata about language resources. "aggregator serve --catalog" publishes it.

Examples:

	catalog harvest https://archive.example.org/oai --db catalog.db
	catalog harvest records/ --db catalog.db --source ours --schemas profiles/
	catalog links --db catalog.db
	catalog export --db catalog.db --format ttl > catalog.ttl
	echo Niederländisch | catalog normalise language`

type program struct {
	cli.Globals
	Harvest   harvestCommand   `cmd:"" help:"Import or update metadata records from OAI-PMH repositories, CKAN sites, FCS endpoints and files."`
	Sources   sourcesCommand   `cmd:"" help:"List the harvested sources, with their record counts and last harvest times."`
	Remove    removeCommand    `cmd:"" help:"Remove all records of a harvested source."`
	Links     linksCommand     `cmd:"" help:"Check the links in the catalogue's records. This contacts every host that they point to."`
	Export    exportCommand    `cmd:"" help:"Write the catalogue to standard output as JSON Lines or DCAT."`
	Curate    curateCommand    `cmd:"" help:"Score the quality of CMDI records and profiles, and report how to fix their problems."`
	ISLRN     islrnCommand     `cmd:"" name:"islrn" help:"Manage the ISLRN registry, which issues International Standard Language Resource Numbers."`
	Normalise normaliseCommand `cmd:"" help:"Convert metadata labels on standard input, such as language names, to harmonised values."`
}

type dbFlag struct {
	DB string `help:"Catalogue database: a SQLite file or a postgres:// URL." required:"" placeholder:"DSN"`
}

type formatFlag struct {
	Format string `help:"Output format: text or json." enum:"text,json" default:"text"`
}

func main() { os.Exit(cli.Main("catalog", description, new(program), new(struct{}))) }
