package corpus

import "encoding/json"

// A Layer is a level of annotation.
type Layer int

// The layers. POS holds only UD tags, and Tag the corpus's own.
const (
	Text Layer = iota
	Lemma
	POS
	Tag
	Orth
	Norm
	Phonetic

	Layers // the number of layers
)

var layerNames = [Layers]string{"text", "lemma", "pos", "tag", "orth", "norm", "phonetic"}

func (l Layer) String() string { return layerNames[l] }

// A Unit is a structural unit of text. Each consists of units of the previous kind.
type Unit int

// The units. A speaker's turn is a paragraph.
const (
	SentenceUnit Unit = iota
	Paragraph
	Document
)

// MaxSentence is the number of tokens after which a sentence is split.
const MaxSentence = 1000

// A Sentence has at least one token. Its text is in NFC, with single spaces.
type Sentence struct {
	Text   string  `json:"text"`
	Lang   string  `json:"lang,omitempty"` // ISO 639-3
	Tokens []Token `json:"tokens"`
	Opens  Unit    `json:"-"` // the largest unit that starts with it
}

// Values holds a token's value on each layer, or "" where it has none.
type Values [Layers]string

// A Token is a word or a punctuation mark.
type Token struct {
	Values
	// Text[Start:End] of the sentence is the token, or the contraction, such as "zum", that contains it.
	Start, End int
}

// MarshalJSON writes a token's values keyed by layer name.
func (t Token) MarshalJSON() ([]byte, error) {
	named := map[string]string{}
	for layer, value := range t.Values {
		if value != "" {
			named[layerNames[layer]] = value
		}
	}
	return json.Marshal(named)
}
