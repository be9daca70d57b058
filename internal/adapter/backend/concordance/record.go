package concordance

import (
	"slices"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
)

// maxRecordSentences limits the sentences in the record of a hit that spans several.
const maxRecordSentences = 20

// record returns the sentences that contain a range of tokens, with all their layers.
func (c *Corpus) record(hit span) dataview.Record {
	layers := make([]dataview.Layer, len(c.layers))
	for i, l := range c.layers {
		layers[i].ID = l.ResultID
	}
	first, last := c.unitAt(corpus.SentenceUnit, uint32(hit.start)), c.unitAt(corpus.SentenceUnit, uint32(hit.end-1))
	position := int(c.starts[corpus.SentenceUnit][first])
	var s sentence
	var text string
	var marked span
	var at cursor
	for number := first; number <= min(last, first+maxRecordSentences-1); number++ {
		c.read(number, &s)
		if text != "" {
			text += " "
		}
		base := len(text)
		text += s.text
		for i, offset := range s.offsets() {
			start, end := base+offset.start, base+offset.end
			t := dataview.Token{Start: at.move(text, start) + 1, Hit: hit.start <= position && position < hit.end}
			t.End = t.Start + utf8.RuneCountInString(text[start:end]) - 1
			if position == hit.start {
				marked.start = start
			}
			position++
			if t.Hit {
				marked.end = end
			}
			c.annotate(layers, t, &s.tokens[i])
		}
	}
	layers = slices.DeleteFunc(layers, func(l dataview.Layer) bool { return l.Tokens == nil })
	return dataview.Record{Text: mark(text, []span{marked}), Layers: layers}
}

// markedSentence returns a sentence in which the given spans, and the tokens that overlap them, are hits.
func (c *Corpus) markedSentence(number int, text string, hits []span) dataview.Record {
	first := int(c.starts[corpus.SentenceUnit][number])
	r := c.record(span{start: first, end: first + 1})
	r.Text = mark(text, hits)
	var marked []bool // for each character
	for _, part := range r.Text {
		marked = append(marked, slices.Repeat([]bool{part.Hit}, utf8.RuneCountInString(part.Text))...)
	}
	for _, l := range r.Layers {
		for i, t := range l.Tokens {
			l.Tokens[i].Hit = slices.Contains(marked[t.Start-1:t.End], true)
		}
	}
	return r
}

func (c *Corpus) annotate(layers []dataview.Layer, t dataview.Token, values *token) {
	for i, l := range c.layers {
		if number := values[l.source]; number != 0 {
			t.Value = c.value(number)
			layers[i].Tokens = append(layers[i].Tokens, t)
		}
	}
}

// A cursor converts increasing byte offsets to character offsets.
type cursor struct{ bytes, characters int }

func (c *cursor) move(text string, to int) int {
	c.characters += utf8.RuneCountInString(text[c.bytes:to])
	c.bytes = to
	return c.characters
}

// mark marks spans of a text as hits. The spans may overlap.
func mark(text string, hits []span) dataview.Text {
	slices.SortFunc(hits, func(a, b span) int { return a.start - b.start })
	var spans dataview.Text
	done := 0
	for _, hit := range hits {
		switch {
		case hit.end <= done:
			continue
		case hit.start < done:
			spans[len(spans)-1].Text += text[done:hit.end]
		case hit.start > done:
			spans = append(spans, dataview.Span{Text: text[done:hit.start]})
			fallthrough
		default:
			spans = append(spans, dataview.Span{Text: text[hit.start:hit.end], Hit: true})
		}
		done = hit.end
	}
	if done < len(text) {
		spans = append(spans, dataview.Span{Text: text[done:]})
	}
	return spans
}
