package xsd

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A dateTime is a value of any of the date and time types.
type dateTime struct {
	year, month, day, hour, minute, second int
	fraction                               string // of a second, without zeros at its end
	zoned                                  bool
	offset                                 int // minutes
}

// calendar returns the type for a layout, in which each of "YMDhms" stands for a number.
func calendar(layout, expected string) builtin {
	parse := func(text string) dateTime { m, _ := parseDateTime(layout, text); return m }
	return builtin{
		expected:  expected,
		valid:     func(text string) bool { _, ok := parseDateTime(layout, text); return ok },
		noPadding: true,
		primitive: &primitive{
			canonical: func(text string) string { return parse(text).format(layout) },
			compare:   func(a, b string) (int, bool) { return parse(a).compare(parse(b)) },
		},
	}
}

func parseDateTime(layout, text string) (dateTime, bool) {
	m := dateTime{year: 2000, month: 1, day: 1} // a leap year, for --02-29
	s := scanner{rest: text, ok: true}
	for i := range len(layout) {
		switch layout[i] {
		case 'Y':
			m.year = s.year()
		case 'M':
			m.month = s.pair(1, 12)
		case 'D':
			m.day = s.pair(1, time.Date(m.year%400, time.Month(m.month+1), 0, 0, 0, 0, 0, time.UTC).Day())
		case 'h':
			m.hour = s.pair(0, 24)
		case 'm':
			m.minute = s.pair(0, 59)
		case 's':
			m.second = s.pair(0, 59)
			if s.take(".") {
				m.fraction = strings.TrimRight(s.digits(), "0")
			}
		default:
			s.require(s.take(layout[i : i+1]))
		}
	}
	m.zoned = s.rest != ""
	if m.zoned && !s.take("Z") {
		m.offset = s.offset()
	}
	return m, s.ok && s.rest == "" && (m.hour < 24 || m.minute == 0 && m.second == 0 && m.fraction == "")
}

func (m dateTime) time() time.Time {
	return time.Date(m.year, time.Month(m.month), m.day, m.hour, m.minute-m.offset, m.second, 0, time.UTC)
}

// format uses the layout for a value without a time zone, and a full date and time in UTC otherwise.
func (m dateTime) format(layout string) string {
	t := m.time()
	if m.zoned {
		return strings.TrimSuffix(t.Format("2006-01-02T15:04:05.")+m.fraction, ".") + "Z"
	}
	return strings.TrimSuffix(t.Format(goLayout.Replace(layout))+"."+m.fraction, ".")
}

var goLayout = strings.NewReplacer("Y", "2006", "M", "01", "D", "02", "h", "15", "m", "04", "s", "05")

const maxOffset = 14 * time.Hour

// compare reports an unknown order if only one value has a time zone, and the order depends on the other's.
func (m dateTime) compare(other dateTime) (order int, known bool) {
	a := m.time()
	b := other.time()
	return cmp.Or(a.Compare(b), cmp.Compare(m.fraction, other.fraction)), m.zoned == other.zoned || a.Sub(b).Abs() > maxOffset
}

// A scanner reads the parts of a dateTime. ok becomes false at the first invalid part.
type scanner struct {
	rest string
	ok   bool
}

func (s *scanner) require(condition bool) { s.ok = s.ok && condition }

func (s *scanner) take(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *scanner) digits() string {
	digits := s.rest[:leadingDigits(s.rest)]
	s.rest = s.rest[len(digits):]
	s.require(digits != "")
	return digits
}

func (s *scanner) pair(minimum, maximum int) int {
	digits := s.digits()
	number, _ := strconv.Atoi(digits)
	s.require(len(digits) == 2 && minimum <= number && number <= maximum)
	return number
}

func (s *scanner) year() int {
	negative := s.take("-")
	digits := s.digits()
	year, err := strconv.Atoi(digits)
	s.require(err == nil && year != 0 && (len(digits) == 4 || len(digits) > 4 && digits[0] != '0'))
	if negative {
		return -year
	}
	return year
}

func (s *scanner) offset() int {
	sign := -1
	if !s.take("-") {
		sign = 1
		s.require(s.take("+"))
	}
	minutes := 60 * s.pair(0, 14)
	s.require(s.take(":"))
	minutes += s.pair(0, 59)
	s.require(minutes <= int(maxOffset.Minutes()))
	return sign * minutes
}

var durationPattern = regexp.MustCompile(`^-?P(\d+Y)?(\d+M)?(\d+D)?(T(\d+H)?(\d+M)?((\d+\.?\d*|\.\d+)S)?)?$`)

func isDuration(text string) bool {
	return durationPattern.MatchString(text) && !strings.HasSuffix(text, "P") && !strings.HasSuffix(text, "T")
}
