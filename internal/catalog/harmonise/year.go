package harmonise

import "regexp"

// yearInDate is a year from 1000 to 2099, alone or with month and day run together. A decade ("1990s") is none.
var yearInDate = regexp.MustCompile(`(?:^|[^\d+])(1\d{3}|20\d\d)(?:(?:0[1-9]|1[0-2])(?:[0-3]\d(?:\d{6})?)?)?(?:$|[^\dse'’])`)

// notADate is an address, a year before our era, or what a program writes for an empty date.
var notADate = regexp.MustCompile(`://|^-\d|\bB\.? ?C|v\. ?Chr|^(?:1900|1970)-01-01T00:00:00`)

// year returns the first year in a date, so that a period is known by its start.
func year(label string) []string {
	if m := yearInDate.FindStringSubmatch(label); m != nil && !notADate.MatchString(label) {
		return m[1:]
	}
	return nil
}
