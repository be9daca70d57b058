package dictd

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A source, such as "--Sir W. Scott." or "--1 Sam. xx. 3.", consists of capitalised words, numbers and a few particles.
const sourceWord = `(?:[\p{Lu}\d][^ ]*|\([\p{Lu}\d][^()]*\)\.?|&|(?:[ivxlc]+|of|the|de|la|von|van|and|on|ed|p)\b[.,]?)`

// attribution matches a source and the quotation before it, if there is one.
var attribution = regexp.MustCompile(`(?:"([^"]+)"\.? *|^| |\B)--( ?(?:\d )?\p{Lu}[^ ]*(?: ` + sourceWord + `)*)`)

// cutSources turns the quotations and sources in a definition into citations, and returns the rest.
func cutSources(sense *input.Draft, text string) string {
	if !strings.Contains(text, "--") {
		return text
	}
	var kept strings.Builder
	from := 0
	for _, m := range attribution.FindAllStringSubmatchIndex(text, -1) {
		source := trimSource(text[m[4]:m[5]], text[m[5]:])
		if source == "" || strings.HasSuffix(text[:m[0]], "(") {
			continue
		}
		kept.WriteString(text[from:m[0]])
		from = m[4] + len(source)
		switch {
		case m[2] < 0:
			sense.Add(dataview.Citation, dataview.Value{Text: source, Type: "source"})
		case m[0] == 0: // the definition itself is quoted
			kept.WriteString(text[m[2]:m[3]])
			sense.Add(dataview.Citation, dataview.Value{Text: source, Type: "source"})
		default:
			sense.AddExample(dataview.Value{Text: text[m[2]:m[3]], Source: source})
		}
	}
	return strings.TrimSpace(kept.String() + text[from:])
}

// trimSource removes the first words of a sentence that follows a source. It returns "" for a remark such as
// "-- British spelling", which has no full stop before it goes on in lower case.
func trimSource(source, following string) string {
	next := strings.TrimSpace(following)
	if next == "" || strings.ContainsAny(next[:1], `"[-`) {
		if source[0] == ' ' && !strings.HasSuffix(source, ".") {
			return ""
		}
		return source
	}
	return source[:strings.LastIndex(source+" ", ". ")+1]
}

func addQuotation(sense *input.Draft, text string) {
	quotation, author, _ := strings.Cut(text, " --")
	sense.AddExample(dataview.Value{Text: unescape(quotation), Source: unescape(author)})
}
