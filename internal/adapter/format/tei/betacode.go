package tei

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

func isBetaLabel(label string) bool {
	return strings.EqualFold(label, "greek") || strings.Contains(strings.ToLower(label), "beta")
}

var accentedBeta = regexp.MustCompile(`(?i)[aehiouw][/\\=|]|(?:^|[\s*])[aehiouwr]{0,2}[()][a-z]`)

// isBetaCode reports whether the text directly in n is Greek written in ASCII. Text tagged grc may be
// a transliteration, and text that only inherits its tag may be in any language, so in those cases
// the text must also have Beta Code accents.
func isBetaCode(n *xmltree.Node) bool {
	label := n.Lang()
	named := isBetaLabel(label)
	if !named && label != "grc" {
		return false
	}
	text := n.Text()
	switch {
	case strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }):
		return false
	case named && (n.Attr("lang") != "" || n.Name == "orth" || isTaggedQuotation(n.Parent)):
		return true
	}
	return (n.Attr("lang") != "" || n.Name == "orth" || n.Name == "quote") && accentedBeta.MatchString(text)
}

func isTaggedQuotation(n *xmltree.Node) bool {
	return n.Attr("lang") != "" && (n.Name == "foreign" || n.Name == "quote" || n.Name == "orth" || n.Name == "etym")
}

// lengthMarks removes the marks of long and short vowels, which nobody types in a search.
var lengthMarks = strings.NewReplacer("^", "", "_", "")

// letters holds the Greek for a to z. Beta Code has no j, which some use for a final sigma.
var letters = []rune("αβξδεφγηιςκλμνοπθρστυϝωχψζ")

// diacritics is in the order in which Unicode composes them.
var diacritics = []struct {
	code byte
	mark rune
}{
	{'_', 0x304}, {'^', 0x306}, {')', 0x313}, {'(', 0x314}, {'+', 0x308},
	{'/', 0x301}, {'\\', 0x300}, {'=', 0x342}, {'|', 0x345},
}

// betaLetter matches a capital, whose diacritics come before it, or a small letter. Only vowels and
// rho take diacritics; after other letters these signs are punctuation.
var betaLetter = regexp.MustCompile(`(?i)\*[()/\\=+|_^]*[a-z][/\\=+|_^]*|[aehiouw][()/\\=+|_^]*|r[()]?|s[123]?|[a-z]`)

func decodeBetaCode(beta string) string {
	var b strings.Builder
	var end, open int
	for _, m := range betaLetter.FindAllStringIndex(beta, -1) {
		between := beta[end:m[0]]
		code := strings.ToLower(beta[m[0]:m[1]])
		b.WriteString(between)
		end = m[1]
		open = max(open+strings.Count(between, "(")-strings.Count(between, ")"), 0)
		wordEnds := end == len(beta) || !unicode.IsLetter(rune(beta[end])) && beta[end] != '-' && beta[end] != '\''
		if open > 0 && wordEnds && strings.HasSuffix(code, ")") {
			code = code[:len(code)-1]
			end--
		}
		writeLetter(&b, code, wordEnds)
	}
	b.WriteString(beta[end:])
	return norm.NFC.String(b.String())
}

func writeLetter(b *strings.Builder, code string, wordEnds bool) {
	letter := letters[code[strings.IndexFunc(code, unicode.IsLetter)]-'a']
	switch {
	case code[0] == '*':
		letter = unicode.ToUpper(letter)
	case code == "s2", code == "s" && wordEnds:
		letter = 'ς'
	case code == "s3":
		letter = 'ϲ'
	}
	b.WriteRune(letter)
	for _, d := range diacritics {
		if strings.IndexByte(code, d.code) >= 0 {
			b.WriteRune(d.mark)
		}
	}
}
