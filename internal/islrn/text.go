package islrn

import (
	"net/mail"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

// The limits on texts, in characters.
const (
	longestLine    = 300
	longestAddress = 1000
	longestProse   = 10_000
)

// prose drops what cannot be seen, and what would turn the text around it about.
func prose(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.ToValidUTF8(text, "\uFFFD"))
	return strings.TrimSpace(norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' || r == '\uFEFF' || r == '\u200B' || r >= '\u202A' && r <= '\u202E' {
			return -1
		}
		return r
	}, text)))
}

func line(text string) string { return strings.Join(strings.Fields(prose(text)), " ") }

func (fs *Faults) limit(field, text string, longest int) string {
	if n := utf8.RuneCountInString(text); n > longest {
		fs.add(field, msgTooLong.With(n, longest))
	}
	return text
}

func (fs *Faults) line(field string, text *string) { *text = fs.limit(field, line(*text), longestLine) }
func (fs *Faults) prose(field string, text *string) {
	*text = fs.limit(field, prose(*text), longestProse)
}

func (fs *Faults) need(field, text string) {
	if text == "" {
		fs.add(field, msgRequired)
	}
}

// mail leaves the bare address, if there is one.
func (fs *Faults) mail(field string, text *string) {
	if fs.line(field, text); *text == "" {
		return
	}
	address, err := mail.ParseAddress(strings.TrimPrefix(*text, "mailto:"))
	if err != nil || strings.ContainsAny(address.Address, ` "<>,;:\()[]`) || strings.Count(address.Address, "@") != 1 {
		fs.add(field, msgInvalidEmail)
		return
	}
	*text = address.Address
}

func isWeb(address string) bool { return netguard.ParseHTTP(address) != nil }
