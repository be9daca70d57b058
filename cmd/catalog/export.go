package main

import (
	"context"
	"iter"
	"os"

	"github.com/lexfed/lexfed/internal/catalog/dcat"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

type exportCommand struct {
	dbFlag
	Format string `help:"Output format: jsonl (one JSON object per record), or DCAT as ttl (Turtle), nt (N-Triples) or jsonld (JSON-LD)." enum:"jsonl,ttl,nt,jsonld" default:"jsonl"`
	Base   string `help:"Prefix that is put before a record's key to form its IRI in DCAT, such as https://example.org/catalog/." default:"urn:lexfed:record:" placeholder:"IRI"`
}

func (c *exportCommand) Run(ctx context.Context) error {
	s, err := store.OpenExisting(ctx, c.DB)
	if err != nil {
		return err
	}
	defer s.Close()
	return s.Snapshot(ctx, func(records iter.Seq2[*record.Record, error]) error {
		return dcat.Export(os.Stdout, c.Format, c.Base, records)
	})
}
