package dictd

import "strings"

// escapes decodes the codes in square brackets that GCIDE has for letters beyond ASCII, and drops
// the braces around its cross-references.
var escapes = func() *strings.Replacer {
	pairs := []string{"{", "", "}", ""}
	for code, text := range map[string]string{
		"ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "=ae": "ǣ", "eth": "ð", "thorn": "þ", "yogh": "ȝ", "ng": "ŋ",
		"th": "th", "imac": "ī", "aum": "ä", "add": "a\u0324", "udd": "ṳ", "asl": "ā", "=oo": "ōō", "oo^": "ŏŏ",
		"deg": "°", "sect": "§", "root": "√", "pounds": "£", "times": "×", "prime": "′", "bprime": "″", "dsdot": "ḍ",
		"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "mu": "μ", "pi": "π", "phi": "φ",
	} {
		pairs = append(pairs, "["+code+"]", text)
	}
	accents := map[string]string{
		"'": "\u0301", "`": "\u0300", "^": "\u0302", `"`: "\u0308", "~": "\u0303",
		"=": "\u0304", "-": "\u0304", ".": "\u0307", "*": "\u030a", ",": "\u0327",
	}
	for letter := range strings.SplitSeq("aeiouyncrtAEIOUYNC", "") {
		pairs = append(pairs, "["+letter+"^]", letter+"\u0306")
		for sign, accent := range accents {
			pairs = append(pairs, "["+sign+letter+"]", letter+accent)
		}
	}
	return strings.NewReplacer(pairs...)
}()

func unescape(text string) string {
	if !strings.ContainsAny(text, "[{}") {
		return text
	}
	return escapes.Replace(text)
}
