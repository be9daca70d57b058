package ui

import (
	"context"
	"net/http"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
)

// A search that takes longer than patience sends what it has, and more at each beat.
const patience, beat = 500 * time.Millisecond, 300 * time.Millisecond

// await runs the search. If that takes a while, it sends the top of the page, and then the hits of
// each beat in a template element. A script shows those; without one, the whole result follows all the same.
func (v *results) await(ctx context.Context) (streaming bool, err error) {
	arrivals := make(chan federation.Answer)
	go func() {
		defer close(arrivals)
		for a := range v.search.Run(ctx) {
			arrivals <- a
		}
	}()
	var fresh []federation.Answer
	pending, changed := map[string]bool{}, false
	for next := time.After(patience); ; {
		select {
		case a, more := <-arrivals:
			if !more && streaming && err == nil {
				return true, v.sendBeat(fresh, pending)
			} else if !more {
				return streaming, err
			}
			if pending[a.ID], changed = a.Status == federation.Pending, true; len(a.Records) > 0 {
				fresh = append(fresh, a)
			}
		case <-next:
			if !streaming {
				v.w.Header().Set("X-Accel-Buffering", "no") // or nginx would hold it back
				streaming, err = true, v.write(http.StatusOK, "top", "searching", "live")
			}
			if changed && err == nil {
				err = v.sendBeat(fresh, pending)
			}
			_ = http.NewResponseController(v.w).Flush()
			fresh, changed, next = nil, false, time.After(beat)
		}
	}
}

func (v *results) sendBeat(fresh []federation.Answer, pending map[string]bool) error {
	v.Asked, v.Done = len(pending), 0
	for _, waiting := range pending {
		if !waiting {
			v.Done++
		}
	}
	v.arrange(v.search.Merge(fresh))
	return v.write(0, "beat")
}
