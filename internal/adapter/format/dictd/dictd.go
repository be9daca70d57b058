// Package dictd reads the databases of the DICT server: an index, and a file of plain-text articles.
// It knows the layouts of FreeDict and GCIDE, and reads any other article as one definition.
package dictd

import (
	"cmp"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/charset"
)

var (
	indexSuffixes = []string{".index", ".index.gz"}
	dictSuffixes  = []string{".dict.dz", ".dict", ".dict.gz"}
)

// IndexPath returns the index file if path is only the stem of a database, and otherwise path.
func IndexPath(path string) string {
	if _, err := os.Stat(path); err == nil {
		return path
	}
	return cmp.Or(input.FindFile(path, indexSuffixes...), path)
}

type database struct{ index, dict, encoding string }

// Open recognises either file of a database.
func Open(file input.Candidate) (input.Reader, error) {
	for _, suffix := range slices.Concat(indexSuffixes, dictSuffixes) {
		stem, ok := strings.CutSuffix(file.Path, suffix)
		if !ok || file.IsDir {
			continue
		}
		db := &database{input.FindFile(stem, indexSuffixes...), input.FindFile(stem, dictSuffixes...), file.Encoding}
		switch {
		case db.index == "":
			return nil, nil // StarDict has a .dict too
		case db.dict == "":
			return nil, input.Position{Path: file.Path}.Errorf("the article file of this index is missing; put %s.dict or .dict.dz next to it", input.Name(stem))
		}
		return db, nil
	}
	return nil, nil
}

func (db *database) Files() []string { return []string{db.index, db.dict} }

// A layout reads an article, which the index lists under these keys.
type layout func(d *input.Draft, text string, keys []string)

func (db *database) Read(out *input.Sink) error {
	codePage, err := charset.Lookup(cmp.Or(db.encoding, "windows-1252"))
	if err != nil {
		return input.Position{Path: db.index}.Wrap(err)
	}
	r := &reader{database: db, out: out, codePage: codePage.NewDecoder(), split: func(text string) []string { return []string{text} }}
	metadataArticles, entries, err := r.readIndex()
	if err != nil {
		return err
	}
	metadata := map[string]string{}
	err = r.readArticles(metadataArticles, func(a article, text string) error {
		for _, key := range a.keys {
			metadata[metadataKey(key)] = strings.TrimSpace(metadataHeading.ReplaceAllString(text, ""))
		}
		return nil
	})
	if err != nil {
		return err
	}
	read := r.readMetadata(metadata)
	return r.readArticles(entries, func(a article, text string) error {
		for _, part := range r.split(text) {
			var d input.Draft
			read(&d, part, a.keys)
			if err := out.Emit(input.Item{Entry: d.Entry("")}, r.position(a)); err != nil {
				return err
			}
		}
		return nil
	})
}

type reader struct {
	*database
	out      *input.Sink
	codePage *encoding.Decoder
	warned   bool
	split    func(text string) (articles []string)
}

func (r *reader) position(a article) input.Position {
	return input.Position{Path: r.index, Line: a.line}
}

var (
	metadataHeading = regexp.MustCompile(`^\s*00-?database\S*`)
	publisher       = regexp.MustCompile(`(?m)^Publisher: *(.*?)\.?$`)
	licence         = regexp.MustCompile(`GNU (?:Affero |Lesser )?(?:General Public|Free Documentation) Licen[sc]e|Creative Commons [\w -]+[\d.]*\d`)
)

func (r *reader) readMetadata(metadata map[string]string) layout {
	info := &r.out.Info
	info.Title = metadata["short"]
	info.Description = metadata["long"]
	info.Homepage = input.WebURL(metadata["url"])
	info.Licence = licence.FindString(strings.Join(strings.Fields(metadata["info"]), " "))
	if m := publisher.FindStringSubmatch(metadata["info"]); m != nil {
		info.Institution = m[1]
	}
	var target string
	r.out.Lang, target = input.LanguagePair(info.Title, r.index)
	switch name := strings.ToLower(info.Title + metadata["url"] + input.Name(r.index)); {
	case strings.Contains(name, "freedict"):
		return freeDict{target: target, fromWiki: strings.Contains(name, "wikdict"), out: r.out}.read
	case strings.Contains(name, "gcide"), strings.Contains(name, "web1913"):
		r.out.Lang = "eng"
		r.split = splitGCIDE
		return gcide{r.out}.read
	}
	return readPlain
}

// readArticles requires the articles to be sorted by offset, and reads them in one pass.
func (r *reader) readArticles(articles []article, each func(article, string) error) error {
	f, err := input.Open(r.dict)
	if err != nil {
		return err
	}
	defer f.Close()
	window := input.Window{Reader: f}
	for _, a := range articles {
		raw, err := window.At(int64(a.offset), int64(a.size))
		if err != nil {
			return r.position(a).Errorf("the article %q cannot be read from %s (%w); copy both files again", a.keys[0], r.dict, err)
		}
		if err := each(a, r.decode(raw, r.position(a))); err != nil {
			return err
		}
	}
	return nil
}

// decode handles databases that are not UTF-8. The format allows them, but does not record their encoding.
func (r *reader) decode(raw []byte, at input.Position) string {
	if !utf8.Valid(raw) {
		if r.encoding == "" && !r.warned {
			r.warned = true
			r.out.Warnf(at, "text that is not UTF-8 is read as Windows-1252; if that is wrong, specify the encoding")
		}
		raw, _ = r.codePage.Bytes(raw) // a decoder replaces what it cannot decode
	}
	return strings.ReplaceAll(string(raw), "\r\n", "\n")
}
