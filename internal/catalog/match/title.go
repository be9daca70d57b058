package match

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// longestTitle is how many bytes of a title are compared.
const longestTitle = 600

var (
	// Titles are equal with or without these.
	particles = fold.Set("the a an of for and der die das le la les het de el il v ver version release")
	// A title of only these, of numbers and of the names of languages, could be anybody's.
	generic = fold.Set(`corpus corpora korpus lexicon lexica lexikon dictionary worterbuch dictionnaire glossary vocabulary wordlist word list
		terminology thesaurus ontology grammar treebank database data dataset set collection archive resource tool toolkit software system service
		parser tagger analyzer analyser tokenizer tokeniser lemmatizer lemmatiser stemmer chunker aligner splitter model pos morphological sentence
		text speech spoken written audio video recording sound image photo parallel comparable bilingual monolingual multilingual annotated
		annotation language linguistic news newspaper web sample test training evaluation gold standard reference frequency lexical named entity
		untitled unknown unnamed unspecified none no not name title yet applicable available na ohne titel sans titre a n in to on from with
		interview conversation dialogue story narrative song session elicitation note field letter file item part chapter volume introduction
		readme document documentation metadata transcription transcript translation sentiment dependency new general`)
	// A title with one of these more than another names a part of that, or something made from it.
	partial = fold.Set(`part subset sample test training development demo extended extension supplement addendum annotated annotation tagged parsed
		small large lite mini plus new old revised beta alpha web service api client interface online model data documentation manual guideline
		i ii iii iv a b c d audio video text spoken written`)

	trailingZero = regexp.MustCompile(`(\d)(?:\.0)+($|[^.\d])`)
	numberDot    = regexp.MustCompile(`(\d)\.(\d)`)
	inBrackets   = regexp.MustCompile(`\((\pL*\p{Lu}\pL*\p{Lu}\pL*)\)`)
	symbols      = strings.NewReplacer("'s ", " ", "’s ", " ", "+", " plus ")
)

// titleWords returns the words that count in a title, in the singular.
func titleWords(title string) []string {
	title = withoutAcronym(title[:min(len(title), longestTitle)])
	if title = symbols.Replace(title); strings.Contains(title, ".") {
		title = numberDot.ReplaceAllString(trailingZero.ReplaceAllString(title, "$1$2"), "${1}o$2") // 1.1 is one word, and is not 11
	}
	words := fold.Words(title)
	for i, word := range words {
		if mark := strings.IndexFunc(word, unicode.IsDigit); mark > 0 && particles[word[:mark]] { // "v2"
			words[i] = word[mark:]
		}
	}
	last := words[max(0, len(words)-1):] // where "A" and "V" are numbers
	return append(slices.DeleteFunc(words[:len(words)-len(last)], func(word string) bool { return particles[word] }), last...)
}

func singular(word string) string {
	if stem, ok := strings.CutSuffix(word, "ies"); ok && len(stem) > 3 {
		return stem + "y"
	}
	if len(word) > 3 && !strings.HasSuffix(word, "us") && !strings.HasSuffix(word, "ss") && word != "news" {
		return strings.TrimSuffix(word, "s")
	}
	return word
}

// withoutAcronym drops "(BNC)" after "British National Corpus", but not "(DE)", which tells it from others.
func withoutAcronym(title string) string {
	at := inBrackets.FindStringSubmatchIndex(title)
	if at == nil {
		return title
	}
	acronym := fold.Key(title[at[2]:at[3]])
	rest := acronym
	for _, word := range fold.Words(title[:at[0]]) {
		rest = strings.TrimPrefix(rest, word[:1])
	}
	if rest != "" || len(acronym) < 3 {
		return title
	}
	return title[:at[0]] + title[at[1]:]
}

// withoutLanguages takes the names of languages out of a title. Since most short words are the name
// of some language, only the major ones count, and those that the record states.
func withoutLanguages(words, stated []string) (rest, named []string) {
	for len(words) > 0 {
		code, length := "", min(len(words), 3)
		for ; length > 0 && code == ""; length-- {
			key := strings.Join(words[:length], "")
			if code = harmonise.LanguageNamed(key); code != "" && !slices.Contains(stated, code) {
				code = harmonise.MajorLanguageNamed(key)
			}
		}
		if code == "" && len(words[0]) <= 3 && slices.Contains(stated, langcode.ISO3(words[0])) {
			code = langcode.ISO3(words[0])
		}
		if code == "" {
			rest = append(rest, words[0])
		} else {
			named = append(named, code)
		}
		words = words[length+1:]
	}
	return rest, named
}

func isNumber(word string) bool { return strings.ContainsFunc(word, unicode.IsDigit) }

// isDistinctive reports whether a title, without its languages, has a word of its own.
func isDistinctive(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return len(word) > 1 && !generic[word] && !generic[singular(word)] && !unicode.IsDigit(rune(word[0]))
	})
}
