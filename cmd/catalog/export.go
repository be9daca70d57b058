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
	Format string `help:"Print jsonl, with a line for each record; or DCAT as ttl, nt or jsonld." enum:"jsonl,ttl,nt,jsonld" default:"jsonl"`
	Base   string `help:"Put this before a record's key to make its IRI, as the portal does with its address." default:"urn:lexfed:record:" placeholder:"IRI"`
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
