package corpus

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

type fileFormat struct {
	name string
	is   func(input.Candidate, Options) bool
	read func(path string, c *sentenceBuilder) error
}

var (
	teiText   = &fileFormat{"tei-text", isTEIText, readTEI}
	plainText = &fileFormat{"text", isRunningText, readPlain}

	// formats are tried in order, so those with the least reliable detection come last.
	formats = []*fileFormat{{"conllu", isCoNLLU, readCoNLLU}, teiText, {"vertical", isVertical, readVertical}, plainText}
)

// Recognise reports whether a file or directory is a corpus. Plain text counts only if no dictionary
// format recognises it, and a directory only if it has more bytes of corpus than of dictionary.
// It returns false for an unreadable path.
func Recognise(path string, opts Options) bool {
	found, err := scanPath(path, opts)
	if err != nil || len(found.parts) == 0 {
		return false
	}
	annotated := found.parts[0].format != plainText
	balance := int64(0)
	for _, p := range found.parts {
		if annotated || !isDictionary(p.path, opts) || onlyLooksTabular(p.path, opts) {
			balance += size(p.path)
		} else {
			balance -= size(p.path)
		}
	}
	for _, other := range found.others {
		if isDictionary(other, opts) {
			balance -= size(other)
		}
	}
	// Some dictionaries are directories whose files are not recognisable individually.
	return balance > 0 && (annotated || len(found.others) == 0 || !isDictionary(path, opts))
}

func isDictionary(path string, opts Options) bool {
	_, err := format.Open(path, format.Options{Encoding: opts.Encoding})
	return !errors.Is(err, format.ErrUnknown)
}

// onlyLooksTabular detects prose in which one line, such as "copy, source, or word,", looks like a header.
func onlyLooksTabular(path string, opts Options) bool {
	source, err := format.Open(path, format.Options{Encoding: opts.Encoding})
	if err != nil || source.Format() != "table" || slices.Contains([]string{".csv", ".tsv", ".tab"}, strings.ToLower(filepath.Ext(path))) {
		return false
	}
	p, _ := input.NewCandidate(path, input.Options{Encoding: opts.Encoding})
	return !slices.ContainsFunc([]string{"\t", ",", ";", "|"}, func(separator string) bool {
		return fraction(nonBlankLines(p.Head), func(line string) bool { return strings.Contains(line, separator) }) > 0.75
	})
}

func size(path string) int64 {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Size()
}

// An inventory lists the corpus files under a path, sorted by name, and the other files.
type inventory struct {
	parts  []part
	others []string
}

type part struct {
	path, encoding string
	format         *fileFormat
}

func (p part) files() []string {
	if p.format == teiText {
		return input.XML(p.path, p.encoding).Files()
	}
	return []string{p.path}
}

// ignoredName matches hidden files, editors' backups, and a corpus's documentation.
var ignoredName = regexp.MustCompile(`(?i)^[.~]|^__MACOSX$|~$|\.bak$|^(readme|licen[cs]e|copying|changelog|contributing)\b`)

func scanPath(root string, opts Options) (*inventory, error) {
	s := &inventory{}
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return s, s.add(root, opts)
	}
	// The trailing separator makes WalkDir follow a root that is a symbolic link.
	root += string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch skip := ignoredName.MatchString(filepath.Base(path)); {
		case err != nil, path == root:
			return input.Position{Path: path}.Wrap(err)
		case skip && entry.IsDir():
			return fs.SkipDir
		case skip, input.FindFile(path, "") == "":
			return nil
		}
		return s.add(path, opts)
	})
	s.dropRepeated()
	return s, err
}

func (s *inventory) add(path string, opts Options) error {
	p, err := input.NewCandidate(path, input.Options{Encoding: opts.Encoding})
	if err != nil {
		return err
	}
	p.Head = lineEnds.Replace(p.Head)
	if i := slices.IndexFunc(formats, func(f *fileFormat) bool { return !p.IsBinary() && f.is(p, opts) }); i >= 0 {
		s.parts = append(s.parts, part{path, opts.Encoding, formats[i]})
	} else {
		s.others = append(s.others, path)
	}
	return nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// dropRepeated removes files that another file includes. It also removes plain text next to annotated
// files, which is usually the same text again, as in a treebank.
func (s *inventory) dropRepeated() {
	annotated := false
	included := map[string]bool{}
	for _, p := range s.parts {
		annotated = annotated || p.format != plainText
		if included[p.path] {
			continue // so that one of two files that include each other is read, and rejected
		}
		for _, file := range p.files()[1:] {
			included[file] = true
		}
	}
	s.parts = slices.DeleteFunc(s.parts, func(p part) bool {
		raw := annotated && p.format == plainText
		if raw {
			s.others = append(s.others, p.path)
		}
		return raw || included[p.path]
	})
	s.others = slices.DeleteFunc(s.others, func(path string) bool { return included[path] })
}

func nonBlankLines(head string) []string {
	return slices.DeleteFunc(strings.Split(head, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
}

// fraction returns the proportion of items that pass a test, from 0 to 1.
func fraction[T any](list []T, holds func(T) bool) float64 {
	n := 0
	for _, item := range list {
		if holds(item) {
			n++
		}
	}
	return float64(n) / float64(max(len(list), 1))
}
