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

const maxTitleLength = 600

var (
	// Words that are ignored in titles.
	stopWords = fold.Set("the a an of for and der die das le la les het de el il v ver version release")
	// A title with only these words, numbers and language names is not distinctive.
	generic = fold.Set(`corpus corpora korpus lexicon lexica lexikon dictionary worterbuch dictionnaire glossary vocabulary wordlist word list
		terminology thesaurus ontology grammar treebank database data dataset set collection archive resource tool toolkit software system service
		parser tagger analyzer analyser tokenizer tokeniser lemmatizer lemmatiser stemmer chunker aligner splitter model pos morphological sentence
		text speech spoken written audio video recording sound image photo parallel comparable bilingual monolingual multilingual annotated
		annotation language linguistic news newspaper web sample test training evaluation gold standard reference frequency lexical named entity
		untitled unknown unnamed unspecified none no not name title yet applicable available na ohne titel sans titre a n in to on from with
		interview conversation dialogue story narrative song session elicitation note field letter file item part chapter volume introduction
		readme document documentation metadata transcription transcript translation sentiment dependency new general`)
	// A title with one of these as an extra word names a part or a derivative of the resource.
	partWords = fold.Set(`part subset sample test training development demo extended extension supplement addendum annotated annotation tagged parsed
		small large lite mini plus new old revised beta alpha web service api client interface online model data documentation manual guideline
		i ii iii iv a b c d audio video text spoken written`)

	trailingZero = regexp.MustCompile(`(\d)(?:\.0)+($|[^.\d])`)
	numberDot    = regexp.MustCompile(`(\d)\.(\d)`)
	inBrackets   = regexp.MustCompile(`\((\pL*\p{Lu}\pL*\p{Lu}\pL*)\)`)
	symbols      = strings.NewReplacer("'s ", " ", "’s ", " ", "+", " plus ")
)

func titleWords(title string) []string {
	title = withoutAcronym(title[:min(len(title), maxTitleLength)])
	title = symbols.Replace(title)
	if strings.Contains(title, ".") {
		title = numberDot.ReplaceAllString(trailingZero.ReplaceAllString(title, "$1$2"), "${1}o$2") // 1.1 is one word, and is not 11
	}
	words := fold.Words(title)
	for i, word := range words {
		if mark := strings.IndexFunc(word, unicode.IsDigit); mark > 0 && stopWords[word[:mark]] { // "v2"
			words[i] = word[mark:]
		}
	}
	last := words[max(0, len(words)-1):] // where "A" and "V" are numbers
	return append(slices.DeleteFunc(words[:len(words)-len(last)], func(word string) bool { return stopWords[word] }), last...)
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

// withoutAcronym drops "(BNC)" after "British National Corpus", but not "(DE)", which distinguishes titles.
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

// withoutLanguages removes language names from a title. Most short words are the name of some
// language, so only major languages and those that the record states are removed.
func withoutLanguages(words, stated []string) (rest, named []string) {
	for len(words) > 0 {
		code, length := "", min(len(words), 3)
		for ; length > 0 && code == ""; length-- {
			key := strings.Join(words[:length], "")
			code = harmonise.LanguageNamed(key)
			if code != "" && !slices.Contains(stated, code) {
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

// isDistinctive reports whether a title, without its language names, has a word that is not generic.
func isDistinctive(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return len(word) > 1 && !generic[word] && !generic[singular(word)] && !unicode.IsDigit(rune(word[0]))
	})
}
