package corpus

import (
	"cmp"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A composer makes sentences of the tokens that a reader finds in one file.
type composer struct {
	opts  Options
	notes *input.Sink
	emit  func(*Sentence) error
	err   error // the first from emit, at which the reader should stop

	// These are for the reader to set.
	info   input.Info
	marked bool // the file says where this sentence ends
	glued  bool // no space comes before the next token

	label, lang string // the language as the file states it, and in ISO 639-3
	text        []byte
	tokens      []Token
	opens       Unit
}

// speak sets the language of the sentences that end from now on.
func (c *composer) speak(label string) {
	if label = cmp.Or(c.opts.Lang, label); label != c.label {
		c.label, c.lang = label, langcode.ISO3(label)
	}
}

// add appends what is written as one word, and the tokens that it stands for: mostly one.
func (c *composer) add(written string, words ...Values) {
	if written = format.Clean(written); written == "" {
		return
	}
	if len(c.tokens) >= MaxSentence || !c.marked && startsSentence(c.tokens, written, c.glued) {
		c.end(SentenceUnit)
	}
	if len(c.tokens) > 0 && !c.glued {
		c.text = append(c.text, ' ')
	}
	start, first, spelled := len(c.text), len(c.tokens), ""
	c.text, c.glued = append(c.text, written...), false
	for _, values := range words {
		for layer, value := range &values {
			values[layer] = format.Clean(value)
		}
		values[Text] = cmp.Or(values[Text], written)
		c.tokens, spelled = append(c.tokens, Token{values, start, len(c.text)}), spelled+values[Text]
	}
	// The words of "don't" have a place each, those of "zum" share one.
	for i := first; i < len(c.tokens) && spelled == written; i++ {
		t := &c.tokens[i]
		t.Start, t.End = start, start+len(t.Values[Text])
		start = t.End
	}
}

// prose appends running text, cut into tokens by the word boundaries of Unicode.
func (c *composer) prose(text string) {
	for word, state := "", -1; text != "" && c.err == nil; {
		word, text, state = uniseg.FirstWordInString(text, state)
		if strings.TrimSpace(word) == "" {
			c.glued = false
		} else {
			c.add(word, Values{})
			c.glued = true
		}
	}
}

// end closes the open sentence, and the units up to this one.
func (c *composer) end(unit Unit) {
	if len(c.tokens) > 0 && c.err == nil {
		c.speak(c.label)
		c.err = c.emit(&Sentence{string(c.text), c.lang, c.tokens, c.opens})
		c.opens = SentenceUnit
	}
	if len(c.tokens) > 0 {
		c.text, c.tokens = c.text[:0], make([]Token, 0, len(c.tokens))
	}
	c.opens = max(c.opens, unit)
}
