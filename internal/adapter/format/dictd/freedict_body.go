package dictd

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

var freeDictRelations = map[string]dataview.Field{
	"Synonym": dataview.Synonym, "Synonyms": dataview.Synonym, "Antonym": dataview.Antonym, "Antonyms": dataview.Antonym,
}

// A freeDictBody reads the lines below the head of an article.
type freeDictBody struct {
	freeDict
	entry, sense *input.Draft
	number       int // of the last numbered sense
	started      bool
	translated   bool             // the sense has had its line of translations
	translations []dataview.Value // of the sense

	numbersDefinitions bool // an earlier definition has had its number from Wiktionary
}

func (b *freeDictBody) startSense() {
	b.sense = b.entry.Sense()
	b.translated = false
	b.translations = nil
}

func (b *freeDictBody) readLine(raw string, following []string) {
	line := strings.TrimSpace(raw)
	if rest, ok := cutRoman(line); ok {
		b.startSense()
		b.number, b.started = 0, false
		line = b.cutGrammar(b.sense, rest)
	}
	rest, numbered := cutNumber(line)
	switch {
	case numbered && rest == "" && raw[0] == ' ':
		b.startFurtherDefinition()
		return
	case numbered && b.isNextSense(line, following):
		b.number++
		b.startSense()
		line = rest
	case numbered && rest == "" && b.started:
		return // left over from Wiktionary, where it referred to a sense
	}
	if line == "" {
		return
	}
	b.started = true
	// Where several definitions share translations, the first has the number 2, at the end of this line.
	if strings.HasSuffix(line, " 2.") && slices.Contains(following, " 3.") {
		line = strings.TrimSuffix(line, " 2.")
		if b.sense == b.entry {
			b.startSense()
		}
	}
	b.readContent(line)
}

// isNextSense tells the number of a sense from an ordinal, and from a number that Wiktionary gave to a definition.
func (b *freeDictBody) isNextSense(line string, following []string) bool {
	if !b.fromWiki {
		return true
	}
	next := strconv.Itoa(b.number+1) + ". "
	switch {
	case !strings.HasPrefix(line, next):
		return false
	case b.number == 0:
		return !b.started && slices.ContainsFunc(following, func(line string) bool { return strings.HasPrefix(line, "2. ") })
	case b.numbersDefinitions && !b.sense.Has(dataview.Definition):
		return false
	}
	// Of two lines with this number, the first is the definition that the sense still lacks.
	return b.sense.Has(dataview.Definition) || len(following) == 0 || !strings.HasPrefix(following[0], next)
}

// startFurtherDefinition starts a sense that has the translations of the one before.
func (b *freeDictBody) startFurtherDefinition() {
	if !b.sense.Has(dataview.Definition) {
		return
	}
	b.sense = b.entry.Sense()
	for _, translation := range b.translations {
		b.sense.Add(dataview.Translation, translation)
	}
}

func (b *freeDictBody) readContent(line string) {
	label, rest, labelled := strings.Cut(line, ": ")
	switch {
	case labelled && strings.HasPrefix(rest, "{"):
		words, _ := enclosed(rest, "{", "}")
		for _, word := range words {
			b.sense.AddText(cmp.Or(freeDictRelations[label], dataview.Related), word)
		}
	case strings.HasPrefix(line, "Note:"):
		b.out.Skip("note")
	case line[0] == '"' && strings.Contains(line, `"  - `):
		example, translation, _ := strings.Cut(line[1:], `"  - `)
		b.sense.AddExample(dataview.Value{Text: example}, dataview.Value{Text: translation, Lang: b.target})
	case b.translated && line[0] != ';':
		b.addDefinition(line)
	default:
		b.readTranslations(line)
	}
}

func (b *freeDictBody) addDefinition(text string) {
	if b.fromWiki {
		_, numbered := cutNumber(text)
		b.numbersDefinitions = b.numbersDefinitions || numbered && !slices.Contains(dottedOrdinals, b.out.Lang)
		text = wikiDefinition(text, b.out.Lang)
	}
	b.sense.AddText(dataview.Definition, text)
}

var unbraced = strings.NewReplacer("{", "", "}", "")

// afterBrackets separates a word from its abbreviation, which directly follows the grammar or label.
var afterBrackets = strings.NewReplacer("> ", "> ", "] ", "] ", ">", ">, ", "]", "], ")

func (b *freeDictBody) readTranslations(line string) {
	if b.fromWiki {
		b.translated = true // even if the line has only markup
		line = withoutWikiMarkup(line)
	}
	if strings.Contains(line, "[") {
		b.out.Skip("usage label")
	}
	for _, part := range input.Split(afterBrackets.Replace(line), ",;") {
		_, part = enclosed(part, "<", ">")
		_, part = enclosed(part, "[", "]")
		part, _, _ = cutPronunciation(" " + part)
		if strings.Contains(part, "{") {
			part = unbraced.Replace(part)
		}
		if b.fromWiki {
			part = wikiLinkTarget(part)
		}
		if translation := (dataview.Value{Text: strings.TrimSpace(part), Lang: b.target}); translation.Text != "" {
			b.sense.Add(dataview.Translation, translation)
			b.translations = append(b.translations, translation)
			b.translated = true
		}
	}
}
