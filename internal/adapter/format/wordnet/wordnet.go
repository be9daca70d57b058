// Package wordnet reads a directory of Princeton WordNet's database files, as wndb(5WN) describes
// them. It yields one entry for each lemma and part of speech.
package wordnet

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

type wordClass struct {
	letter                  byte
	pos                     string
	index, data, exceptions string
}

type database struct {
	classes  []wordClass
	encoding string
}

// Open recognises a directory with files such as data.noun, directly or in a subdirectory named dict.
func Open(candidate input.Candidate) (input.Reader, error) {
	if !candidate.IsDir {
		return nil, nil
	}
	for _, dir := range []string{candidate.Path, filepath.Join(candidate.Path, "dict")} {
		db := &database{encoding: candidate.Encoding}
		file := func(name string) string { return input.FindFile(filepath.Join(dir, name), "", ".gz") }
		for i, name := range []string{"noun", "verb", "adj", "adv"} {
			c := wordClass{"nvar"[i], strings.ToUpper(name), file("index." + name), file("data." + name), file(name + ".exc")}
			switch {
			case c.index != "" && c.data != "":
				db.classes = append(db.classes, c)
			case c.index != "" || c.data != "":
				return nil, input.Position{Path: dir}.Errorf("a WordNet needs both index.%s and data.%[1]s; restore the one that is missing", name)
			}
		}
		if db.classes != nil {
			return db, nil
		}
	}
	return nil, nil
}

func (db *database) Files() (files []string) {
	for _, c := range db.classes {
		files = append(files, c.index, c.data)
		if c.exceptions != "" {
			files = append(files, c.exceptions)
		}
	}
	return files
}

type reader struct {
	out     *input.Sink
	synsets map[synsetKey]*synset
	version string // if the files are Princeton's
}

func (db *database) Read(out *input.Sink) error {
	r := &reader{out: out, synsets: map[synsetKey]*synset{}}
	for _, c := range db.classes {
		if err := input.ReadLines(c.data, db.encoding, func(line input.Line) error { return r.readData(line, c) }); err != nil {
			return err
		}
	}
	if r.version != "" {
		out.Lang = "eng"
		out.Info.Title = "Princeton WordNet " + r.version
		out.Info.Institution = "Princeton University"
		out.Info.Licence = "WordNet " + r.version + " licence"
		out.Info.Homepage = "https://wordnet.princeton.edu/"
	}
	for _, c := range db.classes {
		forms, err := db.inflections(c)
		if err == nil {
			err = input.ReadLines(c.index, db.encoding, func(line input.Line) error { return r.readIndex(line, c, forms) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// inflections returns the irregular forms of each lemma.
func (db *database) inflections(c wordClass) (map[string][]string, error) {
	forms := map[string][]string{}
	if c.exceptions == "" {
		return forms, nil
	}
	return forms, input.ReadLines(c.exceptions, db.encoding, func(line input.Line) error {
		form, lemmas, _ := strings.Cut(line.Text, " ")
		for lemma := range strings.FieldsSeq(lemmas) {
			forms[lemma] = append(forms[lemma], withSpaces(form))
		}
		return nil
	})
}

var copyright = regexp.MustCompile(`WordNet (\d[\d.]*) Copyright \d+ by Princeton`)

// isPreamble reports whether line is part of the licence at the top of each file.
func isPreamble(line input.Line) bool { return line.Text == "" || line.Text[0] == ' ' }

func (r *reader) readData(line input.Line, c wordClass) error {
	if isPreamble(line) {
		if m := copyright.FindStringSubmatch(line.Text); m != nil {
			r.version = m[1]
		}
		return nil
	}
	offset, s, ok := parseSynset(line.Text)
	if !ok || keyOf(c.letter, offset) == 0 {
		return line.At.Errorf("the line is not a complete synset; restore the file")
	}
	r.synsets[keyOf(c.letter, offset)] = s
	return nil
}

func (r *reader) readIndex(line input.Line, c wordClass, forms map[string][]string) error {
	if isPreamble(line) {
		return nil
	}
	fields := strings.Fields(line.Text)
	senses := 0
	if len(fields) > 6 {
		senses, _ = strconv.Atoi(fields[2])
	}
	if senses < 1 || senses > len(fields)-6 {
		return line.At.Errorf("the line is not a lemma with its synsets; restore the file")
	}
	var d input.Draft
	lemma := withSpaces(fields[0])
	var spellings []string
	for _, offset := range fields[len(fields)-senses:] {
		s := r.synsets[keyOf(c.letter, offset)]
		if s == nil {
			return line.At.Errorf("the synset %s is not in %s; use files from the same release", offset, c.data)
		}
		own := s.number(lemma)
		spellings = append(spellings, cmp.Or(s.word(own), lemma))
		sense := d.Sense()
		r.readSense(sense, s, own)
		// Debian's build of 3.0 has other offsets for verbs and adjectives than Princeton's.
		if r.version == "3.0" && (c.letter == 'n' || c.letter == 'r') {
			sense.Add(dataview.SenseRef, input.Synset30(offset+"-"+string(c.letter)))
		}
	}
	addSpellings(&d, lemma, spellings)
	for _, form := range forms[fields[0]] {
		d.Add(dataview.Lemma, dataview.Value{Text: form, Type: dataview.Inflected})
	}
	d.AddText(dataview.POS, c.pos)
	return r.out.Emit(input.Item{Entry: d.Entry("")}, line.At)
}

// addSpellings takes the lemma of the index, which is in lower case, and the spelling of each sense. If any sense has the
// former, that is the headword: earth, though its first sense is the Earth.
func addSpellings(d *input.Draft, lemma string, spellings []string) {
	headword := spellings[0]
	if slices.Contains(spellings, lemma) {
		headword = lemma
	}
	d.AddText(dataview.Lemma, headword)
	for i, spelling := range spellings {
		if spelling != headword {
			d.Senses()[i].AddText(dataview.Lemma, spelling)
		}
	}
}

// readSense fills in the sense of the word that has the number own in s.
func (r *reader) readSense(sense *input.Draft, s *synset, own int) {
	definition, examples := splitGloss(s.gloss)
	sense.AddText(dataview.Definition, definition)
	for _, example := range examples {
		sense.AddExample(example)
	}
	for i, word := range s.words {
		if i+1 != own {
			sense.AddText(dataview.Synonym, word)
		}
	}
	for _, p := range s.pointers {
		target := r.synsets[p.target]
		switch {
		case target == nil:
			r.out.Skip("pointer to a missing synset")
		case p.from == 0:
			for _, word := range target.words {
				sense.AddText(p.field, word)
			}
		case p.from == own:
			sense.AddText(p.field, target.word(p.to))
		}
	}
}
