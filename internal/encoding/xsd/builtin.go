package xsd

import (
	"encoding/base64"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A primitive is a primitive type of XSD. Values of different primitives are never equal.
type primitive struct {
	canonical func(string) string                       // nil if each value has one spelling
	compare   func(a, b string) (order int, known bool) // nil if values have no order
	bytes     func(string) int                          // of binary data
}

var (
	texts, uris, durations = new(primitive), new(primitive), new(primitive)

	booleans     = &primitive{canonical: func(text string) string { return strconv.FormatBool(isTrue(text)) }}
	hexadecimals = &primitive{canonical: strings.ToUpper, bytes: func(text string) int { return len(text) / 2 }}
	base64s      = &primitive{canonical: withoutSpaces, bytes: func(text string) int { data, _ := decodeBase64(text); return len(data) }}
)

type builtin struct {
	primitive *primitive
	expected  string
	valid     func(string) bool // nil if any text is valid
	noPadding bool              // libxml2 2.9 allows no space around it
}

var builtins = func() map[string]*simpleType {
	types := map[string]*simpleType{}
	for name, b := range map[string]builtin{
		"anySimpleType":    {texts, "any text", nil, false},
		"string":           {texts, "any text", nil, false},
		"normalizedString": {texts, "any text", nil, false},
		"token":            {texts, "any text", nil, false},
		"language":         {texts, "a language tag such as en or de-AT", isLanguage, false},
		"NMTOKEN":          {texts, "letters, digits and the characters . - _ : without spaces", isNameToken, false},
		"Name":             {texts, "a name that starts with a letter and has no space", isName, false},
		"NCName":           {texts, ncName, isNCName, false},
		"ID":               {texts, ncName, isNCName, false},
		"IDREF":            {texts, ncName, isNCName, false},
		"anyURI":           {uris, "one URI, such as https://example.org/a%20b", isURI, false},
		"boolean":          {booleans, "true, false, 1 or 0", isBoolean, false},
		"hexBinary":        {hexadecimals, "pairs of hexadecimal digits", regexp.MustCompile(`^([[:xdigit:]]{2})*$`).MatchString, false},
		"base64Binary":     {base64s, "data in Base64", func(text string) bool { _, err := decodeBase64(text); return err == nil }, false},
		"duration":         {durations, "a duration such as P1Y2M3DT4H5M6S", isDuration, true},

		"decimal":            {decimals, "a number such as 12.5", isDecimal, false},
		"float":              {floats(32), "a number such as 12.5 or 1.25E1", isFloat, false},
		"double":             {floats(64), "a number such as 12.5 or 1.25E1", isFloat, false},
		"integer":            integer("", ""),
		"nonNegativeInteger": integer("0", ""),
		"positiveInteger":    integer("1", ""),
		"nonPositiveInteger": integer("", "0"),
		"negativeInteger":    integer("", "-1"),
		"long":               integer("-9223372036854775808", "9223372036854775807"),
		"int":                integer("-2147483648", "2147483647"),
		"short":              integer("-32768", "32767"),
		"byte":               integer("-128", "127"),
		"unsignedLong":       integer("0", "18446744073709551615"),
		"unsignedInt":        integer("0", "4294967295"),
		"unsignedShort":      integer("0", "65535"),
		"unsignedByte":       integer("0", "255"),

		"dateTime":   calendar("Y-M-DTh:m:s", "a date and time such as 2016-05-23T14:30:00"),
		"date":       calendar("Y-M-D", "a date such as 2016-05-23"),
		"time":       calendar("h:m:s", "a time such as 14:30:00"),
		"gYearMonth": calendar("Y-M", "a year and month such as 2016-05"),
		"gYear":      calendar("Y", "a year such as 2016"),
		"gMonthDay":  calendar("--M-D", "a month and day such as --05-23"),
		"gMonth":     calendar("--M", "a month such as --05"),
		"gDay":       calendar("---D", "a day such as ---23"),
	} {
		types[name] = &simpleType{builtin: &b, space: collapsed}
	}
	types["anySimpleType"].space = preserved
	types["string"].space = preserved
	types["normalizedString"].space = replaced
	for _, item := range []string{"IDREF", "NMTOKEN"} { // libxml2 accepts an empty list, and real records contain some
		types[item+"S"] = &simpleType{item: types[item], space: collapsed}
	}
	return types
}()

const ncName = "a name that starts with a letter and has no space or colon"

func isTrue(text string) bool {
	text = trim(text)
	return text == "true" || text == "1"
}

func isBoolean(text string) bool { return isTrue(text) || text == "false" || text == "0" }

func withoutSpaces(text string) string { return strings.ReplaceAll(text, " ", "") }

func decodeBase64(text string) ([]byte, error) {
	return base64.StdEncoding.Strict().DecodeString(withoutSpaces(text))
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLanguage(text string) bool {
	length, first := 0, true
	for i := range len(text) {
		switch c := text[i]; {
		case c == '-' && length > 0:
			length, first = 0, false
		case length < 8 && (isLetter(c) || isDigit(c) && !first):
			length++
		default:
			return false
		}
	}
	return length > 0
}

// The characters of names, as the contents of character classes. XSD 1.0 refers to the fourth edition
// of XML, whose tables these ranges simplify: within an alphabet they have no gaps.
const (
	nameStarts = `_:A-Za-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2C1}\x{386}\x{388}-\x{1FFF}\x{3007}\x{3021}-\x{3029}\x{3041}-\x{3094}` +
		`\x{30A1}-\x{30FA}\x{3105}-\x{312C}\x{4E00}-\x{9FA5}\x{AC00}-\x{D7A3}`
	nameParts = nameStarts + `\-.0-9\x{B7}\x{2D0}\x{2D1}\x{300}-\x{361}\x{387}\x{20D0}-\x{20E1}\x{3005}\x{3099}-\x{309E}\x{30FC}-\x{30FE}`
)

var (
	namePattern      = regexp.MustCompile(`^[` + nameStarts + `]`)
	nameTokenPattern = regexp.MustCompile(`^[` + nameParts + `]+$`)
)

func isNameToken(text string) bool {
	for i := range len(text) {
		if c := text[i]; c >= utf8.RuneSelf {
			return nameTokenPattern.MatchString(text)
		} else if !isLetter(c) && !isDigit(c) && c != '_' && c != '-' && c != '.' && c != ':' {
			return false
		}
	}
	return text != ""
}

func isName(text string) bool {
	return isNameToken(text) && (isLetter(text[0]) || namePattern.MatchString(text))
}

func isNCName(text string) bool { return isName(text) && !strings.Contains(text, ":") }
