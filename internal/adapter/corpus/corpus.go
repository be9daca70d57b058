// Package corpus reads text corpora from a file or directory: CoNLL-U, vertical files, TEI texts and
// plain text. It detects the format from the content, and yields sentences in one common form.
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

// Options are the configured settings of a corpus.
type Options struct {
	Lang     string            `yaml:"-"`                 // overrides the language that the files declare
	Encoding string            `yaml:"-"`                 // for files that do not declare one
	Columns  []string          `yaml:"columns,omitempty"` // Corpora: the layer in each column of a vertical file: `text`, `lemma`, `pos`, `tag`, `orth`, `norm`, `phonetic`, or `"-"` for none.
	TagSet   string            `yaml:"tag-set,omitempty"` // Corpora: the part-of-speech tag set: `ud`, `stts`, `penn` or `none`; with `tags`, any name. Default: detected.
	Tags     map[string]string `yaml:"tags,omitempty"`    // Corpora: the Universal Dependencies tag for each of the corpus's own tags. A key that ends in `*` is a prefix, and the longest match wins.
}

// A Profile holds the metadata and statistics of a corpus.
type Profile struct {
	input.Info
	Format            string
	Tokens, Sentences int
	Filled            [Layers]int // how many tokens have a value on each layer
	TagSet            string      // the name of the tag set on the layer Tag
}

// A Source is a corpus in a file or directory. It keeps no file open between reads,
// and is not safe for concurrent use.
type Source struct {
	path      string
	opts      Options
	inventory *inventory
	profile   Profile
}

// Open detects the format of a file, or of the files in a directory.
func Open(path string, opts Options) (*Source, error) {
	if opts.Lang != "" && langcode.ISO3(opts.Lang) == "" {
		return nil, fmt.Errorf("%q is not a language; use an ISO 639 code such as deu", opts.Lang)
	}
	if err := cmp.Or(validateColumns(opts.Columns), validateTags(opts)); err != nil {
		return nil, input.Position{Path: path}.Wrap(err)
	}
	found, err := scanPath(path, opts)
	if err != nil {
		return nil, err
	}
	if len(found.parts) == 0 {
		return nil, input.Position{Path: path}.Errorf("%w: a corpus must be CoNLL-U, a vertical file, a TEI text or plain text", input.ErrUnknown)
	}
	return &Source{path: path, opts: opts, inventory: found}, nil
}

// Files returns every file whose content determines the sentences.
func (s *Source) Files() (files []string) {
	for _, p := range s.inventory.parts {
		files = append(files, p.files()...)
	}
	slices.Sort(files)
	return slices.Compact(files)
}

// Profile describes the corpus, once [Source.Sentences] has finished.
func (s *Source) Profile() *Profile { return &s.profile }

var errStopped = errors.New("the caller has stopped reading")

// Sentences reads the corpus from the start. It stops after an error, in which case the sentences
// yielded so far are incomplete.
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
			err = input.Position{Path: s.path}.Errorf("no words were found (format: %s); check that this file contains the text", s.profile.Format)
		}
		if err != nil && !errors.Is(err, errStopped) {
			yield(nil, err)
		}
	}
}

func (s *Source) read(emit func(*Sentence) error) error {
	sink := &input.Sink{}
	for _, path := range s.inventory.others {
		sink.Warnf(input.Position{Path: path}, "file skipped: it is not in a corpus format, or is plain text next to annotated files")
	}
	var formats, tagSets []string
	for i, p := range s.inventory.parts {
		t := &tagConverter{opts: s.opts, sink: sink, at: input.Position{Path: p.path}, emit: emit}
		c := &sentenceBuilder{opts: s.opts, sink: sink, emit: t.add, opens: Document}
		if err := p.format.read(p.path, c); err != nil {
			return err
		}
		c.end(Document)
		if c.err != nil {
			return c.err
		}
		if err := t.close(); err != nil {
			return err
		}
		if i > 0 { // a directory gets the metadata that all its files share
			c.info.KeepCommon(&s.profile.Info)
		}
		c.info.Langs = s.profile.Langs
		s.profile.Info = c.info
		formats = appendUnique(formats, p.format.name)
		tagSets = appendUnique(tagSets, t.name)
	}
	p := &s.profile
	p.Name = input.Name(s.path)
	p.Format = strings.Join(formats, "+")
	p.TagSet = unnamedTagSet
	p.Warnings, p.Unmapped = sink.Info.Warnings, sink.Info.Unmapped
	if len(tagSets) == 1 {
		p.TagSet = tagSets[0]
	}
	if p.Langs == nil {
		p.Langs = appendUnique(nil, languageInName(s.inventory.parts[0].path))
	}
	return nil
}

func (p *Profile) count(s *Sentence) {
	p.Sentences++
	p.Tokens += len(s.Tokens)
	p.Langs = appendUnique(p.Langs, s.Lang)
	for i := range s.Tokens {
		for layer, value := range &s.Tokens[i].Values {
			if value != "" {
				p.Filled[layer]++
			}
		}
	}
}

// languageInName recognises Universal Dependencies file names, such as en_pud-ud-test.conllu.
func languageInName(path string) string {
	name := input.Name(path)
	if code, _, found := strings.Cut(name, "_"); found && strings.Contains(name, "-ud") {
		return langcode.ISO3(code)
	}
	return ""
}

func appendUnique(list []string, name string) []string {
	if name == "" || slices.Contains(list, name) {
		return list
	}
	return append(list, name)
}
