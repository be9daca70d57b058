package concordance

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/fold"
)

const (
	wordField = "words"
	unitField = "starts"
)

var unitNames = [...]string{"sentence", "paragraph", "document"}

// A value is a distinct text, on whichever layers it occurs.
type value struct {
	number uint32 // from 1, since 0 means no value
	key    string
	detail []byte // the number and the text
	count  int    // occurrences as the text of a token
}

type indexer struct {
	*index.Builder
	values   map[string]*value
	texts    []string // in the order of their numbers
	position uint32
	tokens   []token
	buffer   []byte

	sample corpus.Values
	score  int
}

func build(b *index.Builder, step func() error, source *corpus.Source) (*Profile, error) {
	x := &indexer{Builder: b, values: map[string]*value{}}
	for s, err := range source.Sentences() {
		if err := cmp.Or(err, step()); err != nil {
			return nil, err
		}
		if x.position > math.MaxInt32 {
			return nil, errors.New("the corpus has more than 2 billion tokens, which is the limit; split it into several resources")
		}
		x.add(s)
	}
	for _, text := range x.texts {
		b.Add([]byte(text))
	}
	return &Profile{*source.Profile(), x.sample}, nil
}

func (x *indexer) add(s *corpus.Sentence) {
	for _, name := range unitNames[:s.Opens+1] {
		x.Post(unitField, name, nil, x.position)
	}
	x.tokens = x.tokens[:0]
	for i := range s.Tokens {
		t := &s.Tokens[i]
		var numbers token
		for layer, text := range &t.Values {
			if text != "" {
				v := x.value(text)
				x.Post(corpus.Layer(layer).String(), v.key, v.detail, x.position)
				numbers[layer] = v.number
			}
		}
		x.tokens = append(x.tokens, numbers)
		x.updateExample(s, t)
		x.position++
	}
	x.buffer = appendSentence(x.buffer[:0], x.tokens, s)
	number := x.Add(x.buffer)
	for _, w := range words(s.Text) {
		v := x.value(s.Text[w.start:w.end])
		x.Post(wordField, v.key, v.detail, number)
	}
}

func (x *indexer) value(text string) *value {
	v := x.values[text]
	if v == nil {
		text = strings.Clone(text) // otherwise it would keep its whole line in memory
		x.texts = append(x.texts, text)
		v = &value{number: uint32(len(x.texts)), key: fold.IndexKey(text)}
		v.detail = append(binary.AppendUvarint(nil, uint64(v.number)), text...)
		x.values[text] = v
	}
	return v
}

// updateExample prefers the most frequent noun as the example token, then a long word, then any word.
func (x *indexer) updateExample(s *corpus.Sentence, t *corpus.Token) {
	text := t.Values[corpus.Text]
	v := x.values[text]
	v.count++
	score := min(v.count, 1<<20)
	if t.Values[corpus.POS] == "NOUN" {
		score += 1 << 22
	}
	if utf8.RuneCountInString(text) > 4 {
		score += 1 << 21
	}
	if score <= x.score || strings.ContainsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) }) {
		return
	}
	// Basic Search finds only whole words of the running text.
	list := words(s.Text)
	starts := slices.ContainsFunc(list, func(w span) bool { return w.start == t.Start })
	ends := slices.ContainsFunc(list, func(w span) bool { return w.end == t.End })
	if starts && ends && s.Text[t.Start:t.End] == text {
		x.sample, x.score = t.Values, score
	}
}
