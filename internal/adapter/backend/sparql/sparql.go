// Package sparql is the backend for dictionaries behind a SPARQL 1.1 endpoint, in OntoLex-Lemon
// by default. Its configuration is described in docs/backends.md.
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

// A store is a [live.Store], whose IDs are the IRIs of the entries.
type store struct {
	*client
	entries  string
	patterns []pattern // the first is that of the headword
	unicode  bool      // whether the endpoint's REGEX matches characters rather than bytes
}

// Open queries the endpoint for its fields, which also validates the configuration.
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
	info, err := s.describe(ctx, patterns)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("sparql.%w", err), s.Close())
	}
	info.Name = cmp.Or(localName(c.Graph), s.endpoint.Hostname())
	return live.Open(ctx, s, info, c.Limits, opts)
}

func (s *store) describe(ctx context.Context, patterns []pattern) (o live.StoreInfo, err error) {
	o.Format = "SPARQL"
	if _, err := s.query(ctx, "SELECT ?s { ?s ?p ?o } LIMIT 1"); err != nil {
		return o, fmt.Errorf("endpoint: %w; check the URL and the prefixes, and that the server is running", err)
	}
	o.Entries, err = s.count(ctx, s.ids())
	if err != nil {
		return o, fmt.Errorf("entries: %w; correct the pattern", err)
	}
	if o.Entries == 0 {
		return o, fmt.Errorf("entries: no IRI matches { %s }; check the graph, or specify a pattern that binds ?entry and ?headword", s.entries)
	}
	for _, p := range patterns {
		found, err := s.query(ctx, fmt.Sprintf("SELECT ?entry { %s FILTER(%s) } LIMIT 1", p.group(), p.usable()))
		switch {
		case err != nil:
			return o, fmt.Errorf("fields.%s: %w; correct the pattern", p.key, err)
		case len(found) > 0:
			s.patterns = append(s.patterns, p)
			o.Fields = append(o.Fields, p.field)
		case p.variable == headword:
			return o, errors.New("entries: ?headword is never a literal; bind it to the headword's text")
		case p.configured:
			o.Warnings = append(o.Warnings, fmt.Sprintf("sparql.fields.%s matches no value in any entry; check the pattern", p.key))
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
	s.unicode = s.supportsUnicode(ctx)
	if !s.unicode {
		o.Warnings = append(o.Warnings, "the endpoint's REGEX does not support Unicode, so every value of a field is a candidate")
	}
	return o, nil
}

// supportsUnicode tries REGEX on characters of two, three and four bytes.
func (s *store) supportsUnicode(ctx context.Context) bool {
	found, err := s.query(ctx, `SELECT ?text { BIND("äἀ𝐚"@und AS ?text) FILTER(`+regex("?text", "^[äö][ἀ-ἇ][𝐀𝐚]$")+") }")
	return err == nil && len(found) == 1
}

func (s *store) ids() selection {
	return selection{"?entry", s.entries + "\nFILTER(isIRI(?entry) && isLiteral(?headword))"}
}

func (s *store) IDs(ctx context.Context, limit int) (ids []string, err error) {
	var found []binding
	if limit == 0 {
		found, err = s.all(ctx, s.ids(), 1<<31-2)
	} else {
		found, err = s.query(ctx, s.ids().String()+" LIMIT "+strconv.Itoa(limit))
	}
	for _, b := range found {
		ids = append(ids, b[entry].Value)
	}
	return ids, err
}

func allowsIRIs(f dataview.Field) bool {
	return live.IsTag(f) || f == dataview.SenseRef || f == dataview.Ref || f == dataview.EntryID
}
