// Package sparql is the backend for dictionaries behind a SPARQL 1.1 endpoint, in OntoLex-Lemon
// unless patterns say otherwise. docs/backends.md is the reference of its configuration.
package sparql

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
)

// A Config says where a dictionary is in a triple store.
type Config struct {
	Endpoint    string            `yaml:"endpoint"` // URL of the SPARQL endpoint. `${NAME}` is replaced from the environment.
	Graph       string            `yaml:"graph"`    // IRI of the default graph.
	Headers     map[string]string `yaml:"headers"`  // HTTP headers for each request, such as `Authorization`. `${NAME}` is replaced from the environment.
	Prefixes    map[string]string `yaml:"prefixes"` // Namespace prefixes for the patterns, in addition to the built-in ones.
	Entries     string            `yaml:"entries"`  // Graph pattern that binds `?entry` (an IRI) and `?headword`, whose language tag is the entry's language. Default: OntoLex-Lemon.
	Fields      map[string]string `yaml:"fields"`   // Graph pattern for each Lex field, `variant` or `inflected`. It binds `?entry`, `?value` and, within a sense, `?sense`. `""` removes the field. Default: OntoLex-Lemon.
	live.Limits `yaml:",inline"`
}

// A store is a [live.Store], whose ids are the IRIs of the entries.
type store struct {
	*client
	entries  string
	patterns []pattern // the first is that of the headword
	unicode  bool      // whether the endpoint's REGEX sees characters rather than bytes
}

// Open asks the endpoint which fields it has, and so checks the configuration.
func Open(ctx context.Context, c Config, opts live.Options) (*live.Dictionary, error) {
	patterns, err := patternsOf(c)
	if err != nil {
		return nil, fmt.Errorf("sparql.%w", err)
	}
	client, err := newClient(c)
	if err != nil {
		return nil, fmt.Errorf("sparql.%w", err)
	}
	s := &store{client: client, entries: patterns[0].text}
	outline, err := s.outline(ctx, patterns)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("sparql.%w", err), s.Close())
	}
	outline.Name = cmp.Or(localName(c.Graph), s.endpoint.Hostname())
	return live.Open(ctx, s, outline, c.Limits, opts)
}

func (s *store) outline(ctx context.Context, patterns []pattern) (o live.Outline, err error) {
	o.Format = "SPARQL"
	if _, err := s.ask(ctx, "SELECT ?s { ?s ?p ?o } LIMIT 1"); err != nil {
		return o, fmt.Errorf("endpoint: %w; check the address and the prefixes, and that the server is up", err)
	}
	if o.Entries, err = s.count(ctx, s.ids()); err != nil {
		return o, fmt.Errorf("entries: %w; correct the pattern", err)
	}
	if o.Entries == 0 {
		return o, fmt.Errorf("entries: no IRI matches { %s }; check the graph, or give the pattern of an ?entry and its ?headword", s.entries)
	}
	for _, p := range patterns {
		found, err := s.ask(ctx, fmt.Sprintf("SELECT ?entry { %s FILTER(%s) } LIMIT 1", p.group(), p.usable()))
		switch {
		case err != nil:
			return o, fmt.Errorf("fields.%s: %w; correct the pattern", p.key, err)
		case len(found) > 0:
			s.patterns, o.Fields = append(s.patterns, p), append(o.Fields, p.field)
		case p.variable == headword:
			return o, errors.New("entries: no ?headword is a literal; bind it to the text")
		case p.own:
			o.Warnings = append(o.Warnings, fmt.Sprintf("sparql.fields.%s gives no value in any entry; check the pattern", p.key))
		}
	}
	langs, err := s.all(ctx, s.languages(), live.MaxTags)
	if err != nil {
		return o, fmt.Errorf("entries: %w", err)
	}
	for _, b := range langs {
		o.Langs = append(o.Langs, b["lang"].Value)
	}
	slices.Sort(o.Langs)
	if s.unicode = s.knowsUnicode(ctx); !s.unicode {
		o.Warnings = append(o.Warnings, "the endpoint's REGEX does not know Unicode, so every value of a field is a candidate")
	}
	return o, nil
}

// knowsUnicode tries REGEX on characters of two, three and four bytes.
func (s *store) knowsUnicode(ctx context.Context) bool {
	found, err := s.ask(ctx, `SELECT ?text { BIND("äἀ𝐚"@und AS ?text) FILTER(`+regex("?text", "^[äö][ἀ-ἇ][𝐀𝐚]$")+") }")
	return err == nil && len(found) == 1
}

func (s *store) ids() selection {
	return selection{"?entry", s.entries + "\nFILTER(isIRI(?entry) && isLiteral(?headword))"}
}

// IDs implements [live.Store].
func (s *store) IDs(ctx context.Context, limit int) (ids []string, err error) {
	var found []binding
	if limit == 0 {
		found, err = s.all(ctx, s.ids(), 1<<31-2)
	} else {
		found, err = s.ask(ctx, s.ids().String()+" LIMIT "+strconv.Itoa(limit))
	}
	for _, b := range found {
		ids = append(ids, b[entry].Value)
	}
	return ids, err
}

// isIRI reports whether the values of f may be IRIs, and not only literals.
func isIRI(f dataview.Field) bool {
	return live.IsTag(f) || f == dataview.SenseRef || f == dataview.Ref || f == dataview.EntryID
}
