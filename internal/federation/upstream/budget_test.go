package upstream_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/internal/federation/upstream"
)

const mebibyte = 1 << 20

// A sender answers each request with a body of some size, and counts the bytes of all open bodies.
type sender struct {
	size       int64
	held, peak *atomic.Int64
}

type body struct {
	sender
	read int64
}

func (s sender) RoundTrip(*http.Request) (*http.Response, error) {
	return &http.Response{StatusCode: http.StatusOK, Body: &body{sender: s}}, nil
}

func (b *body) Read(p []byte) (int, error) {
	if b.read == b.size {
		return 0, io.EOF
	}
	time.Sleep(time.Millisecond)
	n := min(int64(len(p)), b.size-b.read)
	b.read += n
	for held, peak := b.held.Add(n), b.peak.Load(); held > peak && !b.peak.CompareAndSwap(peak, held); {
		peak = b.peak.Load()
	}
	return int(n), nil
}

func (b *body) Close() error {
	b.held.Add(-b.read)
	return nil
}

// download reads a response, and keeps it open for as long as decoding it would take.
func download(ctx context.Context, transport *upstream.Transport, decoding time.Duration) error {
	req, _ := http.NewRequestWithContext(ctx, http.MethodGet, "http://endpoint/", nil)
	resp, err := transport.RoundTrip(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if _, err := io.Copy(io.Discard, resp.Body); err != nil {
		return err
	}
	time.Sleep(decoding)
	return nil
}

func TestLargeRepliesKeepToOneBudgetAndLetSmallOnesPass(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const size, large = 8 * mebibyte, 4 * mebibyte
		budget := upstream.NewBudget(size)
		held := new(atomic.Int64)
		peak := new(atomic.Int64)
		var all sync.WaitGroup
		for range 14 {
			flood := &upstream.Transport{Base: sender{large, held, peak}, Budget: budget}
			for range 4 {
				all.Go(func() {
					if err := download(t.Context(), flood, time.Second); err != nil {
						t.Error(err)
					}
				})
			}
		}
		healthy := &upstream.Transport{Base: sender{100 << 10, held, peak}, Budget: budget}
		for range 50 {
			time.Sleep(time.Second)
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
			if err := download(ctx, healthy, 0); err != nil {
				t.Error(err)
			}
			cancel()
		}
		all.Wait()
		if peak.Load() < large || peak.Load() > size+large {
			t.Errorf("%d bytes were held at once", peak.Load())
		}
	})
}

func TestWaitingForMemoryIsNotTheEndpointsFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		transport := &upstream.Transport{Base: sender{2 * mebibyte, new(atomic.Int64), new(atomic.Int64)}, Budget: upstream.NewBudget(mebibyte)}
		var first sync.WaitGroup
		first.Go(func() { _ = download(t.Context(), transport, time.Minute) })
		time.Sleep(time.Second)
		ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
		defer cancel()
		if err := download(ctx, transport, 0); !errors.Is(err, upstream.ErrNoMemory) {
			t.Error(err)
		}
		first.Wait()
		if err := download(t.Context(), transport, 0); err != nil {
			t.Error(err)
		}
	})
	withRig(t, 0, func(string, int) (time.Duration, error) { return time.Second, upstream.ErrNoMemory }, func(t *testing.T, r *rig) {
		r.crowd(t, 8, 3, time.Minute)
		if r.State() != (upstream.State{Concurrency: upstream.InitialConcurrency}) {
			t.Errorf("%+v", r.State())
		}
	})
}
