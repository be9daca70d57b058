// Package mapping reads a source as an [input.Mapping] describes it. XML, JSON and the rows of a
// table all become trees, and differ only in how their paths are written.
package mapping

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// IsComplete reports whether the file has a mapping that needs no built-in format.
func IsComplete(file input.Candidate) bool {
	m := file.Mapping
	return m != nil && !MayBeTable(file) && (m.Entries != "" || file.IsJSON() && m.Fields["lemma"] != nil)
}

// Open returns the reader of an XML or JSON file whose mapping [IsComplete].
func Open(file input.Candidate) (input.Reader, error) { return open(file, file.Mapping, false) }

// BuiltIn returns the reader of a file whose format is defined by a mapping in YAML.
func BuiltIn(file input.Candidate, definition []byte) (input.Reader, error) {
	var m input.Mapping
	if err := yaml.Unmarshal(definition, &m); err != nil {
		return nil, err
	}
	return open(file, &m, true)
}

type reader struct {
	xmltree.Stream
	*mapper
	path           string
	condition      string // the path of the entries, as written
	entries, title selector
	// A built-in mapping covers all that a format allows, so unused rules are not reported.
	builtIn bool
}

// A selector finds nodes in a stream: records by their start tag, and then the nodes within each record.
type selector struct{ records, nodes path }

func (s selector) starts(n *xmltree.Node) bool {
	return s.records != nil && slices.Contains(s.records(root(n)), n)
}

func open(file input.Candidate, m *input.Mapping, builtIn bool) (input.Reader, error) {
	r := &reader{Stream: file.JSON(), path: file.Path, condition: m.Entries, builtIn: builtIn}
	if file.IsXML() {
		r.Stream = file.XML()
	}
	var err error
	r.mapper, err = compile(m, syntaxOf(file))
	if err != nil {
		return nil, err
	}
	switch {
	case !slices.ContainsFunc(r.fields, func(f field) bool { return f.name == dataview.Lemma }):
		return nil, errors.New("mapping.fields.lemma is missing; give the path of the headword")
	case m.Senses != nil && r.senses == nil:
		return nil, errors.New("mapping.senses.path is missing; give the path from an entry to its senses")
	}
	var record selector
	for _, s := range []struct {
		key, expr string
		into      *selector
	}{{"entries", cmp.Or(m.Entries, "."), &r.entries}, {"record", m.Record, &record}, {"title", m.Title, &r.title}} {
		*s.into, err = compileSelector(s.expr, file.IsXML())
		if err != nil {
			return nil, fmt.Errorf("mapping.%s: %w", s.key, err)
		}
	}
	if record.records != nil {
		r.entries.records = record.records
	}
	return r, nil
}

func syntaxOf(file input.Candidate) syntax {
	switch {
	case MayBeTable(file):
		return compileColumn
	case file.IsXML():
		return compileXPath
	}
	return compileJSONPath
}

func compileSelector(expr string, isXML bool) (s selector, err error) {
	switch {
	case expr == "":
	case isXML:
		whole, unfiltered := anchorXPath(expr)
		s.nodes, err = compileXPath(whole)
		if err == nil {
			s.records, err = compileXPath(unfiltered)
		}
	default:
		s.nodes, s.records, err = compileJSONSelector(expr)
	}
	return s, err
}

func (r *reader) Read(out *input.Sink) error {
	if err := r.collectIDs(); err != nil {
		return err
	}
	out.Lang, _ = input.LanguagePair("", r.path)
	found := false
	skipped := 0
	wanted := func(n *xmltree.Node) bool { return r.entries.starts(n) || r.title.starts(n) }
	err := r.Stream.Read(out, wanted, func(record *xmltree.Node) error {
		document := root(record)
		out.Lang = cmp.Or(document.First.Attr("lang"), out.Lang)
		out.Info.Title = cmp.Or(out.Info.Title, r.first(r.title.nodes, document))
		clear(r.used)
		entries := r.entries.nodes(document)
		for _, n := range entries {
			found = true
			if err := r.emit(n, out); err != nil {
				return err
			}
		}
		if len(entries) > 0 {
			r.countUnmapped(record, out)
		} else if r.entries.starts(record) {
			skipped++
		}
		return nil
	})
	at := input.Position{Path: r.path}
	if skipped > 0 {
		out.Warnf(at, "records that do not match %s are skipped: %d", r.condition, skipped)
	}
	switch {
	case r.builtIn || err != nil:
	case found:
		r.warnUnusedRules(at, out)
	default:
		out.Warnf(at, "mapping.entries selects nothing; check the path")
	}
	return err
}

func (r *reader) emit(n *xmltree.Node, out *input.Sink) error {
	d := &input.Draft{Record: n}
	item := input.Item{}
	if err := cmp.Or(r.fill(d, &item, r.fields), r.addSenses(d, r.senses, 0)); err != nil {
		return n.Position().Wrap(err)
	}
	return out.EmitDraft(d, item, n.Position())
}

func (r *reader) addSenses(d *input.Draft, senses path, depth int) error {
	if senses == nil {
		return nil
	}
	if depth > input.MaxDepth {
		return errors.New("mapping.senses.subsenses: the path forms a cycle; select only nodes inside a sense")
	}
	for _, n := range senses(d.Record.(*xmltree.Node)) {
		sense := d.Sense()
		sense.Record = n
		if err := cmp.Or(r.fill(sense, nil, r.senseFields), r.addSenses(sense, r.subsenses, depth+1)); err != nil {
			return err
		}
	}
	return nil
}

// collectIDs makes a first pass over the source, since a link may point forward.
func (r *reader) collectIDs() error {
	if r.ids == nil {
		return nil
	}
	r.headwords = map[string]string{}
	lemma := r.fields[slices.IndexFunc(r.fields, func(f field) bool { return f.name == dataview.Lemma })]
	return r.Stream.Read(&input.Sink{}, r.entries.starts, func(record *xmltree.Node) error {
		clear(r.used)
		for _, n := range r.entries.nodes(root(record)) {
			d := &input.Draft{Record: n}
			if err := r.fill(d, nil, []field{lemma}); err != nil {
				return n.Position().Wrap(err)
			}
			entry := d.Entry("")
			for _, id := range r.ids(n) {
				r.headwords[strings.TrimSpace(id.Text())] = entry.Headword().Text
			}
		}
		return nil
	})
}

// OpenJSON returns the reader of JSON that is not in a file.
func OpenJSON(text jsontree.Document, m *input.Mapping) (input.Reader, error) {
	r, err := open(input.Candidate{Path: text.Path, Head: "{}"}, m, true)
	if err != nil {
		return nil, err
	}
	r.(*reader).Stream = text
	return r, nil
}

// Lookup returns the first text that a path selects in JSON, or "".
func Lookup(text jsontree.Document, expr string) (found string, err error) {
	s, err := compileSelector(expr, false)
	if err != nil || expr == "" {
		return "", err
	}
	err = text.Read(nil, s.starts, func(record *xmltree.Node) error {
		for _, n := range s.nodes(root(record)) {
			found = cmp.Or(found, strings.TrimSpace(n.Text()))
		}
		return nil
	})
	return found, err
}
