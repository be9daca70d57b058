package corpus

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// A sentenceBuilder groups the tokens that a reader finds in one file into sentences.
type sentenceBuilder struct {
	opts Options
	sink *input.Sink
	emit func(*Sentence) error
	err  error // the first error from emit, after which the reader should stop

	// The reader sets these.
	info   input.Info
	marked bool // the file marks the end of this sentence
	glued  bool // no space precedes the next token

	label, lang string // the language as the file states it, and in ISO 639-3
	text        []byte
	tokens      []Token
	opens       Unit
}

// setLanguage applies to all sentences that end from now on.
func (c *sentenceBuilder) setLanguage(label string) {
	label = cmp.Or(c.opts.Lang, label)
	if label != c.label {
		c.label = label
		c.lang = langcode.ISO3(label)
	}
}

// add appends one orthographic word and its tokens, usually one.
func (c *sentenceBuilder) add(written string, words ...Values) {
	written = format.Clean(written)
	if written == "" {
		return
	}
	if len(c.tokens) >= MaxSentence || !c.marked && startsSentence(c.tokens, written, c.glued) {
		c.end(SentenceUnit)
	}
	if len(c.tokens) > 0 && !c.glued {
		c.text = append(c.text, ' ')
	}
	start, first := len(c.text), len(c.tokens)
	spelled := ""
	c.text = append(c.text, written...)
	c.glued = false
	for _, values := range words {
		for layer, value := range &values {
			values[layer] = format.Clean(value)
		}
		values[Text] = cmp.Or(values[Text], written)
		c.tokens = append(c.tokens, Token{values, start, len(c.text)})
		spelled += values[Text] //nolint:modernize // usually one token, for which += does not allocate
	}
	// The tokens of "don't" each have their own span; those of "zum" share one.
	for i := first; i < len(c.tokens) && spelled == written; i++ {
		t := &c.tokens[i]
		t.Start, t.End = start, start+len(t.Values[Text])
		start = t.End
	}
}

// addText appends running text, tokenised at Unicode word boundaries.
func (c *sentenceBuilder) addText(text string) {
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

// end closes the current sentence, and all units up to the given one.
func (c *sentenceBuilder) end(unit Unit) {
	if len(c.tokens) > 0 && c.err == nil {
		c.setLanguage(c.label)
		c.err = c.emit(&Sentence{string(c.text), c.lang, c.tokens, c.opens})
		c.opens = SentenceUnit
	}
	if len(c.tokens) > 0 {
		c.text = c.text[:0]
		c.tokens = make([]Token, 0, len(c.tokens))
	}
	c.opens = max(c.opens, unit)
}

// abbreviations often precede a capital letter or a number.
var abbreviations = strings.Fields(`mr mrs ms dr prof st mt jr sr sra mme mlle hr fr nr vol pp ca cf vs e.g i.e
	bzw vgl z.b d.h u.a u.s u.k sog abs ggf dott sig gen col capt rev fig`)

// startsSentence guesses whether a sentence ends between these tokens and the next word.
func startsSentence(tokens []Token, next string, glued bool) bool {
	last := len(tokens) - 1
	for last >= 0 && isClosingMark(tokens, last) {
		last--
	}
	if last < 0 || !isTerminal(tokens[last].Values[Text]) {
		return false
	}
	first, _ := utf8.DecodeRuneInString(next)
	stop := tokens[last].Values[Text]
	switch {
	case unicode.IsLower(first), isTerminal(next), unicode.In(first, unicode.Pe, unicode.Terminal_Punctuation), first == '”':
		return false
	case glued:
		// Only scripts without spaces, which have their own full stops, start a sentence without a space.
		return stop[0] >= utf8.RuneSelf && stop != "…" && !unicode.Is(unicode.Quotation_Mark, first) || unicode.Is(unicode.Ps, first) && len(stop) > 1
	case stop == "." && last > 0 && tokens[last-1].End == tokens[last].Start:
		return !isAbbreviation(tokens[last-1].Values[Text])
	}
	return true
}

func isTerminal(token string) bool {
	return token != "" && !strings.ContainsFunc(token, func(r rune) bool {
		return r != '…' && (unicode.IsLetter(r) || !unicode.Is(unicode.Sentence_Terminal, r))
	})
}

// isClosingMark reports whether a token is a bracket or quotation mark that belongs to the preceding text.
func isClosingMark(tokens []Token, i int) bool {
	r, size := utf8.DecodeRuneInString(tokens[i].Values[Text])
	return size == len(tokens[i].Values[Text]) && (r == '”' || unicode.Is(unicode.Pe, r) ||
		unicode.Is(unicode.Quotation_Mark, r) && i > 0 && tokens[i-1].End == tokens[i].Start)
}

// isAbbreviation is also true for initials, and for ordinals as in "4. Juni".
func isAbbreviation(word string) bool {
	r, size := utf8.DecodeRuneInString(word)
	return size == len(word) && unicode.In(r, unicode.Upper, unicode.Lower) ||
		len(word) <= 2 && strings.Trim(word, "0123456789") == "" ||
		slices.Contains(abbreviations, strings.ToLower(word))
}
