package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/federation"
)

type entry struct{ lemma, pos, definition string }

func readEntries(path string) (entries []entry, err error) {
	source, err := format.Open(path, format.Options{})
	if err != nil {
		return nil, err
	}
	for item, err := range source.Items() {
		if err != nil {
			return nil, err
		}
		var definitions []string
		for _, v := range item.Entry.Fields[dataview.Definition] {
			definitions = append(definitions, v.Text)
		}
		entries = append(entries, entry{item.Entry.Headword().Text, item.Entry.Fields[dataview.POS][0].Text, strings.Join(definitions, "; ")})
	}
	return entries, nil
}

// distribute assigns each entry to the nth table with a probability proportional to 1/n.
func distribute(entries []entry, random *rand.Rand) [][][]string {
	tables := make([][][]string, providers)
	shares := []float64{0}
	for n := range providers {
		tables[n] = [][]string{{"entryId", "lemma", "pos", "definition"}}
		shares = append(shares, shares[n]+1/float64(n+1))
	}
	for id, e := range entries {
		n, _ := slices.BinarySearch(shares[1:], random.Float64()*shares[providers])
		tables[n] = append(tables[n], []string{fmt.Sprint(id), e.lemma, e.pos, e.definition})
	}
	return tables
}

func startFederation(dir string, entries []entry, random *rand.Rand) (*federation.Federation, error) {
	quiet := slog.New(slog.DiscardHandler)
	config := federation.Config{Log: quiet}
	for n, rows := range distribute(entries, random) {
		var table strings.Builder
		path := filepath.Join(dir, fmt.Sprint(n, ".csv"))
		a := adapter.New(adapter.Config{Resources: []adapter.ResourceConfig{{Path: path}}}, dir, quiet)
		if err := errors.Join(csv.NewWriter(&table).WriteAll(rows), os.WriteFile(path, []byte(table.String()), 0o600), a.Load(context.Background())); err != nil {
			return nil, err
		}
		config.Endpoints = append(config.Endpoints, httptest.NewServer(a.Handler("")).URL)
	}
	return federation.Start(config)
}
