package catalog

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/message"
)

// quality posts a score as a share of what could be judged, since maxima differ: exactly for
// filters, and in steps of ten for counts.
func (p poster) quality(s store.Score) {
	percent := s.Percent()
	step := fmt.Sprintf("%d-%d", percent/10*10, percent/10*10+9)
	if percent >= 90 {
		step = "90-100"
	}
	p.Post(byQuality, strconv.Itoa(percent), nil, p.number)
	p.Post(Quality.field(), Quality.key(step), []byte(step), p.number)
}

func (e *edition) withQuality(text string) (*roaring.Bitmap, error) {
	span, err := parsePeriod(strings.ReplaceAll(text, "%", ""))
	if err != nil || span.From > 100 {
		return nil, message.InvalidParameter(string(Quality), msgInvalidQuality.With(text))
	}
	return e.lookUp(byQuality, index.Range{}, func(t index.Term) bool { return span.contains(t.Key) }), nil
}

func highestFirst(steps []Count) {
	slices.SortFunc(steps, func(a, b Count) int { return strings.Compare(b.Value, a.Value) })
}

// addScores gives records their scores, if they have been curated.
func (c *Catalog) addScores(ctx context.Context, summaries ...*Summary) error {
	keys := make([]string, len(summaries))
	for i, s := range summaries {
		keys[i] = s.Key
	}
	scores, err := c.Store.ScoresOf(ctx, keys)
	for _, s := range summaries {
		if score, curated := scores[s.Key]; curated {
			s.Quality = &score
		}
	}
	return err
}
