package spelling

import (
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// maxDigraphs bounds the variants of a word, which double with each digraph.
const maxDigraphs = 3

var (
	toDigraphs = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ø", "oe", "å", "aa", "Ä", "Ae", "Ö", "Oe", "Ü", "Ue", "Ø", "Oe", "Å", "Aa")

	toPersian = strings.NewReplacer("ي", "ی", "ى", "ی", "ك", "ک")
	toArabic  = strings.NewReplacer("ی", "ي", "ک", "ك")
	plainAlef = strings.NewReplacer("أ", "ا", "إ", "ا", "آ", "ا", "ٱ", "ا")

	umlauts = map[string]string{"ae": "ä", "oe": "ö", "ue": "ü"}
	danish  = map[string]string{"ae": "æ", "oe": "ø", "aa": "å"}
	swedish = map[string]string{"ae": "ä", "oe": "ö", "aa": "å"}

	// digraphs are what people write for a letter that their keyboard lacks, by language.
	digraphs = map[string]map[string]string{
		"": umlauts, "deu": umlauts, "gsw": umlauts, "nds": umlauts, "ltz": umlauts, "est": umlauts,
		"dan": danish, "nor": danish, "nob": danish, "nno": danish, "swe": swedish, "fin": swedish,
	}
)

// Variants returns other ways to write a word, for a search that compares spellings exactly. The language is an
// ISO 639-3 code, and may be empty. Accents are not guessed.
func Variants(word, lang string) []string {
	variants := slices.Concat(separatorVariants(word), digraphVariants(word, digraphs[lang]), hebrewVariants(word))
	if lang == "tur" || lang == "aze" {
		variants = append(variants, strings.ToLowerSpecial(unicode.TurkishCase, word))
	}
	if !fold.IsASCII(word) {
		variants = append(variants, strings.ReplaceAll(word, "’", "'"), withoutOptionalMarks(word),
			toPersian.Replace(word), toArabic.Replace(word), plainAlef.Replace(word))
		if digraphs[lang] != nil {
			variants = append(variants, toDigraphs.Replace(word))
		}
	}
	return distinctFrom(word, variants)
}

// separatorVariants joins the parts of a word by spaces, by hyphens, and by nothing.
func separatorVariants(word string) []string {
	parts := strings.FieldsFunc(word, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(hyphens+"\u200c", r) })
	if len(parts) < 2 || len(parts) > 4 {
		return nil
	}
	return []string{strings.Join(parts, " "), strings.Join(parts, "-"), strings.Join(parts, "")}
}

// digraphVariants replaces every combination of a word's digraphs by their letters, the most replacements first.
func digraphVariants(word string, letters map[string]string) []string {
	variants := []string{""}
	done := 0
	for i := 0; i+2 <= len(word) && len(variants) < 1<<maxDigraphs; i++ {
		digraph := strings.ToLower(word[i : i+2])
		letter, ok := letters[digraph]
		// In Bauer, Feuer and Quelle the u belongs to the letter before it.
		if !ok || i < done || digraph == "ue" && i > 0 && strings.ContainsAny(word[i-1:i], "aeqAEQ") {
			continue
		}
		if unicode.IsUpper(rune(word[i])) {
			letter = strings.ToUpper(letter)
		}
		var longer []string
		for _, start := range variants {
			longer = append(longer, start+word[done:i]+letter, start+word[done:i+2])
		}
		variants = longer
		done = i + 2
	}
	for i := range variants {
		variants[i] += word[done:]
	}
	return variants
}

// distinctFrom returns the words that are neither empty, repeated, nor the one given.
func distinctFrom(word string, words []string) (distinct []string) {
	for _, other := range words {
		if other != "" && other != word && !slices.Contains(distinct, other) {
			distinct = append(distinct, other)
		}
	}
	return distinct
}
