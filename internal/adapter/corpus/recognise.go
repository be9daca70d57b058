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
	read func(path string, c *composer) error
}

var (
	teiText   = &fileFormat{"tei-text", isTEIText, readTEI}
	plainText = &fileFormat{"text", isRunningText, readPlain}

	// formats are tried in order, so those that are easily mistaken come last.
	formats = []*fileFormat{{"conllu", isCoNLLU, readCoNLLU}, teiText, {"vertical", isVertical, readVertical}, plainText}
)

// Recognise reports whether a file or folder is a corpus rather than a dictionary or anything else.
// Plain text is one only if no dictionary format claims it, and a folder only if it holds more
// bytes of corpus than of dictionary. What cannot be read is none.
func Recognise(path string, opts Options) bool {
	found, err := look(path, opts)
	if err != nil || len(found.parts) == 0 {
		return false
	}
	annotated, balance := found.parts[0].format != plainText, int64(0)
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
	// Some dictionaries are folders of files that say nothing alone.
	return balance > 0 && (annotated || len(found.others) == 0 || !isDictionary(path, opts))
}

func isDictionary(path string, opts Options) bool {
	_, err := format.Open(path, format.Options{Encoding: opts.Encoding})
	return !errors.Is(err, format.ErrUnknown)
}

// onlyLooksTabular is true of prose in which one line, such as "copy, source, or word,", passes for a header.
func onlyLooksTabular(path string, opts Options) bool {
	source, err := format.Open(path, format.Options{Encoding: opts.Encoding})
	if err != nil || source.Format() != "table" || slices.Contains([]string{".csv", ".tsv", ".tab"}, strings.ToLower(filepath.Ext(path))) {
		return false
	}
	p, _ := input.NewCandidate(path, input.Options{Encoding: opts.Encoding})
	return !slices.ContainsFunc([]string{"\t", ",", ";", "|"}, func(separator string) bool {
		return share(filledLines(p.Head), func(line string) bool { return strings.Contains(line, separator) }) > 0.75
	})
}

func size(path string) int64 {
	info, err := os.Stat(path)
	if err != nil {
		return 0
	}
	return info.Size()
}

// A survey is what a path holds: the files of a corpus in the order of their names, and others.
type survey struct {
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

// aside matches hidden files, editors' backups, and the papers that come with a corpus.
var aside = regexp.MustCompile(`(?i)^[.~]|^__MACOSX$|~$|\.bak$|^(readme|licen[cs]e|copying|changelog|contributing)\b`)

func look(root string, opts Options) (*survey, error) {
	s := &survey{}
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return s, s.add(root, opts)
	}
	// With a separator at its end, a root that is a symbolic link is followed.
	root += string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch skip := aside.MatchString(filepath.Base(path)); {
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

func (s *survey) add(path string, opts Options) error {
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

// dropRepeated leaves a file to the one that includes it. Plain text beside annotated files is
// most often the same text again, as in a treebank.
func (s *survey) dropRepeated() {
	annotated, included := false, map[string]bool{}
	for _, p := range s.parts {
		annotated = annotated || p.format != plainText
		if included[p.path] {
			continue // so that one of two files that include each other is read, and refused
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

// filledLines returns the lines of a probe's head that are not blank.
func filledLines(head string) []string {
	return slices.DeleteFunc(strings.Split(head, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
}

// share returns the part of a list for which a test holds, from 0 to 1.
func share[T any](list []T, holds func(T) bool) float64 {
	n := 0
	for _, item := range list {
		if holds(item) {
			n++
		}
	}
	return float64(n) / float64(max(len(list), 1))
}
