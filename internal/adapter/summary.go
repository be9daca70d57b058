package adapter

import (
	"context"
	"fmt"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/adapter/format"
)

// A summary describes a dictionary or corpus that has been read completely.
type summary struct {
	format.Info
	Format  string
	Count   int
	Unit    string // "entries" or "tokens"
	Lang    string // of its entries or texts, if declared
	Example string // a headword

	filled  []fieldCount
	samples [][]sampleLine
}

type fieldCount struct {
	name  string
	count int
}

type sampleLine struct{ label, text string }

func summarise(ctx context.Context, c *ResourceConfig) (*summary, error) {
	if c.isCorpus() {
		return summariseCorpus(ctx, c)
	}
	var p backend.Profile
	var first, later, richest *dataview.Entry
	name, info, err := c.readEntries(ctx, func(item format.Item) error {
		before := p.Example
		p.Count(&item.Entry)
		switch {
		case p.Entries == 1:
			first = &item.Entry
		case p.Example != before:
			richest = &item.Entry
		case p.Entries&(p.Entries-1) == 0: // the last power of two lies in the second half
			later = &item.Entry
		}
		return nil
	})
	s := &summary{Info: info, Format: name, Count: p.Entries, Unit: "entries", Example: p.Example}
	if p.Filled[dataview.Lang] > 0 && len(info.Langs) > 0 {
		s.Lang = info.Langs[0]
	}
	for _, f := range p.Fields() {
		s.filled = append(s.filled, fieldCount{string(f), p.Filled[f]})
	}
	for _, e := range []*dataview.Entry{first, richest, later} {
		if e != nil {
			s.samples = append(s.samples, entrySample(e))
		}
	}
	return s, err
}

func entrySample(e *dataview.Entry) (sample []sampleLine) {
	for f, values := range e.All() {
		var texts []string
		for _, v := range values {
			texts = append(texts, v.Text)
		}
		sample = append(sample, sampleLine{string(f), strings.Join(texts, " | ")})
	}
	return sample
}

func summariseCorpus(ctx context.Context, c *ResourceConfig) (*summary, error) {
	var samples [][]sampleLine
	p, err := c.readSentences(ctx, func(sentence *corpus.Sentence) error {
		if len(samples) < 2 {
			samples = append(samples, sentenceSample(sentence))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	s := &summary{Info: p.Info, Format: fmt.Sprintf("%s, a corpus of %d sentences", p.Format, p.Sentences), Count: p.Tokens, Unit: "tokens", samples: samples}
	if len(p.Langs) > 0 {
		s.Lang = p.Langs[0]
	}
	for layer := range corpus.Layers {
		if p.Filled[layer] > 0 {
			s.filled = append(s.filled, fieldCount{layer.String(), p.Filled[layer]})
		}
	}
	return s, nil
}

func sentenceSample(s *corpus.Sentence) (sample []sampleLine) {
	for layer := range corpus.Layers {
		var values []string
		for _, t := range s.Tokens {
			values = append(values, t.Values[layer])
		}
		sample = append(sample, sampleLine{layer.String(), strings.TrimSpace(strings.Join(values, " "))})
	}
	return sample
}
