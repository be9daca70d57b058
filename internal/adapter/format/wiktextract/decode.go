package wiktextract

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// A word is one line: a word of one language with one part of speech and one etymology.
type word struct {
	commonKeys
	text, title, pos, lang, langCode string
	redirect                         bool
	etymology                        string
	etymologies                      []string
	forms                            []form
	sounds                           []sound
	hyphenations                     []struct{ Parts []string }
	senses                           []*sense
}

type sense struct {
	commonKeys
	glosses, rawGlosses []string
	index               looseString
	examples            []example
	wikidata            []string
}

// commonKeys holds the keys that both a word and a sense can have.
type commonKeys struct {
	tags         []string
	translations []link
	relations    []relation
}

type relation struct {
	field dataview.Field
	kind  string
	links []link
}

type link struct {
	Word, Lang, Code, Sense string
	LangCode                string      `json:"lang_code"`
	SenseIndex              looseString `json:"sense_index"`
}

type form struct {
	Form string
	Tags []string
}

type sound struct {
	IPA    looseString
	ZhPron string `json:"zh_pron"`
	MP3    string `json:"mp3_url"`
	Ogg    string `json:"ogg_url"`
}

type example struct {
	Text, Translation, English string
	Ref                        looseString
}

// A looseString is a string in some editions, and a number or a list in others.
type looseString string

func (l *looseString) UnmarshalJSON(data []byte) error {
	var v any
	err := json.Unmarshal(data, &v)
	if list, ok := v.([]any); ok {
		*l = looseString(strings.TrimSpace(fmt.Sprintln(list...)))
	} else if v != nil {
		*l = looseString(fmt.Sprint(v))
	}
	return err
}

var relations = map[string]relation{
	"synonyms":         {field: dataview.Synonym},
	"antonyms":         {field: dataview.Antonym},
	"hypernyms":        {field: dataview.Hypernym},
	"hyponyms":         {field: dataview.Hyponym},
	"troponyms":        {field: dataview.Hyponym},
	"meronyms":         {field: dataview.Meronym},
	"holonyms":         {field: dataview.Holonym},
	"form_of":          {field: dataview.Baseform},
	"related":          {field: dataview.Related},
	"alt_of":           {field: dataview.Related, kind: "main entry"},
	"derived":          {field: dataview.Related, kind: "derived"},
	"compounds":        {field: dataview.Related, kind: "compound"},
	"coordinate_terms": {field: dataview.Related, kind: "coordinate term"},
	"abbreviations":    {field: dataview.Related, kind: "abbreviation"},
	"expressions":      {field: dataview.Related, kind: "expression"},
	"phrases":          {field: dataview.Related, kind: "expression"},
	"proverbs":         {field: dataview.Related, kind: "proverb"},
}

func (w *word) isEntry() bool { return w.text != "" && w.langCode != "" && w.senses != nil }

// decode reads a line, and calls skip with each key that is not mapped to a field.
func (w *word) decode(line string, skip func(key string)) error {
	d := decoder{Decoder: json.NewDecoder(strings.NewReader(line)), skip: skip}
	err := d.object("", w.target)
	if err == nil && strings.TrimSpace(line[d.InputOffset():]) != "" {
		return errors.New("there is text after the object")
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the object is truncated")
	}
	w.redirect = w.redirect && w.text == "" || strings.HasSuffix(w.pos, "-redirect")
	return err
}

func (w *word) target(key string) any {
	switch key {
	case "word":
		return &w.text
	case "original_title":
		return &w.title
	case "pos":
		return &w.pos
	case "lang":
		return &w.lang
	case "lang_code":
		return &w.langCode
	case "etymology_text":
		return &w.etymology
	case "etymology_texts":
		return &w.etymologies
	case "forms":
		return &w.forms
	case "sounds":
		return &w.sounds
	case "hyphenations":
		return &w.hyphenations
	case "senses":
		return &w.senses
	case "redirect":
		w.redirect = true
		return new(looseString)
	}
	return w.commonKeys.target(key)
}

func (s *sense) target(key string) any {
	switch key {
	case "glosses":
		return &s.glosses
	case "raw_glosses":
		return &s.rawGlosses
	case "sense_index":
		return &s.index
	case "examples":
		return &s.examples
	case "wikidata":
		return &s.wikidata
	}
	return s.commonKeys.target(key)
}

func (m *commonKeys) target(key string) any {
	switch key {
	case "tags":
		return &m.tags
	case "translations":
		return &m.translations
	}
	if r, ok := relations[key]; ok {
		m.relations = append(m.relations, r)
		return &m.relations[len(m.relations)-1].links
	}
	return nil
}

// A decoder reads objects key by key, since json.Unmarshal does not report the keys that it ignores.
type decoder struct {
	*json.Decoder
	skip    func(key string)
	ignored json.RawMessage
}

func (d *decoder) object(prefix string, target func(key string) any) error {
	if err := d.expect('{'); err != nil {
		return err
	}
	for d.More() {
		token, err := d.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		switch to := target(key).(type) {
		case nil:
			d.skip(prefix + key)
			err = d.Decode(&d.ignored)
		case *[]*sense:
			err = d.senses(to)
		default:
			err = d.Decode(to)
		}
		// Editions differ in the shape of some values. The rest of such a value is still decoded.
		if _, differs := errors.AsType[*json.UnmarshalTypeError](err); differs {
			d.skip(prefix + key + " of an unexpected type")
		} else if err != nil {
			return err
		}
	}
	return d.expect('}')
}

func (d *decoder) senses(to *[]*sense) error {
	*to = []*sense{}
	if err := d.expect('['); err != nil {
		return err
	}
	for d.More() {
		s := new(sense)
		if err := d.object("senses.", s.target); err != nil {
			return err
		}
		*to = append(*to, s)
	}
	return d.expect(']')
}

func (d *decoder) expect(want json.Delim) error {
	token, err := d.Token()
	if err == nil && token != want {
		return fmt.Errorf("%v is expected at byte %d", want, d.InputOffset())
	}
	return err
}
