package dictd

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/upos"
)

var (
	headForm     = regexp.MustCompile(`^(?:\(?or\b(?:,[^,\\]+,)? |[Aa]lso |and )?([^\\\[(]{1,60}(?:\[[^\]\\]{1,8}\][^\\\[(]{0,30})*) \\([^\\]*)\\(?: ?\(([^)\\]*)\))?`)
	partOfSpeech = regexp.MustCompile(`^(?:(?:n|a|v|t|i|p|pr|pl|vb|adj|adv|prep|conj|pron|interj|imp|prop|sing|pref)\.,? ?(?:& )?|prefix\.|suffix\.)+`)
	gender       = regexp.MustCompile(`^(?:masc|fem)\.`)
	pluralForm   = regexp.MustCompile(`^(?:pl\.|sing\.|[A-Z]\.|or)([^{}\[]{0,8})\{([^}]*)\}(?: \([^)]*\))?`)
	// A respelling differs from a label in its marks of stress, syllables or letters that were never digitised.
	respelling = regexp.MustCompile("^\\(([^()]*(?:[^[()][\"`*]|[?#]|\\^\\]|\\[[=-])[^()]*)\\)")
	formOf     = regexp.MustCompile(`^(?:of|from|fr\.) (?:[{A-Z]|$)`)
)

// readHead reads the start of an article, and returns the definition that follows it, if any.
func readHead(d *input.Draft, text string) string {
	if !d.Has(dataview.Lemma) && !headForm.MatchString(text) {
		word, _, _ := strings.Cut(text, ` \`)
		d.AddText(dataview.Lemma, unescape(word))
	}
	for {
		text = strings.TrimLeft(text, ",;. ")
		rest := readHeadPart(d, text)
		if rest == text {
			return text
		}
		// In "imp. of {Leave}", the grammar is also the start of the definition.
		if formOf.MatchString(strings.TrimSpace(rest)) && partOfSpeech.MatchString(text) {
			return text
		}
		text = rest
	}
}

// readHeadPart reads one form, pronunciation, part of speech or etymology, and returns what follows it.
func readHeadPart(d *input.Draft, text string) (rest string) {
	if m := pluralForm.FindStringSubmatch(text); m != nil && !formOf.MatchString(strings.TrimLeft(m[1], " ")) {
		addForms(d, m[2], dataview.Inflected)
		return text[len(m[0]):]
	}
	if classes := partOfSpeech.FindString(text); classes != "" && d.Has(dataview.Lemma) {
		addPartsOfSpeech(d, strings.Trim(classes, " ,&"))
		return text[len(classes):]
	}
	if tag := gender.FindString(text); tag != "" {
		d.AddText(dataview.Gender, tag)
		return text[len(tag):]
	}
	if m := headForm.FindStringSubmatch(text); m != nil {
		addHeadword(d, m[1], m[2])
		addPronunciation(d, m[3])
		return text[len(m[0]):]
	}
	if m := respelling.FindStringSubmatch(text); m != nil {
		addPronunciation(d, m[1])
		return text[len(m[0]):]
	}
	if inside, after, ok := cutBrackets(text); ok && isEtymologyOrForms(inside) {
		addEtymologyOrForms(d, inside)
		return after
	}
	return text
}

func addHeadword(d *input.Draft, word, syllabified string) {
	if !d.Has(dataview.Lemma) {
		d.AddText(dataview.Segmentation, strings.Trim(syllableDots.Replace(unescape(syllabified)), "·"))
	}
	// Some headwords have lost the brackets of their accents: Flamb'e \Flam`b['e]"\.
	if strings.Contains(syllabified, "['") && strings.Contains(word, "'") && !strings.Contains(word, "[") {
		word = syllabified
	}
	d.AddText(dataview.Lemma, plainWord(word))
}

// guideSections follow a respelling, and refer to the printed guide to pronunciation.
var guideSections = regexp.MustCompile(`(?:^|[;,:.] *)\d[\d, ]*`)

func addPronunciation(d *input.Draft, text string) {
	// A question mark stands for a respelling that was never digitised.
	if strings.ContainsAny(text, "?#") {
		return
	}
	for variant := range strings.SplitSeq(guideSections.ReplaceAllString(unescape(text), ""), " or ") {
		d.AddText(dataview.Phonetic, stressMarks.Replace(strings.Trim(variant, " ,;")))
	}
}

func addForms(d *input.Draft, forms, kind string) {
	for form := range strings.SplitSeq(strings.ReplaceAll(forms, " or ", ","), ",") {
		d.Add(dataview.Lemma, dataview.Value{Text: plainWord(form), Type: kind})
	}
}

// ownClasses are abbreviations that mean other things in other dictionaries.
var ownClasses = map[string]string{
	"imp.": "VERB", "p. p.": "VERB", "p. pr.": "VERB", "imp. & p. p.": "VERB", "vb. n.": "NOUN",
	"p. a.": "ADJ", "pr. a.": "ADJ", "prop. a.": "ADJ", "prop. adj.": "ADJ",
	"pr. n.": "PROPN", "pr. n. pl.": "PROPN", "prop. n. pl.": "PROPN",
}

// addPartsOfSpeech splits "a. & n.", but not "v. t. & i.".
func addPartsOfSpeech(d *input.Draft, classes string) {
	if tag, known := ownClasses[classes]; known {
		d.AddText(dataview.POS, tag)
		d.Add(dataview.POS, dataview.Value{Text: classes, Type: "source"})
		return
	}
	if _, ok := upos.Of(classes); ok {
		d.AddText(dataview.POS, classes)
		return
	}
	for class := range strings.SplitSeq(classes, "&") {
		d.AddText(dataview.POS, class)
	}
}

var usageLabel = regexp.MustCompile(`^(?:Obs|Obsoles|R|Colloq|Prov|Local|Slang|Archaic|Scot|U\. ?S)\b(?:[ .,&]|\bor\b|\b[A-Z][a-z]*)*$`)

// isEtymologyOrForms distinguishes an etymology or a list of forms from a label such as [Obs.].
func isEtymologyOrForms(inside string) bool {
	return !usageLabel.MatchString(inside) && (strings.Contains(inside, " ") || len(inside) <= 3)
}

func addEtymologyOrForms(d *input.Draft, inside string) {
	kind := ""
	switch word, _, _ := strings.Cut(inside, " "); strings.ToLower(word) {
	case "imp.", "p.", "pl.", "compar.", "superl.":
		kind = dataview.Inflected
	case "written", "also":
		kind = dataview.Variant
	default:
		d.AddText(dataview.Etymology, unescape(inside))
		return
	}
	forms, _ := enclosed(inside, "{", "}")
	for _, form := range forms {
		addForms(d, form, kind)
	}
}

// cutBrackets cuts the square brackets that text starts with, which may be nested.
func cutBrackets(text string) (inside, rest string, ok bool) {
	depth := 0
	for i, c := range text {
		switch {
		case c == '[':
			depth++
		case depth == 0:
			return "", "", false
		case c == ']':
			depth--
			if depth == 0 {
				return text[1:i], text[i+1:], true
			}
		}
	}
	return "", "", false
}
