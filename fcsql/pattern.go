package fcsql

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Pattern is a regular expression with its flags. It has to match a value as a whole.
type Pattern struct {
	// Text is in NFC, with the escapes of characters resolved. Those that mean something to a regular
	// expression, such as \. and \\, are kept unless Literal is set. FCS-QL leaves the syntax of
	// the expression to the endpoint, so it is not checked.
	Text             string
	IgnoreCase       bool // the flags i and c
	Literal          bool // the flag l
	IgnoreDiacritics bool // the flag d
}

func (p Pattern) String() string {
	var text strings.Builder
	escaped := false
	for _, r := range p.Text {
		switch {
		case escaped:
			text.WriteRune(r)
		case r == '"', r == '\\' && p.Literal:
			text.WriteString(`\` + string(r))
		case unicode.IsControl(r):
			fmt.Fprintf(&text, `\x%02x`, r)
		default:
			text.WriteRune(r)
		}
		escaped = !escaped && r == '\\' && !p.Literal
	}
	flags := []byte("/")
	for i, set := range []bool{p.IgnoreCase, p.Literal, p.IgnoreDiacritics} {
		if set {
			flags = append(flags, "cld"[i])
		}
	}
	return `"` + text.String() + `"` + strings.TrimSuffix(string(flags), "/")
}

func (p *Pattern) setFlags(flags string, pos int) *Error {
	if i := strings.IndexFunc(flags, func(r rune) bool { return !strings.ContainsRune("iIcCld", r) }); i >= 0 {
		return errorAt(pos+i, msgUnknownFlag.With(flags[i:i+1]))
	}
	p.IgnoreCase = strings.ContainsAny(flags, "ic")
	p.Literal = strings.Contains(flags, "l")
	p.IgnoreDiacritics = strings.Contains(flags, "d")
	if p.IgnoreCase && strings.ContainsAny(flags, "IC") {
		return errorAt(pos, msgFlagConflict)
	}
	return nil
}

var hexDigits = map[rune]int{'x': 2, 'u': 4, 'U': 8}

// setText reads the text between the quotes, starting at pos. The flags must be set.
func (p *Pattern) setText(quoted string, pos int) *Error {
	var text strings.Builder
	runes := []rune(quoted)
	for i := 0; i < len(runes); i++ {
		if runes[i] != '\\' {
			text.WriteRune(runes[i])
			continue
		}
		i++
		r := runes[i]
		switch digits := hexDigits[r]; {
		case digits > 0:
			code, err := strconv.ParseUint(string(runes[i+1:min(i+1+digits, len(runes))]), 16, 31)
			if err != nil || i+digits >= len(runes) || !utf8.ValidRune(rune(code)) {
				return errorAt(pos+i-1, msgInvalidEscape.With(string(r), digits))
			}
			r = rune(code)
			i += digits
		case r == 'n':
			r = '\n'
		case r == 't':
			r = '\t'
		case !strings.ContainsRune(`\'".^$*+?(){}[]|`, r):
			// Such as \w, which is for the endpoint to understand.
			text.WriteString(`\` + string(r))
			continue
		}
		if p.Literal {
			text.WriteRune(r)
		} else {
			text.WriteString(regexp.QuoteMeta(string(r)))
		}
	}
	p.Text = norm.NFC.String(text.String())
	return nil
}
