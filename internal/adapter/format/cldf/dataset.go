package cldf

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// The components that are read.
const (
	entryTable     = "EntryTable"
	senseTable     = "SenseTable"
	exampleTable   = "ExampleTable"
	formTable      = "FormTable"
	parameterTable = "ParameterTable"
	languageTable  = "LanguageTable"
)

type dataset struct {
	dir, metadata, encoding string
	info                    input.Info
	tables                  map[string]*table // by component
	unmappedTables          []string          // the names of other tables
	files                   []string
}

// metadata is the part of CSV on the Web that CLDF datasets use.
type metadata struct {
	Title       jsonLDText `json:"dc:title"`
	Description jsonLDText `json:"dc:description"`
	Publisher   jsonLDText `json:"dc:publisher"`
	Licence     jsonLDText `json:"dc:license"`
	Identifier  jsonLDText `json:"dc:identifier"`
	AccessURL   jsonLDText `json:"dcat:accessURL"`
	Module      jsonLDText `json:"dc:conformsTo"`
	Dialect     *dialect
	Tables      []*table
}

// A jsonLDText is a JSON-LD value: a string, an object that holds one, or a list of these.
type jsonLDText []string

func (t *jsonLDText) UnmarshalJSON(data []byte) error {
	var v any
	err := json.Unmarshal(data, &v)
	t.add(v)
	return err
}

func (t *jsonLDText) add(v any) {
	switch v := v.(type) {
	case string:
		*t = append(*t, v)
	case []any:
		for _, item := range v {
			t.add(item)
		}
	case map[string]any:
		for _, key := range []string{"@value", "name", "dc:title", "@id", "url", "en", "und"} {
			t.add(v[key])
		}
	}
}

func (t jsonLDText) String() string { return cmp.Or(t...) }

// term returns the last part of a URI of the CLDF ontology, and "" for any other.
func term(uri string) string {
	if ontology, name, _ := strings.Cut(uri, "#"); strings.Contains(ontology, "cldf.clld.org") {
		return name
	}
	return ""
}

func readMetadata(path, encoding string) (*dataset, error) {
	m, err := decodeMetadata(path, encoding)
	if err != nil {
		return nil, err
	}
	d := &dataset{dir: filepath.Dir(path), metadata: path, encoding: encoding, tables: map[string]*table{}, files: []string{path}}
	d.info = input.Info{
		Title: m.Title.String(), Description: m.Description.String(), Institution: m.Publisher.String(),
		Licence: m.Licence.String(), Homepage: m.AccessURL.String(),
	}
	switch id := m.Identifier.String(); {
	case strings.Contains(id, "doi.org/"), strings.Contains(id, "handle.net/"):
		d.info.PID = id
	case strings.HasPrefix(id, "http"):
		d.info.Homepage = id
	}
	for _, t := range m.Tables {
		if t == nil {
			continue
		}
		t.Dialect = cmp.Or(t.Dialect, m.Dialect)
		component := term(t.Component.String())
		if standardFiles[component] == "" || component == entryTable && term(m.Module.String()) == "Wordlist" {
			d.unmappedTables = append(d.unmappedTables, t.URL)
		} else {
			d.tables[component] = t
		}
	}
	return d, nil
}

func decodeMetadata(path, encoding string) (m metadata, err error) {
	at := input.Position{Path: path}
	f, err := input.OpenText(path, encoding)
	if err != nil {
		return m, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, input.MaxEntrySize+1))
	switch {
	case err != nil:
		return m, at.Wrap(err)
	case len(data) > input.MaxEntrySize:
		return m, at.Errorf("the metadata is larger than the limit of %d MiB; move the data into the tables", input.MaxEntrySize>>20)
	case !bytes.Equal(data, bytes.ToValidUTF8(data, nil)):
		return m, at.Wrap(input.ErrNotUTF8)
	}
	err = json.Unmarshal(data, &m)
	if err == nil {
		return m, nil
	}
	var offset int64
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = e.Offset
	} else if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = e.Offset
	}
	at.Line = 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n"))
	return m, at.Errorf("the CLDF metadata cannot be read (%w); check it with `cldf validate`", err)
}

func (d *dataset) mainTable() *table { return cmp.Or(d.tables[entryTable], d.tables[formTable]) }

// locate finds the file of each table, which must be inside the dataset's directory.
func (d *dataset) locate() error {
	at := input.Position{Path: cmp.Or(d.metadata, d.dir)}
	for _, component := range []string{entryTable, formTable, senseTable, exampleTable, parameterTable, languageTable} {
		t := d.tables[component]
		if t == nil {
			continue
		}
		name := filepath.FromSlash(t.URL)
		outside := at.Errorf("the table %q is outside the dataset's directory and is not read; copy it there", t.URL)
		if strings.Contains(t.URL, "://") || !filepath.IsLocal(name) {
			return outside
		}
		t.path = findTable(filepath.Join(d.dir, name))
		if t.path == "" {
			return at.Errorf("the table %q is missing; put it next to the metadata file", t.URL)
		}
		if !isInside(d.dir, t.path) {
			return outside
		}
		t.encoding = d.encoding
		d.files = append(d.files, t.path)
	}
	return nil
}

// isInside reports whether path stays in dir once links are followed.
func isInside(dir, path string) bool {
	dir, dirErr := filepath.EvalSymlinks(dir)
	path, pathErr := filepath.EvalSymlinks(path)
	rel, relErr := filepath.Rel(dir, path)
	return errors.Join(dirErr, pathErr, relErr) == nil && filepath.IsLocal(rel)
}

func (d *dataset) Files() []string { return d.files }

func (d *dataset) Read(out *input.Sink) error {
	info := d.info
	info.Name, info.Unmapped, info.Warnings = out.Info.Name, out.Info.Unmapped, out.Info.Warnings
	out.Info = info
	for _, table := range d.unmappedTables {
		out.Skip(table)
	}
	langs, err := readLanguages(d.tables[languageTable], out)
	if err != nil {
		return err
	}
	if d.tables[entryTable] != nil {
		return d.readDictionary(langs, out)
	}
	return d.readWordlist(langs, out)
}
