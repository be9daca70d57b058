// Package corpus reads text corpora: CoNLL-U, vertical files, TEI texts and plain text, as one file
// or a folder. It recognises a format by content, and yields sentences that are in the same form
// whatever the format.
package corpus

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// Options are what the operator knows about a corpus and its files may not say.
type Options struct {
	// Lang wins over the language that the files state.
	Lang string `yaml:"-"`
	// Encoding is that of files which do not mark their own.
	Encoding string            `yaml:"-"`
	Columns  []string          `yaml:"columns,omitempty"` // Corpora: the layer in each column of a vertical file: `text`, `lemma`, `pos`, `tag`, `orth`, `norm`, `phonetic`, or `"-"` for none.
	TagSet   string            `yaml:"tag-set,omitempty"` // Corpora: the part-of-speech tag set: `ud`, `stts`, `penn` or `none`; with `tags`, any name. Default: detected.
	Tags     map[string]string `yaml:"tags,omitempty"`    // Corpora: the Universal Dependencies tag for each of the corpus's own tags. A key that ends in `*` is a prefix, and the longest match wins.
}

// A Profile is what a corpus says about itself, and what reading it has shown.
type Profile struct {
	input.Info
	Format            string
	Tokens, Sentences int
	Filled            [Layers]int // how many tokens have a value on each layer
	TagSet            string      // the name of the tag set on the layer Tag
}

// A Source is a corpus in a file or folder. It keeps no file open between readings,
// and is not safe for concurrent use.
type Source struct {
	path    string
	opts    Options
	survey  *survey
	profile Profile
}

// Open recognises the format of a file, or of the files in a folder.
func Open(path string, opts Options) (*Source, error) {
	if opts.Lang != "" && langcode.ISO3(opts.Lang) == "" {
		return nil, fmt.Errorf("%q is not a language; give an ISO 639 code such as deu", opts.Lang)
	}
	if err := cmp.Or(checkColumns(opts.Columns), checkTags(opts)); err != nil {
		return nil, input.Position{Path: path}.Wrap(err)
	}
	found, err := look(path, opts)
	if err != nil {
		return nil, err
	}
	if len(found.parts) == 0 {
		return nil, input.Position{Path: path}.Errorf("%w: a corpus is CoNLL-U, a vertical file, a TEI text or running text", input.ErrUnknown)
	}
	return &Source{path: path, opts: opts, survey: found}, nil
}

// Files returns every file whose content determines the sentences.
func (s *Source) Files() (files []string) {
	for _, p := range s.survey.parts {
		files = append(files, p.files()...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}

// Profile describes the corpus, once [Source.Sentences] has run to its end.
func (s *Source) Profile() *Profile { return &s.profile }

var errStopped = errors.New("the caller has stopped reading")

// Sentences reads the corpus from its start. An error is the last thing it yields, and means that
// the sentences before it are not the whole corpus.
func (s *Source) Sentences() iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		s.profile = Profile{}
		err := s.read(func(sentence *Sentence) error {
			s.profile.count(sentence)
			if !yield(sentence, nil) {
				return errStopped
			}
			return nil
		})
		if err == nil && s.profile.Tokens == 0 {
			err = input.Position{Path: s.path}.Errorf("read as %s, it has no words; check that it is the file with the text", s.profile.Format)
		}
		if err != nil && !errors.Is(err, errStopped) {
			yield(nil, err)
		}
	}
}

func (s *Source) read(emit func(*Sentence) error) error {
	notes := &input.Sink{}
	for _, path := range s.survey.others {
		notes.Warnf(input.Position{Path: path}, "the file is left out: it is not in the format of a corpus, or is plain text beside annotated files")
	}
	var formats, tagSets []string
	for i, p := range s.survey.parts {
		t := &tagger{opts: s.opts, notes: notes, at: input.Position{Path: p.path}, emit: emit}
		c := &composer{opts: s.opts, notes: notes, emit: t.add, opens: Document}
		if err := p.format.read(p.path, c); err != nil {
			return err
		}
		if c.end(Document); c.err != nil {
			return c.err
		}
		if err := t.close(); err != nil {
			return err
		}
		if i > 0 { // a folder has the title, licence and so on that all its files agree on
			c.info.KeepCommon(&s.profile.Info)
		}
		c.info.Langs = s.profile.Langs
		s.profile.Info = c.info
		formats, tagSets = withNew(formats, p.format.name), withNew(tagSets, t.name)
	}
	p := &s.profile
	p.Name, p.Format, p.TagSet = input.Name(s.path), strings.Join(formats, "+"), unnamedTagSet
	p.Warnings, p.Unmapped = notes.Info.Warnings, notes.Info.Unmapped
	if len(tagSets) == 1 {
		p.TagSet = tagSets[0]
	}
	if p.Langs == nil {
		p.Langs = withNew(nil, languageInName(s.survey.parts[0].path))
	}
	return nil
}

func (p *Profile) count(s *Sentence) {
	p.Sentences++
	p.Tokens += len(s.Tokens)
	p.Langs = withNew(p.Langs, s.Lang)
	for i := range s.Tokens {
		for layer, value := range &s.Tokens[i].Values {
			if value != "" {
				p.Filled[layer]++
			}
		}
	}
}

// languageInName knows how Universal Dependencies names its files: en_pud-ud-test.conllu.
func languageInName(path string) string {
	name := input.Name(path)
	if code, _, found := strings.Cut(name, "_"); found && strings.Contains(name, "-ud") {
		return langcode.ISO3(code)
	}
	return ""
}

func withNew(list []string, name string) []string {
	if name == "" || slices.Contains(list, name) {
		return list
	}
	return append(list, name)
}
