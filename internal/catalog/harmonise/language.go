package harmonise

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
)

const maxNameWords = 5

var (
	bracketed    = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]?`)
	remarkInList = regexp.MustCompile(`[)\]] ?(?:[,;/]|and )`)
	// separators divide a label, the strongest first.
	separators = []*regexp.Regexp{
		regexp.MustCompile(`[;|]`),
		regexp.MustCompile(`[,/&+:>↔→]|\.\B| - |(?i: (?:and|or|to|into|with|und|et|y|e|en|og|och) )`),
		regexp.MustCompile(`[.–]`),
	}
	// aside matches a remark whose languages are not those of the resource.
	aside            = regexp.MustCompile(`(?i)\b(?:(?:spoken|written|produced) by|as spoken|influenced by|except|but not|non)\b[^,;]*|\blatin (?:script|alphabet)`)
	addition         = regexp.MustCompile(`(?i)^ *(?:and|also|plus|with|\+|&)\W`)
	many             = regexp.MustCompile(`(?i)^(?:multi-? ?(?:lingual|language)|(?:multiple|several|various|many|\d+\+?)(?: \w+){0,2} languages?\b)`)
	wordsForLanguage = fold.Set("sprache langue lengua lingua idioma taal språk sprog kieli język jazyk jezik язык мова")
	// abbreviations are in capitals. In lower case, most are the codes of other languages.
	abbreviations = map[string]string{
		"ASL": "ase", "BSL": "bfi", "DGS": "gsg", "DSGS": "sgg", "LIS": "ise", "LSE": "ssp", "LSF": "fsl", "LSFB": "sfb", "LSQ": "fcs",
		"NGT": "dse", "NZSL": "nzs", "VGT": "vgt", "ÖGS": "asq", "JSL": "jsl", "GSL": "gss", "PJM": "pso", "MSA": "arb",
	}
)

func languageCodes(label string) (codes []string) {
	var found []*isoLanguage
	for _, uri := range anyURI.FindAllString(label, -1) {
		found = append(found, languageAt(uri)...)
	}
	if len(found) == 0 {
		found = languagesIn(anyURI.ReplaceAllString(label, ""))
	}
	if len(found) == 0 && many.MatchString(label) {
		return []string{"mul"}
	}
	for _, l := range found {
		// "Norwegian; Bokmål" is one language, but "Arabic, Egyptian Arabic, English" is a list.
		narrowed := slices.ContainsFunc(found, func(other *isoLanguage) bool { return other.macro == l.code }) &&
			!slices.ContainsFunc(found, func(other *isoLanguage) bool { return other != l && other.macro != l.code })
		if !narrowed && (l.code != "mul" || len(found) == 1) {
			codes = append(codes, l.code)
		}
	}
	return codes
}

// languagesIn reads a label as a whole, then without its remarks, and then part by part.
func languagesIn(label string) []*isoLanguage {
	if found, recognised := matchWhole(label); recognised {
		return found
	}
	head := bracketed.ReplaceAllString(label, " ")
	if head == label {
		return matchParts(aside.ReplaceAllString(label, ""), 0)
	}
	if end := remarkInList.FindStringIndex(label); end != nil { // each item has its own remarks
		return slices.Concat(languagesIn(label[:end[0]+1]), languagesIn(label[end[1]:]))
	}
	found := languagesIn(head)
	for _, m := range bracketed.FindAllStringSubmatch(label, -1) {
		remark, _ := matchWhole(m[1])
		switch {
		case len(found) == 0 || found[0].code == "mul" || addition.MatchString(m[1]):
			found = append(found, matchParts(m[1], 0)...)
		case len(found) == 1 && len(remark) == 1 && (remark[0].macro == found[0].code || found[0].isFamily()):
			found = remark // "Chinese (Cantonese)"
		case len(found) == 1 && remark == nil && !separators[1].MatchString(m[1]):
			found = []*isoLanguage{found[0].variety(m[1] + " " + head)}
		}
	}
	return found
}

// matchWhole reads text as one code or name. An ambiguous name is recognised, but gives no language.
func matchWhole(text string) (found []*isoLanguage, recognised bool) {
	text = strings.Trim(text, ` "'*?.<>/`)
	if standard := standardName.FindString(text); standard != "" {
		found = byCodeOrTag(text[len(standard):])
		if found != nil {
			return found, true
		}
	}
	if code, ok := abbreviations[text]; ok {
		return []*isoLanguage{languagesByCode()[code]}, true
	}
	if notLanguages[strings.ToLower(text)] || strings.EqualFold(text, "n/a") || text == "NA" {
		return nil, true
	}
	n := languageNames().lookUp(fold.Words(text))
	found = byCodeOrTag(text)
	if found != nil && isMeantAsCode(text, found[0], n) {
		return found, true
	}
	if i := slices.IndexFunc(n.languages, func(l *isoLanguage) bool { return strings.EqualFold(l.english, text) }); i >= 0 {
		return n.languages[i : i+1], true // Bari and Barí
	}
	if l := n.only(); l != nil {
		return []*isoLanguage{l}, true
	}
	return nil, n.languages != nil
}

