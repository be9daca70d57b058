// Package webapi is the backend for dictionaries behind a JSON HTTP API. It sends a query's terms to
// the API, and keeps the returned entries that match the whole query. Its configuration is
// described in docs/backends.md.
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

// A Config says how to query an API and how to read its responses.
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

// Open validates the configuration. It does not contact the API, since it knows no word to look up.
func Open(_ context.Context, c Config, opts live.Options) (*Dictionary, error) {
	if opts.IgnoreAccents || len(opts.Spelling) > 0 {
		return nil, errors.New("http: an HTTP API cannot ignore accents or spelling variants; remove ignore-accents and spelling")
	}
	if err := cmp.Or(opts.Validate(), c.Validate()); err != nil {
		return nil, err
	}
	c.Limits = c.WithDefaults(defaultCandidates)
	d := &Dictionary{config: c, lang: opts.Lang}
	if err := d.prepare(); err != nil {
		return nil, fmt.Errorf("http.%w", err)
	}
	return d, nil
}

func (d *Dictionary) prepare() (err error) {
	c := d.config
	emptyDocument := jsontree.InMemory("", nil)
	if c.Mapping == nil {
		return errors.New("mapping is missing; specify the paths of the entries and their fields")
	}
	if _, err := mapping.OpenJSON(emptyDocument, c.Mapping); err != nil {
		return err
	}
	if c.Mapping.IDs != "" {
		return errors.New("mapping.ids: links cannot be resolved, since a response contains only some entries; remove the key")
	}
	for key, path := range map[string]string{"next": c.Next, "total": c.Total, "error": c.Error} {
		if _, err := mapping.Lookup(emptyDocument, path); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	info := live.StoreInfo{Format: "HTTP API", Fields: fieldsOf(c.Mapping)}
	for i, l := range append([]Lookup{c.Lookup}, c.Lookups...) {
		if i == 0 && l == (Lookup{}) && c.Lookups != nil {
			continue
		}
		host, err := l.prepare(info.Fields)
		if err != nil && i > 0 {
			return fmt.Errorf("lookups[%d].%w", i-1, err)
		} else if err != nil {
			return err
		}
		d.lookups = append(d.lookups, l)
		info.Name = cmp.Or(info.Name, host)
	}
	if d.lang != "" {
		info.Langs = []string{langcode.ISO3(d.lang)}
	}
	d.profile = info.Profile()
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

// Search implements [backend.Backend]. Within a tier, entries are sorted by headword, since the
// API's order may change between requests.
func (d *Dictionary) Search(ctx context.Context, m *lexcql.Matcher) ([]backend.Tier, error) {
	urls, err := d.plan(m)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, d.config.Timeout)
	defer cancel()
	found := candidates{}
	for _, pageURL := range urls {
		more, err := d.fetch(ctx, pageURL)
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

// candidates holds each entry once, however many responses contain it.
type candidates map[string]format.Item

func (c candidates) add(item format.Item) error {
	content, err := json.Marshal(item)
	c[item.Entry.Headword().Text+"\x00"+string(content)] = item
	return err
}
