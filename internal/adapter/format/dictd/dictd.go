// Package dictd reads the databases of the DICT server: an index, and a file of plain-text articles.
// It knows the layouts of FreeDict and GCIDE, and takes any other article for one definition.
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
	indexEndings = []string{".index", ".index.gz"}
	dictEndings  = []string{".dict.dz", ".dict", ".dict.gz"}
)

// IndexPath returns the index for a path that is only the stem of a database, and else the path.
func IndexPath(path string) string {
	if _, err := os.Stat(path); err == nil {
		return path
	}
	return cmp.Or(input.FindFile(path, indexEndings...), path)
}

type database struct{ index, dict, encoding string }

// Open recognises either file of a database.
func Open(p input.Candidate) (input.Reader, error) {
	for _, ending := range slices.Concat(indexEndings, dictEndings) {
		stem, ok := strings.CutSuffix(p.Path, ending)
		if !ok || p.IsDir {
			continue
		}
		db := &database{input.FindFile(stem, indexEndings...), input.FindFile(stem, dictEndings...), p.Encoding}
		switch {
		case db.index == "":
			return nil, nil // StarDict has a .dict too
		case db.dict == "":
			return nil, input.Position{Path: p.Path}.Errorf("the articles of this index are missing; put %s.dict or .dict.dz beside it", input.Name(stem))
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
	r := &reader{database: db, out: out, codePage: codePage.NewDecoder()}
	about, entries, err := r.readIndex()
	if err != nil {
		return err
	}
	facts := map[string]string{}
	err = r.readArticles(about, func(a article, text string) error {
		for _, key := range a.keys {
			facts[factName(key)] = strings.TrimSpace(factHeading.ReplaceAllString(text, ""))
		}
		return nil
	})
	if err != nil {
		return err
	}
	read := r.describe(facts)
	return r.readArticles(entries, func(a article, text string) error {
		var d input.Draft
		read(&d, text, a.keys)
		return out.Emit(input.Item{Entry: d.Entry("")}, r.place(a))
	})
}

type reader struct {
	*database
	out      *input.Sink
	codePage *encoding.Decoder
	warned   bool
}

func (r *reader) place(a article) input.Position { return input.Position{Path: r.index, Line: a.line} }

var (
	factHeading = regexp.MustCompile(`^\s*00-?database\S*`)
	publisher   = regexp.MustCompile(`(?m)^Publisher: *(.*?)\.?$`)
	licence     = regexp.MustCompile(`GNU (?:Affero |Lesser )?(?:General Public|Free Documentation) Licen[sc]e|Creative Commons [\w -]+[\d.]*\d`)
)

// describe notes what a database says about itself, and returns its layout.
func (r *reader) describe(facts map[string]string) layout {
	info := &r.out.Info
	info.Title = facts["short"]
	info.Description = facts["long"]
	info.Homepage = input.WebURL(facts["url"])
	info.Licence = licence.FindString(strings.Join(strings.Fields(facts["info"]), " "))
	if m := publisher.FindStringSubmatch(facts["info"]); m != nil {
		info.Institution = m[1]
	}
	var target string
	r.out.Lang, target = input.LanguagePair(info.Title, r.index)
	switch name := strings.ToLower(info.Title + facts["url"] + input.Name(r.index)); {
	case strings.Contains(name, "freedict"):
		return freeDict{target, r.out}.read
	case strings.Contains(name, "gcide"), strings.Contains(name, "web1913"):
		r.out.Lang = "eng"
		return gcide{r.out}.read
	}
	return readPlain
}

// readArticles reads articles, which are in the order of their offsets, in one pass.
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
			return r.place(a).Errorf("the article %q cannot be read from %s (%w); copy both files again", a.keys[0], r.dict, err)
		}
		if err := each(a, r.decode(raw, r.place(a))); err != nil {
			return err
		}
	}
	return nil
}

// decode allows for databases that are not UTF-8, as the format does, though none names its encoding.
func (r *reader) decode(raw []byte, at input.Position) string {
	if !utf8.Valid(raw) {
		if r.encoding == "" && !r.warned {
			r.warned = true
			r.out.Warnf(at, "text that is not UTF-8 is read as Windows-1252; if that is wrong, state the encoding")
		}
		raw, _ = r.codePage.Bytes(raw) // a decoder replaces what it cannot decode
	}
	return strings.ReplaceAll(string(raw), "\r\n", "\n")
}
