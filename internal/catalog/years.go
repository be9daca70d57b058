package catalog

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/message"
)

const maxPeriods = 60

// A Period is an inclusive range of years, and the number of hits dated within it.
type Period struct {
	From  int `json:"from"`
	To    int `json:"to"`
	Count int `json:"count"`
}

// String returns the period as a value for the facet [Year].
func (p Period) String() string {
	if p.From == p.To {
		return strconv.Itoa(p.From)
	}
	return fmt.Sprintf("%d-%d", p.From, p.To)
}

// parsePeriod reads 1999, 1990-1999, 1990- and -1999.
func parsePeriod(text string) (p Period, err error) {
	from, to, isRange := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	if !isRange {
		to = from
	}
	p = Period{From: 0, To: 9999}
	for year, written := range map[*int]string{&p.From: from, &p.To: to} {
		written = strings.TrimSpace(written)
		if written != "" && err == nil {
			*year, err = strconv.Atoi(written)
		}
	}
	if err != nil || p.From > p.To {
		return p, message.InvalidParameter(string(Year), msgInvalidYear.With(text))
	}
	return p, nil
}

func (p Period) contains(value string) bool {
	year, err := strconv.Atoi(value)
	return err == nil && p.From <= year && year <= p.To
}

func (snap *snapshot) dated(p Period) *roaring.Bitmap {
	return snap.lookUp(Year.field(), index.Range{}, func(t index.Term) bool { return p.contains(t.Key) })
}

// periods counts the hits in bins of equal length, the shortest that give at most [maxPeriods].
func (snap *snapshot) periods(hits []uint32, counts []int32, within Period) []Period {
	c, first, last := snap.dates, math.MaxInt, -1
	years := make([]int, len(c.values))
	for id, value := range c.values {
		years[id] = -1
		if counts[id] > 0 && within.contains(value) {
			years[id], _ = strconv.Atoi(value)
			first, last = min(first, years[id]), max(last, years[id])
		}
	}
	if last < 0 {
		return []Period{}
	}
	step := 1
	for _, longer := range []int{5, 10, 50, 100, 500} {
		if last/step-first/step >= maxPeriods {
			step = longer
		}
	}
	for id, year := range years {
		if year >= 0 {
			years[id] = year/step - first/step
		}
	}
	periods := make([]Period, last/step-first/step+1)
	for i, count := range c.countBins(hits, years, len(periods)) {
		from := (first/step + i) * step
		periods[i] = Period{max(from, within.From), min(from+step-1, within.To), count}
	}
	return periods
}