// isMeantAsCode decides whether a text that has the form of l's code or tag is that code, or a name.
// "dan" and "DAN" are Danish, but "Dan" is spoken in Liberia.
func isMeantAsCode(text string, l *isoLanguage, n nameMatch) bool {
	code, _, isTag := strings.Cut(strings.ReplaceAll(text, "_", "-"), "-")
	if code == strings.ToLower(code) || code == strings.ToUpper(code) || code == "En" {
		return !isTag || len(text) == len("en-US") || !n.english
	}
	return l.major && !n.english
}

// matchParts splits text at the separators from the given level on, until the parts are recognised.
func matchParts(text string, level int) (found []*isoLanguage) {
	if found, recognised := matchWhole(text); recognised {
		return found
	}
	if level == len(separators) {
		return inPhrase(text)
	}
	parts := separators[level].Split(text, -1)
	if len(parts) == 2 && strings.Contains(text, ",") {
		if l := cmp.Or(byAlternativeName(fold.Words(text)), byShortenedName(fold.Words(text))); l != nil && LanguageNamed(fold.Key(parts[1])) == "" {
			return []*isoLanguage{l}
		}
		head, _ := matchWhole(parts[0])
		if _, isLanguage := matchWhole(parts[1]); len(head) == 1 && !isLanguage { // "Basque, Sakana"
			found = inPhrase(parts[1])
			if !head[0].major {
				found = nil
			}
			return append([]*isoLanguage{head[0].variety(parts[1] + " " + parts[0])}, slices.DeleteFunc(found, func(l *isoLanguage) bool { return !l.major })...)
		}
	}
	for _, part := range parts {
		found = append(found, matchParts(part, level+1)...)
	}
	return found
}

// variety returns the member or stage of l that a phrase names, or else l.
func (l *isoLanguage) variety(phrase string) *isoLanguage {
	for _, v := range inPhrase(phrase) {
		if v != l && (v.macro == l.code || strings.Contains(v.english, l.english)) {
			return v
		}
	}
	return l
}

// inPhrase finds names among other words. A small language beside a major one mostly names a
// variety, as in "Ingrian Finnish", unless a hyphen makes them a pair.
func inPhrase(text string) []*isoLanguage {
	if found := codeList(text); found != nil {
		return found
	}
	words := slices.DeleteFunc(fold.Words(text), func(word string) bool { return wordsForLanguage[word] })
	if l := cmp.Or(byAlternativeName(words), byMisspelling(words, false), byShortenedName(words)); l != nil {
		return []*isoLanguage{l}
	}
	var found, prominent []*isoLanguage
	for rest := words; len(rest) > 0; {
		l, length := leadingName(rest, text)
		if l != nil {
			found = append(found, l)
			if l.major || length > 1 {
				prominent = append(prominent, l)
			}
		}
		rest = rest[length:]
	}
	has := func(word string) bool { return slices.Contains(words, word) }
	lacks := func(part string) bool {
		return !slices.ContainsFunc(found, func(l *isoLanguage) bool { return l.code == "sgn" || strings.Contains(l.english, part) })
	}
	switch {
	case has("sign") && lacks("Sign") || slices.Contains(found, languagesByCode()["sgn"]):
		return []*isoLanguage{languagesByCode()["sgn"]}
	case has("proto"), (has("creole") || has("pidgin")) && lacks("Creole") && lacks("Pidgin"):
		return nil
	case len(prominent) > 0 && !strings.Contains(text, "-"):
		return prominent
	}
	return found
}

// leadingName returns the language whose name begins words, and how many words to skip.
func leadingName(words []string, text string) (*isoLanguage, int) {
	names := languageNames()
	for length := min(len(words), maxNameWords); length > 1; length-- {
		if n := names.lookUp(words[:length]); n.english || n.languages != nil && len(strings.Join(words[:length], "")) > 8 {
			return n.only(), length
		}
	}
	word := words[0]
	if code, ok := abbreviations[strings.ToUpper(word)]; ok && strings.Contains(text, strings.ToUpper(word)) {
		return languagesByCode()[code], 1
	}
	n := names.exact[word]
	switch l := n.only(); {
	case len(words) > 1 && (word == "american" || word == "british" || word == "latin" && strings.HasPrefix(words[1], "americ")):
		return nil, 1
	case !n.english && countryTable().byName[word] != "": // "Finland Swedish"
		return nil, 1
	case l == nil && n.languages == nil && len(word) > 5:
		return byMisspelling(words[:1], true), 1
	case l == nil || len(word) < 4:
		return nil, 1
	case l.major && (n.english || len(word) > 5), n.english && !strings.Contains(text, word): // a small language needs a capital
		return l, 1
	}
	return nil, 1
}
