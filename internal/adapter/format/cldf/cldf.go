// Package cldf reads the Dictionary and Wordlist modules of the Cross-Linguistic Data Formats:
// CSV tables whose meaning is given by a metadata file, or else by their standard names.
package cldf

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// Open recognises a dataset by its metadata file, by its table of entries or forms, or by a folder
// that holds these, directly or in a folder named cldf.
func Open(p input.Probe) (input.Reader, error) {
	var (
		d   *dataset
		err error
	)
	switch {
	case p.IsDir:
		if d, err = inFolder(p.Path, p.Encoding); d == nil && err == nil {
			d, err = inFolder(filepath.Join(p.Path, "cldf"), p.Encoding)
		}
	case isMetadata(p.Head):
		if d, err = readMetadata(p.Path, p.Encoding); err == nil && d.main() == nil {
			err = input.Place{Path: p.Path}.Errorf("the CLDF dataset has no EntryTable and no FormTable; only dictionaries and word lists can be served")
		}
	case mainComponent(p.Head) != "":
		d, err = aroundTable(p)
	}
	if d == nil || err != nil {
		return nil, err
	}
	return d, d.locate()
}

func isMetadata(head string) bool {
	return strings.HasPrefix(strings.TrimSpace(head), "{") && strings.Contains(head, "cldf.clld.org")
}

// mainComponent tells a table of entries or forms by the standard names in its header.
func mainComponent(head string) string {
	head = strings.TrimSpace(head)
	if end := strings.IndexAny(head, "\r\n"); end >= 0 {
		head = head[:end]
	}
	names := strings.FieldsFunc(strings.ToLower(head), func(r rune) bool { return strings.ContainsRune(delimiters+`" `, r) })
	has := func(name string) bool { return slices.Contains(names, name) }
	switch {
	case !has("id") || !has("language_id"):
	case has("headword"):
		return entryTable
	case has("form") && has("parameter_id"):
		return formTable
	}
	return ""
}

// described returns the dictionaries and word lists that the metadata files in dir describe.
func described(dir, encoding string) ([]*dataset, error) {
	files, _ := os.ReadDir(dir) // a folder that cannot be listed shows no dataset
	var found []*dataset
	for _, f := range files {
		path := filepath.Join(dir, f.Name())
		if !strings.Contains(strings.ToLower(f.Name()), ".json") || !isMetadata(headOf(path, encoding)) {
			continue
		}
		d, err := readMetadata(path, encoding)
		if err != nil {
			return nil, err
		}
		if d.main() != nil {
			found = append(found, d)
		}
	}
	return found, nil
}

func headOf(path, encoding string) string {
	p, _ := input.NewProbe(path, input.Options{Encoding: encoding}) // what cannot be read is not recognised
	return p.Head
}

func inFolder(dir, encoding string) (*dataset, error) {
	found, err := described(dir, encoding)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, input.Place{Path: dir}.Errorf("the folder holds several CLDF datasets; name one, such as %s", found[0].metadata)
	}
	for _, component := range []string{entryTable, formTable} {
		if path := existing(filepath.Join(dir, standardFiles[component])); path != "" && mainComponent(headOf(path, encoding)) == component {
			return metadataFree(path, component, encoding), nil
		}
	}
	return nil, nil
}

func aroundTable(p input.Probe) (*dataset, error) {
	found, err := described(filepath.Dir(p.Path), p.Encoding)
	if err != nil {
		return nil, err
	}
	for _, d := range found {
		if d.main().URL == filepath.Base(p.Path) {
			return d, nil
		}
	}
	d := metadataFree(p.Path, mainComponent(p.Head), p.Encoding)
	if d.tables[entryTable] != nil && d.tables[senseTable] == nil {
		return nil, nil // an ordinary table, whose meanings are in columns of its own
	}
	return d, nil
}

var standardFiles = map[string]string{
	entryTable: "entries.csv", senseTable: "senses.csv", exampleTable: "examples.csv",
	formTable: "forms.csv", parameterTable: "parameters.csv", languageTable: "languages.csv",
}

func metadataFree(mainPath, main, encoding string) *dataset {
	d := &dataset{dir: filepath.Dir(mainPath), encoding: encoding, tables: map[string]*table{}}
	for component, name := range standardFiles {
		if component != entryTable && component != formTable && existing(filepath.Join(d.dir, name)) != "" {
			d.tables[component] = &table{URL: name}
		}
	}
	d.tables[main] = &table{URL: filepath.Base(mainPath)}
	return d
}

// existing returns the path under which a table lies, packed or not, or "".
func existing(path string) string { return input.Existing(path, "", ".gz", ".zip") }
