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

// Open recognises a dataset by its metadata file, by its table of entries or forms, or by a directory
// that contains these, directly or in a subdirectory named cldf.
func Open(file input.Candidate) (input.Reader, error) {
	var d *dataset
	var err error
	switch {
	case file.IsDir:
		d, err = findInDirectory(file.Path, file.Encoding)
		if d == nil && err == nil {
			d, err = findInDirectory(filepath.Join(file.Path, "cldf"), file.Encoding)
		}
	case isMetadata(file.Head):
		d, err = readMetadata(file.Path, file.Encoding)
		if err == nil && d.mainTable() == nil {
			err = input.Position{Path: file.Path}.Errorf(
				"%w: the CLDF dataset has no EntryTable and no FormTable; only dictionaries and word lists can be served", input.ErrUnknown)
		}
	default:
		d, err = findForTable(file)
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

// maxPreamble is how many lines may precede the header of a table without metadata.
const maxPreamble = 20

func recogniseMainTable(file input.Candidate) (component string, t *table) {
	for line, err := range input.Lines(strings.NewReader(strings.ToValidUTF8(file.Head, "")), file.Path) {
		if err != nil || line.At.Line > maxPreamble+1 {
			break
		}
		names := strings.FieldsFunc(line.Text, func(r rune) bool { return strings.ContainsRune(delimiters+`"`, r) })
		has := func(wanted string) bool {
			return slices.ContainsFunc(names, func(name string) bool { return normaliseName(name) == wanted })
		}
		t := &table{URL: filepath.Base(file.Path), Dialect: &dialect{SkipRows: line.At.Line - 1}}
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

// datasetsIn returns the dictionaries and word lists that the metadata files in dir describe.
func datasetsIn(dir, encoding string) ([]*dataset, error) {
	files, _ := os.ReadDir(dir) // an unreadable directory is not recognised
	var found []*dataset
	for _, f := range files {
		path := filepath.Join(dir, f.Name())
		if !strings.Contains(strings.ToLower(f.Name()), ".json") || !isMetadata(candidateAt(path, encoding).Head) {
			continue
		}
		d, err := readMetadata(path, encoding)
		if err != nil {
			return nil, err
		}
		if d.mainTable() != nil {
			found = append(found, d)
		}
	}
	return found, nil
}

func candidateAt(path, encoding string) input.Candidate {
	file, _ := input.NewCandidate(path, input.Options{Encoding: encoding}) // an unreadable file is not recognised
	return file
}

func findInDirectory(dir, encoding string) (*dataset, error) {
	found, err := datasetsIn(dir, encoding)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, input.Position{Path: dir}.Errorf("the directory contains several CLDF datasets; give the path of one, such as %s", found[0].metadata)
	}
	standard := func(component string) *dataset {
		return withoutMetadata(candidateAt(findTable(filepath.Join(dir, standardFiles[component])), encoding))
	}
	return cmp.Or(standard(entryTable), standard(formTable)), nil
}

func findForTable(file input.Candidate) (*dataset, error) {
	if _, t := recogniseMainTable(file); t == nil {
		return nil, nil
	}
	found, err := datasetsIn(filepath.Dir(file.Path), file.Encoding)
	if err != nil {
		return nil, err
	}
	for _, d := range found {
		if d.mainTable().URL == filepath.Base(file.Path) {
			return d, nil
		}
	}
	return withoutMetadata(file), nil
}

var standardFiles = map[string]string{
	entryTable: "entries.csv", senseTable: "senses.csv", exampleTable: "examples.csv",
	formTable: "forms.csv", parameterTable: "parameters.csv", languageTable: "languages.csv",
}

// withoutMetadata returns the dataset that has this file as its main table, or nil.
func withoutMetadata(file input.Candidate) *dataset {
	main, t := recogniseMainTable(file)
	if t == nil {
		return nil
	}
	d := &dataset{dir: filepath.Dir(file.Path), encoding: file.Encoding, tables: map[string]*table{main: t}}
	for component, name := range standardFiles {
		if component != entryTable && component != formTable && findTable(filepath.Join(d.dir, name)) != "" {
			d.tables[component] = &table{URL: name}
		}
	}
	if main == entryTable && d.tables[senseTable] == nil {
		return nil // an ordinary table, whose meanings are in columns of its own
	}
	return d
}

func findTable(path string) string { return input.FindFile(path, "", ".gz", ".zip") }
