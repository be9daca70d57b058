package concordance

import (
	"encoding/binary"

	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/index"
)

// A token is the number of its value on each layer, or 0.
type token [corpus.Layers]uint32

// A span is a range of bytes in a text, or of tokens in the corpus. Its end is exclusive.
type span struct{ start, end int }

// appendSentence writes the text, the layers in use, each token's values on them, and each token's offsets.
func appendSentence(b []byte, tokens []token, s *corpus.Sentence) []byte {
	used := 0
	for _, t := range tokens {
		for layer, number := range t {
			if number != 0 {
				used = max(used, layer+1)
			}
		}
	}
	b = append(binary.AppendUvarint(index.AppendText(b, s.Text), uint64(len(tokens))), byte(used))
	for _, t := range tokens {
		for _, number := range t[:used] {
			b = binary.AppendUvarint(b, uint64(number))
		}
	}
	for _, t := range s.Tokens {
		b = binary.AppendUvarint(binary.AppendUvarint(b, uint64(t.Start)), uint64(t.End-t.Start))
	}
	return b
}

type sentence struct {
	text   string
	tokens []token
	rest   index.Reader
}

// read decodes a sentence into s, reusing its memory.
func (c *Corpus) read(number int, s *sentence) {
	r := index.Reader(c.index.Doc(uint32(number)))
	s.text = r.Text()
	s.tokens = s.tokens[:0]
	n, used := r.Number(), r.Number()
	for range n {
		var t token
		for layer := range used {
			t[layer] = uint32(r.Number())
		}
		s.tokens = append(s.tokens, t)
	}
	s.rest = r
}

func (s *sentence) offsets() []span {
	offsets := make([]span, len(s.tokens))
	r := s.rest
	for i := range offsets {
		start := r.Number()
		offsets[i] = span{start, start + r.Number()}
	}
	return offsets
}

func (c *Corpus) text(sentence uint32) string {
	r := index.Reader(c.index.Doc(sentence))
	return r.Text()
}

func (c *Corpus) value(number uint32) string {
	return c.index.Doc(uint32(c.profile.Sentences) + number - 1)
}
