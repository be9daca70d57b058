package xsd

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// maxDigits is the precision of libxml2. XSD requires at least 18.
const maxDigits = 24

// A decimal has no zeros at either end of its digits.
type decimal struct {
	negative        bool
	whole, fraction string
}

var decimals = &primitive{
	canonical: func(text string) string { d, _ := parseDecimal(text); return d.String() },
	compare: func(a, b string) (int, bool) {
		x, _ := parseDecimal(a)
		y, _ := parseDecimal(b)
		return x.compare(y), true
	},
}

func leadingDigits(text string) int {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return i
		}
	}
	return len(text)
}

func isDigits(text string) bool { return text != "" && leadingDigits(text) == len(text) }

func parseDecimal(text string) (d decimal, ok bool) {
	text, d.negative = strings.CutPrefix(text, "-")
	if !d.negative {
		text = strings.TrimPrefix(text, "+")
	}
	whole, fraction, _ := strings.Cut(text, ".")
	d.whole = strings.TrimLeft(whole, "0")
	d.fraction = strings.TrimRight(fraction, "0")
	d.negative = d.negative && (d.whole != "" || d.fraction != "")
	digits := leadingDigits(whole) + leadingDigits(fraction)
	return d, digits > 0 && digits == len(whole)+len(fraction) && len(d.whole)+len(fraction) <= maxDigits
}

func isDecimal(text string) bool { _, ok := parseDecimal(text); return ok }

func (d decimal) String() string {
	text := strings.TrimSuffix(cmp.Or(d.whole, "0")+"."+d.fraction, ".")
	if d.negative {
		return "-" + text
	}
	return text
}

func (d decimal) compare(other decimal) int {
	order := 1
	if d.negative == other.negative {
		order = cmp.Or(cmp.Compare(len(d.whole), len(other.whole)), cmp.Compare(d.whole, other.whole), cmp.Compare(d.fraction, other.fraction))
	}
	if d.negative {
		return -order
	}
	return order
}

// integer returns the type of the integers between two limits, either of which may be empty.
func integer(minimum, maximum string) builtin {
	low, hasLow := parseDecimal(minimum)
	high, hasHigh := parseDecimal(maximum)
	b := builtin{primitive: decimals, expected: "a whole number", noPadding: hasLow && hasHigh}
	if hasLow {
		b.expected += " from " + minimum
	}
	if hasHigh {
		b.expected += " up to " + maximum
	}
	unsigned := minimum == "0" && hasHigh
	b.valid = func(text string) bool {
		d, ok := parseDecimal(text)
		return ok && !strings.Contains(text, ".") && (!unsigned || isDigit(text[0])) &&
			(!hasLow || d.compare(low) >= 0) && (!hasHigh || d.compare(high) <= 0)
	}
	return b
}

var isFloat = regexp.MustCompile(`^([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|-?INF|NaN)$`).MatchString

func floats(bits int) *primitive {
	parse := func(text string) float64 {
		f, _ := strconv.ParseFloat(text, bits) // infinite if it is out of range
		return f + 0                           // without the sign of a zero
	}
	return &primitive{
		canonical: func(text string) string { return strconv.FormatFloat(parse(text), 'g', -1, bits) },
		compare: func(a, b string) (int, bool) {
			x, y := parse(a), parse(b)
			return cmp.Compare(x, y), !math.IsNaN(x) && !math.IsNaN(y)
		},
	}
}
