package dictd

import "strings"

// In a word, a quotation mark follows the main stress, a grave accent a secondary one, and an asterisk any other syllable.
var (
	stressMarks  = strings.NewReplacer(`"`, "′", "`", "″", "*", "·")
	syllableDots = strings.NewReplacer(`"`, "·", "`", "·", "*", "·")
	noSyllables  = strings.NewReplacer(`"`, "", "`", "", "*", "")
)

// plainWord returns a word as it is spelt.
func plainWord(text string) string { return noSyllables.Replace(unescape(text)) }

// escapes decodes the codes in square brackets that GCIDE has for letters beyond ASCII, and drops
// the braces around its cross-references.
var escapes = func() *strings.Replacer {
	pairs := []string{"{", "", "}", ""}
	for code, text := range map[string]string{
		"ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "=ae": "ǣ", "eth": "ð", "thorn": "þ", "yogh": "ȝ", "ng": "ŋ",
		"th": "th", "imac": "ī", "aum": "ä", "add": "a\u0324", "udd": "ṳ", "asl": "ā", "=oo": "ōō", "oo^": "ŏŏ",
		"deg": "°", "sect": "§", "root": "√", "pounds": "£", "times": "×", "prime": "′", "bprime": "″", "dsdot": "ḍ",
		"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "mu": "μ", "pi": "π", "phi": "φ",
		"epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "nu": "ν", "xi": "ξ",
		"omicron": "ο", "rho": "ρ", "sigma": "σ", "sigmat": "ς", "tau": "τ", "upsilon": "υ", "chi": "χ", "psi": "ψ", "omega": "ω",
		"digamma": "ϝ", "Gamma": "Γ", "Lambda": "Λ", "Pi": "Π", "Sigma": "Σ", "Upsilon": "Υ", "Omega": "Ω",
		"sharp": "♯", "flat": "♭", "natural": "♮", "dagger": "†", "dag": "†", "para": "¶", "middot": "·", "nbsp": " ",
		"cuberoot": "∛", "div": "÷", "rarr": "→", "min": "′", "sec": "″", "bar": "|", "ldqo": "“", "rdqo": "”",
		"crescent": "˘", "breve": "˘", "umlaut": "¨", "filig": "fi", "fllig": "fl", "ffllig": "ffl",
		"zdot": "ż", "mdot": "ṁ", "lsdot": "ḷ", "tsdo": "ṭ", "ccaron": "č", "cacute": "ć",
	} {
		pairs = append(pairs, "["+code+"]", text)
	}
	accents := map[string]string{
		"'": "\u0301", "`": "\u0300", "^": "\u0302", `"`: "\u0308", "~": "\u0303",
		"=": "\u0304", "-": "\u0304", ".": "\u0307", "*": "\u030a", ",": "\u0327",
	}
	for letter := range strings.SplitSeq("aeiouyncrthmzAEIOUYNC", "") {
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
