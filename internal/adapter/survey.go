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

// A survey is what one reading of a whole source has shown, be it a dictionary or a corpus.
type survey struct {
	format.Info
	Format  string
	Count   int
	Unit    string // "entries" or "tokens"
	Lang    string // of its entries or texts, if it states one
	Example string // a headword

	filled  []tally
	samples [][]labelled
}

type tally struct {
	name  string
	count int
}

type labelled struct{ label, text string }

func surveyOf(ctx context.Context, c *ResourceConfig) (*survey, error) {
	if c.isCorpus() {
		return surveyCorpus(ctx, c)
	}
	var p backend.Profile
	var first, later, richest *dataview.Entry
	name, info, err := c.readEntries(ctx, func(item *format.Item) error {
		before := p.Example
		switch p.Count(&item.Entry); {
		case p.Entries == 1:
			first = &item.Entry
		case p.Example != before:
			richest = &item.Entry
		case p.Entries&(p.Entries-1) == 0: // the last power of two lies in the second half
			later = &item.Entry
		}
		return nil
	})
	s := &survey{Info: info, Format: name, Count: p.Entries, Unit: "entries", Example: p.Example}
	if p.Filled[dataview.Lang] > 0 && len(info.Langs) > 0 {
		s.Lang = info.Langs[0]
	}
	for _, f := range p.Fields() {
		s.filled = append(s.filled, tally{string(f), p.Filled[f]})
	}
	for _, e := range []*dataview.Entry{first, richest, later} {
		if e != nil {
			s.samples = append(s.samples, entrySample(e))
		}
	}
	return s, err
}

func entrySample(e *dataview.Entry) (sample []labelled) {
	for f, values := range e.All() {
		var texts []string
		for _, v := range values {
			texts = append(texts, v.Text)
		}
		sample = append(sample, labelled{string(f), strings.Join(texts, " | ")})
	}
	return sample
}

func surveyCorpus(ctx context.Context, c *ResourceConfig) (*survey, error) {
	s := &survey{Unit: "tokens"}
	p, err := c.readSentences(ctx, func(sentence *corpus.Sentence) error {
		if len(s.samples) < 2 {
			s.samples = append(s.samples, sentenceSample(sentence))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.Info, s.Format, s.Count = p.Info, fmt.Sprintf("%s, a corpus of %d sentences", p.Format, p.Sentences), p.Tokens
	if len(p.Langs) > 0 {
		s.Lang = p.Langs[0]
	}
	for layer := range corpus.Layers {
		if p.Filled[layer] > 0 {
			s.filled = append(s.filled, tally{layer.String(), p.Filled[layer]})
		}
	}
	return s, nil
}

func sentenceSample(s *corpus.Sentence) (sample []labelled) {
	for layer := range corpus.Layers {
		var values []string
		for _, t := range s.Tokens {
			values = append(values, t.Values[layer])
		}
		sample = append(sample, labelled{layer.String(), strings.TrimSpace(strings.Join(values, " "))})
	}
	return sample
}
