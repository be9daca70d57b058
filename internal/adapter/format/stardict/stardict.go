// Package stardict reads StarDict dictionaries: an .ifo file that describes them, an .idx file
// of headwords, a .dict file of articles, and perhaps a .syn file of other spellings.
package stardict

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

const magic = "StarDict's dict ifo file"

var extension = regexp.MustCompile(`(?i)\.(ifo|idx|dict|syn)(\.[gd]z)?$`)

// Open recognises a dictionary by the first line of its .ifo file. It also accepts the path of any of its other files.
func Open(file input.Candidate) (input.Reader, error) {
	if !isInfo(file) && !file.IsDir && extension.MatchString(file.Path) {
		file, _ = input.NewCandidate(sibling(file.Path, ".ifo"), file.Options) // an unreadable file is not recognised
	}
	if !isInfo(file) {
		return nil, nil
	}
	d := dictionary{file.Path, sibling(file.Path, ".idx"), sibling(file.Path, ".dict"), sibling(file.Path, ".syn"), file.Encoding}
	if d.idx == "" || d.dict == "" {
		name := filepath.Base(extension.ReplaceAllString(d.ifo, ""))
		return nil, input.Position{Path: d.ifo}.Errorf("the dictionary is incomplete; put both %[1]s.idx and %[1]s.dict (or .dict.dz) next to this file", name)
	}
	return d, nil
}

func isInfo(file input.Candidate) bool { return strings.HasPrefix(strings.TrimSpace(file.Head), magic) }

// sibling returns the file of the same dictionary that has this extension, compressed or not, or "".
func sibling(path, ext string) string {
	return input.FindFile(extension.ReplaceAllString(path, "")+ext, "", ".dz", ".gz")
}

type dictionary struct {
	ifo, idx, dict, syn string
	encoding            string
}

func (d dictionary) Files() []string {
	return slices.DeleteFunc([]string{d.ifo, d.idx, d.dict, d.syn}, func(path string) bool { return path == "" })
}

func (d dictionary) Read(out *input.Sink) error {
	options := map[string]string{}
	err := input.ReadLines(d.ifo, d.encoding, func(line input.Line) error {
		key, value, _ := strings.Cut(line.Text, "=")
		options[strings.ToLower(strings.TrimSpace(key))] = strings.TrimSpace(value)
		return nil
	})
	if err != nil {
		return err
	}
	out.Info.Title = options["bookname"]
	out.Info.Homepage = options["website"]
	out.Info.Description = plainText(options["description"])
	r := articleReader{out: out, types: options["sametypesequence"], encoding: d.encoding}
	out.Lang, r.lang = input.LanguagePair(out.Info.Title, d.ifo)

	words, err := d.readWords(options, out)
	if err != nil {
		return err
	}
	return r.read(d.dict, words)
}

func (d dictionary) readWords(options map[string]string, out *input.Sink) ([]word, error) {
	bits := cmp.Or(options["idxoffsetbits"], "32")
	if bits != "32" && bits != "64" {
		return nil, input.Position{Path: d.ifo}.Errorf("idxoffsetbits is %q; it must be 32 or 64", bits)
	}
	words, err := readIndex(d.idx, bits == "64")
	if err != nil {
		return nil, err
	}
	if stated, _ := strconv.Atoi(options["wordcount"]); len(words) < stated {
		return nil, input.Position{Path: d.idx}.Errorf("the index has %d words, but wordcount is %d; copy the file again, or correct the count", len(words), stated)
	}
	removeHomographNumbers(words)
	synonyms := 0
	if d.syn != "" {
		synonyms, err = readSynonyms(d.syn, words)
		if err != nil {
			return nil, err
		}
	}
	if stated, _ := strconv.Atoi(options["synwordcount"]); synonyms < stated {
		out.Warnf(input.Position{Path: d.ifo}, "only %d of %d other spellings were found; the .syn file is missing or truncated", synonyms, stated)
	}
	return words, nil
}
