package harmonise

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// longestName is the most words that are tried as one name.
const longestName = 5

var (
	bracketed    = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]?`)
	remarkInList = regexp.MustCompile(`[)\]] ?(?:[,;/]|and )`)
	// separators divide a label, the strongest first.
	separators = []*regexp.Regexp{
		regexp.MustCompile(`[;|]`),
		regexp.MustCompile(`[,/&+:>↔→]|\.\B| - |(?i: (?:and|or|to|into|with|und|et|y|e|en|og|och) )`),
		regexp.MustCompile(`[.–]`),
	}
	// aside begins a remark whose languages are not those of the resource.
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
	var found []*lect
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
		narrowed := slices.ContainsFunc(found, func(other *lect) bool { return other.macro == l.code }) &&
			!slices.ContainsFunc(found, func(other *lect) bool { return other != l && other.macro != l.code })
		if !narrowed && (l.code != "mul" || len(found) == 1) {
			codes = append(codes, l.code)
		}
	}
	return codes
}

// languagesIn reads a label as a whole, then without its remarks, and then piece by piece.
func languagesIn(label string) []*lect {
	if found, sure := whole(label); sure {
		return found
	}
	head := bracketed.ReplaceAllString(label, " ")
	if head == label {
		return pieces(aside.ReplaceAllString(label, ""), 0)
	}
	if end := remarkInList.FindStringIndex(label); end != nil { // each item has its own remarks
		return slices.Concat(languagesIn(label[:end[0]+1]), languagesIn(label[end[1]:]))
	}
	found := languagesIn(head)
	for _, m := range bracketed.FindAllStringSubmatch(label, -1) {
		remark, _ := whole(m[1])
		switch {
		case len(found) == 0 || found[0].code == "mul" || addition.MatchString(m[1]):
			found = append(found, pieces(m[1], 0)...)
		case len(found) == 1 && len(remark) == 1 && (remark[0].macro == found[0].code || found[0].isFamily()):
			found = remark // "Chinese (Cantonese)"
		case len(found) == 1 && remark == nil && !separators[1].MatchString(m[1]):
			found = []*lect{found[0].variety(m[1] + " " + head)}
		}
	}
	return found
}

// whole reads text as one code or name. It is sure of an ambiguous name too, which has no language.
func whole(text string) (found []*lect, sure bool) {
	text = strings.Trim(text, ` "'*?.<>/`)
	if standard := standardName.FindString(text); standard != "" {
		if found = coded(text[len(standard):]); found != nil {
			return found, true
		}
	}
	if code, ok := abbreviations[text]; ok {
		return []*lect{lects()[code]}, true
	}
	if notLanguages[strings.ToLower(text)] || strings.EqualFold(text, "n/a") || text == "NA" {
		return nil, true
	}
	n := languageNames().lookUp(fold.Words(text))
	if found = coded(text); found != nil && isMeantAsCode(text, found[0], n) {
		return found, true
	}
	if i := slices.IndexFunc(n.lects, func(l *lect) bool { return strings.EqualFold(l.english, text) }); i >= 0 {
		return n.lects[i : i+1], true // Bari and Barí
	}
	if l := n.only(); l != nil {
		return []*lect{l}, true
	}
	return nil, n.lects != nil
}

// isMeantAsCode decides on text that has the form of l's code or tag, and may be a name too.
// "dan" and "DAN" are Danish, but "Dan" is spoken in Liberia.
func isMeantAsCode(text string, l *lect, n name) bool {
	code, _, isTag := strings.Cut(strings.ReplaceAll(text, "_", "-"), "-")
	if code == strings.ToLower(code) || code == strings.ToUpper(code) || code == "En" {
		return !isTag || len(text) == len("en-US") || !n.english
	}
	return l.major && !n.english
}

// pieces divides text at the separators from the given level on, as far as is needed to understand it.
func pieces(text string, level int) (found []*lect) {
	if found, sure := whole(text); sure {
		return found
	}
	if level == len(separators) {
		return inPhrase(text)
	}
	parts := separators[level].Split(text, -1)
	if len(parts) == 2 && strings.Contains(text, ",") {
		if l := cmp.Or(alternative(fold.Words(text)), shortened(fold.Words(text))); l != nil && LanguageNamed(fold.Key(parts[1])) == "" {
			return []*lect{l}
		}
		head, _ := whole(parts[0])
		if _, isLanguage := whole(parts[1]); len(head) == 1 && !isLanguage { // "Basque, Sakana"
			if found = inPhrase(parts[1]); !head[0].major {
				found = nil
			}
			return append([]*lect{head[0].variety(parts[1] + " " + parts[0])}, slices.DeleteFunc(found, func(l *lect) bool { return !l.major })...)
		}
	}
	for _, part := range parts {
		found = append(found, pieces(part, level+1)...)
	}
	return found
}

// variety returns the member or stage of l that a phrase names, or else l.
func (l *lect) variety(phrase string) *lect {
	for _, v := range inPhrase(phrase) {
		if v != l && (v.macro == l.code || strings.Contains(v.english, l.english)) {
			return v
		}
	}
	return l
}

// inPhrase finds names among other words. A small language beside a major one mostly names a
// variety, as in "Ingrian Finnish", unless a hyphen makes them a pair.
func inPhrase(text string) []*lect {
	if found := codeList(text); found != nil {
		return found
	}
	words := slices.DeleteFunc(fold.Words(text), func(word string) bool { return wordsForLanguage[word] })
	if l := cmp.Or(alternative(words), misspelt(words, false), shortened(words)); l != nil {
		return []*lect{l}
	}
	var found, prominent []*lect
	for rest := words; len(rest) > 0; {
		l, length := leadingName(rest, text)
		if l != nil {
			if found = append(found, l); l.major || length > 1 {
				prominent = append(prominent, l)
			}
		}
		rest = rest[length:]
	}
	has := func(word string) bool { return slices.Contains(words, word) }
	lacks := func(part string) bool {
		return !slices.ContainsFunc(found, func(l *lect) bool { return l.code == "sgn" || strings.Contains(l.english, part) })
	}
	switch {
	case has("sign") && lacks("Sign") || slices.Contains(found, lects()["sgn"]):
		return []*lect{lects()["sgn"]}
	case has("proto"), (has("creole") || has("pidgin")) && lacks("Creole") && lacks("Pidgin"):
		return nil
	case len(prominent) > 0 && !strings.Contains(text, "-"):
		return prominent
	}
	return found
}

// leadingName returns the language whose name begins words, and how many words to pass over.
func leadingName(words []string, text string) (*lect, int) {
	names := languageNames()
	for length := min(len(words), longestName); length > 1; length-- {
		if n := names.lookUp(words[:length]); n.english || n.lects != nil && len(strings.Join(words[:length], "")) > 8 {
			return n.only(), length
		}
	}
	word := words[0]
	if code, ok := abbreviations[strings.ToUpper(word)]; ok && strings.Contains(text, strings.ToUpper(word)) {
		return lects()[code], 1
	}
	n := names.exact[word]
	switch l := n.only(); {
	case len(words) > 1 && (word == "american" || word == "british" || word == "latin" && strings.HasPrefix(words[1], "americ")):
		return nil, 1
	case !n.english && countryTable().byName[word] != "": // "Finland Swedish"
		return nil, 1
	case l == nil && n.lects == nil && len(word) > 5:
		return misspelt(words[:1], true), 1
	case l == nil || len(word) < 4:
		return nil, 1
	case l.major && (n.english || len(word) > 5), n.english && !strings.Contains(text, word): // a small language needs a capital
		return l, 1
	}
	return nil, 1
}
