package wordnet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// A synsetKey combines an offset with the letter of its file. It is zero for an invalid offset.
type synsetKey uint64

func keyOf(class byte, offset string) synsetKey {
	n, err := strconv.ParseUint(offset, 10, 48)
	if err != nil {
		return 0
	}
	if class == 's' {
		class = 'a'
	}
	return synsetKey(n<<8 | uint64(class))
}

type synset struct {
	words    []string
	pointers []pointer
	gloss    string
}

// A pointer links two synsets, or the words in them that have the numbers from and to.
type pointer struct {
	field    dataview.Field
	target   synsetKey
	from, to int
}

// word returns the word with this number, counting from one, or "".
func (s *synset) word(number int) string {
	if number < 1 || number > len(s.words) {
		return ""
	}
	return s.words[number-1]
}

func (s *synset) number(lemma string) int {
	return 1 + slices.IndexFunc(s.words, func(word string) bool { return strings.EqualFold(word, lemma) })
}

// relations holds the first characters of pointer symbols. The members of a domain (-) are
// omitted: there are hundreds, and each of them points to the domain.
var relations = map[byte]dataview.Field{
	'!': dataview.Antonym, '@': dataview.Hypernym, '~': dataview.Hyponym, '#': dataview.Holonym, '%': dataview.Meronym,
	'+': dataview.Related, '&': dataview.Related, '^': dataview.Related, '\\': dataview.Related, '<': dataview.Related,
	'=': dataview.Related, '*': dataview.Related, '>': dataview.Related, '$': dataview.Related, ';': dataview.Related,
}

func parseSynset(line string) (offset string, s *synset, ok bool) {
	head, gloss, ok := strings.Cut(line, "|")
	fields := strings.Fields(head)
	if !ok || len(fields) < 4 {
		return "", nil, false
	}
	words, err := strconv.ParseUint(fields[3], 16, 16)
	rest := fields[4:]
	if err != nil || len(rest) <= 2*int(words) {
		return "", nil, false
	}
	s = &synset{gloss: strings.TrimSpace(gloss), words: make([]string, words)}
	for i := range s.words {
		s.words[i] = withSpaces(withoutPosition(rest[2*i]))
	}
	pointers, err := strconv.ParseUint(rest[2*words], 10, 16)
	rest = rest[2*words+1:]
	if err != nil || len(rest) < 4*int(pointers) {
		return "", nil, false
	}
	s.pointers = make([]pointer, 0, pointers)
	for p := range slices.Chunk(rest[:4*pointers], 4) {
		ends, err := strconv.ParseUint(p[3], 16, 16)
		if err != nil {
			return "", nil, false
		}
		if field, ok := relations[p[0][0]]; ok {
			s.pointers = append(s.pointers, pointer{field, keyOf(p[2][0], p[1]), int(ends >> 8), int(ends & 0xff)})
		}
	}
	return fields[0], s, true
}

func withSpaces(word string) string { return strings.ReplaceAll(word, "_", " ") }

// withoutPosition removes the marker of an adjective's syntactic position.
func withoutPosition(word string) string {
	for _, mark := range []string{"(a)", "(p)", "(ip)"} {
		word = strings.TrimSuffix(word, mark)
	}
	return word
}

func splitGloss(gloss string) (definition string, examples []dataview.Value) {
	definition, rest := gloss, ""
	for i := range len(gloss) {
		// A quote within the definition is not preceded by a semicolon or colon.
		if before := gloss[:i]; gloss[i] == '"' && endsClause(before) {
			definition, rest = before, gloss[i+1:]
			break
		}
	}
	for definition = strings.TrimRight(definition, ";: "); rest != ""; {
		var text, after string
		text, rest, _ = strings.Cut(rest, `"`)
		after, rest, _ = strings.Cut(rest, `"`)
		example := dataview.Value{Text: text}
		after = strings.Trim(after, ";,:. ")
		if strings.HasPrefix(after, "-") {
			example.Source = strings.TrimLeft(after, "- ")
		} else if after != "" {
			definition += "; " + after
		}
		examples = append(examples, example)
	}
	return definition, examples
}

func endsClause(text string) bool {
	text = strings.TrimRight(text, " ")
	return text == "" || strings.HasSuffix(text, ";") || strings.HasSuffix(text, ":")
}
