// Package cldf reads the Dictionary and Wordlist modules of the Cross-Linguistic Data Formats:
// CSV tables whose meaning is given by a metadata file, or else by their standard names.
package cldf

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// Open recognises a dataset by its metadata file, by its table of entries or forms, or by a folder
// that holds these, directly or in a folder named cldf.
func Open(p input.Candidate) (input.Reader, error) {
	var (
		d   *dataset
		err error
	)
	switch {
	case p.IsDir:
		d, err = inFolder(p.Path, p.Encoding)
		if d == nil && err == nil {
			d, err = inFolder(filepath.Join(p.Path, "cldf"), p.Encoding)
		}
	case isMetadata(p.Head):
		d, err = readMetadata(p.Path, p.Encoding)
		if err == nil && d.main() == nil {
			err = input.Position{Path: p.Path}.Errorf(
				"%w: the CLDF dataset has no EntryTable and no FormTable; only dictionaries and word lists can be served", input.ErrUnknown)
		}
	default:
		d, err = aroundTable(p)
	}
	if d == nil || err != nil {
		return nil, err
	}
	return d, d.locate()
}

// jsonStart allows for a line before the object, so that the error can name it.
var jsonStart = regexp.MustCompile(`^\s*(?:[^\s<].*\s+)?\{`)

func isMetadata(head string) bool {
	return jsonStart.MatchString(head) && strings.Contains(head, `"dc:conformsTo"`) && strings.Contains(head, "cldf.clld.org")
}

// maxPreamble is how many lines may stand above the header of a table without metadata.
const maxPreamble = 20

// mainTable tells a table of entries or forms by the standard names in its header.
func mainTable(p input.Candidate) (component string, t *table) {
	for line, err := range input.Lines(strings.NewReader(strings.ToValidUTF8(p.Head, "")), p.Path) {
		if err != nil || line.At.Line > maxPreamble+1 {
			break
		}
		names := strings.FieldsFunc(line.Text, func(r rune) bool { return strings.ContainsRune(delimiters+`"`, r) })
		has := func(wanted string) bool {
			return slices.ContainsFunc(names, func(name string) bool { return plainName(name) == wanted })
		}
		t := &table{URL: filepath.Base(p.Path), Dialect: &dialect{SkipRows: line.At.Line - 1}}
		switch {
		case !has("id") || !has("language_id"):
		case has("headword"):
			return entryTable, t
		case has("form") && has("parameter_id"):
			return formTable, t
		}
	}
	return "", nil
}

// described returns the dictionaries and word lists that the metadata files in dir describe.
func described(dir, encoding string) ([]*dataset, error) {
	files, _ := os.ReadDir(dir) // a folder that cannot be listed shows no dataset
	var found []*dataset
	for _, f := range files {
		path := filepath.Join(dir, f.Name())
		if !strings.Contains(strings.ToLower(f.Name()), ".json") || !isMetadata(probe(path, encoding).Head) {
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

func probe(path, encoding string) input.Candidate {
	p, _ := input.NewCandidate(path, input.Options{Encoding: encoding}) // what cannot be read is not recognised
	return p
}

func inFolder(dir, encoding string) (*dataset, error) {
	found, err := described(dir, encoding)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, input.Position{Path: dir}.Errorf("the folder holds several CLDF datasets; name one, such as %s", found[0].metadata)
	}
	standard := func(component string) *dataset {
		return metadataFree(probe(existing(filepath.Join(dir, standardFiles[component])), encoding))
	}
	return cmp.Or(standard(entryTable), standard(formTable)), nil
}

func aroundTable(p input.Candidate) (*dataset, error) {
	if _, t := mainTable(p); t == nil {
		return nil, nil
	}
	found, err := described(filepath.Dir(p.Path), p.Encoding)
	if err != nil {
		return nil, err
	}
	for _, d := range found {
		if d.main().URL == filepath.Base(p.Path) {
			return d, nil
		}
	}
	return metadataFree(p), nil
}

var standardFiles = map[string]string{
	entryTable: "entries.csv", senseTable: "senses.csv", exampleTable: "examples.csv",
	formTable: "forms.csv", parameterTable: "parameters.csv", languageTable: "languages.csv",
}

// metadataFree returns the dataset that has p as its main table, or nil.
func metadataFree(p input.Candidate) *dataset {
	main, t := mainTable(p)
	if t == nil {
		return nil
	}
	d := &dataset{dir: filepath.Dir(p.Path), encoding: p.Encoding, tables: map[string]*table{main: t}}
	for component, name := range standardFiles {
		if component != entryTable && component != formTable && existing(filepath.Join(d.dir, name)) != "" {
			d.tables[component] = &table{URL: name}
		}
	}
	if main == entryTable && d.tables[senseTable] == nil {
		return nil // an ordinary table, whose meanings are in columns of its own
	}
	return d
}

// existing returns the path under which a table lies, packed or not, or "".
func existing(path string) string { return input.FindFile(path, "", ".gz", ".zip") }
