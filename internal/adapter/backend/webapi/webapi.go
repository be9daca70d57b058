// Package webapi is the backend for dictionaries behind an HTTP API that answers in JSON. It sends a
// query's terms to the API, and keeps those entries of the replies that match the whole query.
// docs/backends.md is the reference of its configuration.
package webapi

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/lexcql"
)

// A Config says how to ask an API, and how to read its replies.
type Config struct {
	Lookup  `yaml:",inline"`
	Lookups []Lookup          `yaml:"lookups"` // Further searches that the API offers.
	Headers map[string]string `yaml:"headers"` // HTTP headers for each request. `${NAME}` is replaced from the environment.
	Mapping *format.Mapping   `yaml:"mapping"` // Where a JSON response has the entries and their fields.

	Next      string `yaml:"next"`       // Path to the link to the next page.
	Total     string `yaml:"total"`      // Path to the total number of entries. With it, incomplete results are detected.
	Error     string `yaml:"error"`      // Path to a value that a response with status 200 has only if the request failed.
	FirstPage *int   `yaml:"first-page"` // First value of `{page}`. Default: `1`.

	live.Limits `yaml:",inline"`
}

// A Dictionary is a [backend.Backend]. It cannot list its entries.
type Dictionary struct {
	*live.Remote
	config  Config
	lookups []Lookup
	lang    string
	profile backend.Profile
}

const defaultCandidates = 2000

// Open checks the configuration. It does not contact the API, for which it has no word to ask.
func Open(_ context.Context, c Config, opts live.Options) (*Dictionary, error) {
	if opts.IgnoreAccents || len(opts.Spelling) > 0 {
		return nil, errors.New("http: an API cannot be asked to ignore accents or spellings; remove ignore-accents and spelling")
	}
	if err := cmp.Or(opts.Check(), c.Check()); err != nil {
		return nil, err
	}
	c.Limits = c.Or(defaultCandidates)
	d := &Dictionary{config: c, lang: opts.Lang}
	if err := d.prepare(); err != nil {
		return nil, fmt.Errorf("http.%w", err)
	}
	return d, nil
}

func (d *Dictionary) prepare() (err error) {
	c, nothing := d.config, jsontree.InMemory("", nil)
	if c.Mapping == nil {
		return errors.New("mapping is missing; give the paths of the entries and their fields")
	}
	if _, err := mapping.OpenJSON(nothing, c.Mapping); err != nil {
		return err
	}
	if c.Mapping.IDs != "" {
		return errors.New("mapping.ids: a reply does not hold all entries to link to; remove the key")
	}
	for key, path := range map[string]string{"next": c.Next, "total": c.Total, "error": c.Error} {
		if _, err := mapping.Lookup(nothing, path); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	outline := live.Outline{Format: "HTTP API", Fields: fieldsOf(c.Mapping)}
	for i, l := range append([]Lookup{c.Lookup}, c.Lookups...) {
		if i == 0 && l == (Lookup{}) && c.Lookups != nil {
			continue
		}
		host, err := l.prepare(outline.Fields)
		if err != nil && i > 0 {
			return fmt.Errorf("lookups[%d].%w", i-1, err)
		} else if err != nil {
			return err
		}
		d.lookups, outline.Name = append(d.lookups, l), cmp.Or(outline.Name, host)
	}
	if d.lang != "" {
		outline.Langs = []string{langcode.ISO3(d.lang)}
	}
	d.profile = outline.Profile()
	d.Remote, err = live.NewRemote(c.Headers)
	return err
}

func fieldsOf(m *format.Mapping) (fields []dataview.Field) {
	names := slices.Collect(maps.Keys(m.Fields))
	if m.Senses != nil {
		names = slices.AppendSeq(names, maps.Keys(m.Senses.Fields))
	}
	for _, name := range names {
		if f, ok := dataview.ParseField(name); ok {
			fields = append(fields, f)
		}
	}
	return fields
}

// Profile implements [backend.Backend]. The number of entries is not known.
func (d *Dictionary) Profile() *backend.Profile { return &d.profile }

// Search implements [backend.Backend]. Within a tier, entries are in the order of their headwords,
// since that of an API may change from one request to the next.
func (d *Dictionary) Search(ctx context.Context, m *lexcql.Matcher) ([]backend.Tier, error) {
	addresses, err := d.plan(m)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, d.config.Timeout)
	defer cancel()
	found := candidates{}
	for _, address := range addresses {
		more, err := d.fetch(ctx, address)
		if err != nil {
			return nil, live.Diagnose(ctx, err)
		}
		maps.Copy(found, more)
	}
	byGrade := map[lexcql.Grade][]format.Item{}
	for _, key := range slices.Sorted(maps.Keys(found)) {
		item := found[key]
		grade := m.Grade(&item.Entry)
		byGrade[grade] = append(byGrade[grade], item)
	}
	return live.Tiers(byGrade, func(_ context.Context, items []format.Item) ([]format.Item, error) { return items, nil }), nil
}

// candidates holds each entry once, however many replies have it.
type candidates map[string]format.Item

func (c candidates) add(item format.Item) error {
	content, err := json.Marshal(item)
	c[item.Entry.Headword().Text+"\x00"+string(content)] = item
	return err
}
