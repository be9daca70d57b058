package harvest

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A batch is stored when it has this many steps, or is this old.
const (
	batchSize = 2000
	batchAge  = time.Second
)

// A lister feeds a pipeline with everything that is new at a location.
type lister func(context.Context, *pipeline) error

// A pipeline stores a lister's items in order. After a failure it drops all items, and
// the lister's context is cancelled.
type pipeline struct {
	log        *slog.Logger
	checkpoint string // as the last harvest left it

	reader  func(*item) func(*writer)
	work    chan func()
	steps   chan *step
	stopped <-chan struct{}

	// If intercept is set, it receives the items, and nothing is parsed or stored.
	intercept func(*item)
	limit     int64 // the maximum size of a file for intercept
	progress  float64
}

type step struct {
	ready  chan struct{} // if not nil, is closed once write is set
	write  func(*writer)
	stored chan struct{} // if not nil, ends the batch, and is closed after that
}

func (h *Harvester) run(ctx context.Context, source, location string, list lister) (Report, error) {
	feed, err := h.Store.Feed(ctx, source, location)
	if err != nil {
		return Report{}, err
	}
	group, ctx := errgroup.WithContext(ctx)
	workers := runtime.GOMAXPROCS(0)
	p := &pipeline{
		log:  cmp.Or(h.Log, slog.Default()),
		work: make(chan func(), 2*workers), steps: make(chan *step, batchSize), stopped: ctx.Done(),
	}
	if !h.Full {
		p.checkpoint = feed.Checkpoint
	}
	p.reader = func(it *item) func(*writer) { return it.read(ctx, &h.Reader) }
	for range workers {
		group.Go(func() error {
			for do := range p.work {
				do()
			}
			return nil
		})
	}
	w := &writer{feed: feed, log: p.log, Report: Report{Source: feed.Source}}
	report := w.Report
	group.Go(func() error {
		return p.drain(ctx, w, func() {
			report = w.Report
			if h.Progress != nil {
				h.Progress(report)
			}
		})
	})
	// What was listed before a failure is still stored.
	failure := list(ctx, p)
	close(p.work)
	close(p.steps)
	err = cmp.Or(group.Wait(), failure)
	if err == nil && report.Records()+report.Deleted == 0 && report.Bad+report.Skipped > 0 && !w.resumed {
		err = errors.New("no record could be read")
	}
	if err != nil {
		return report, fmt.Errorf("%s: %w", location, err)
	}
	return report, nil
}

func (p *pipeline) drain(ctx context.Context, w *writer, stored func()) error {
	for first := range p.steps {
		batch := p.gather(first)
		if err := ctx.Err(); err != nil { // the steps may not be ready, or have failed for this reason
			return err
		}
		if err := w.feed.Write(ctx, func(b *store.Batch) {
			w.Batch = b
			for _, s := range batch {
				s.write(w)
			}
		}); err != nil {
			return err
		}
		stored()
		if last := batch[len(batch)-1]; last.stored != nil {
			close(last.stored)
		}
	}
	return ctx.Err()
}

// gather waits outside any transaction, so that a slow source holds up no other writer.
func (p *pipeline) gather(s *step) (batch []*step) {
	for due := time.After(batchAge); s != nil; {
		if s.ready != nil {
			p.await(s.ready)
		}
		batch = append(batch, s)
		if len(batch) == batchSize || s.stored != nil {
			break
		}
		select {
		case s = <-p.steps:
		case <-due:
			s = nil
		}
	}
	return batch
}

func (p *pipeline) await(done <-chan struct{}) {
	select {
	case <-done:
	case <-p.stopped:
	}
}

func send[T any](p *pipeline, to chan<- T, value T) {
	select {
	case to <- value:
	case <-p.stopped:
	}
}

func (p *pipeline) add(it *item) {
	if p.intercept != nil {
		p.intercept(it)
		return
	}
	s := &step{ready: make(chan struct{})}
	send(p, p.work, func() {
		s.write = p.reader(it)
		close(s.ready)
	})
	send(p, p.steps, s)
}

func (p *pipeline) enqueue(write func(*writer)) {
	if p.intercept == nil {
		send(p, p.steps, &step{write: write})
	}
}

// flush waits until everything queued has been stored.
func (p *pipeline) flush() {
	if p.intercept != nil {
		return
	}
	s := &step{write: func(*writer) {}, stored: make(chan struct{})}
	send(p, p.steps, s)
	p.await(s.stored)
}

// loadCheckpoint reads the last harvest's checkpoint. One from another kind of lister leaves state unchanged.
func (p *pipeline) loadCheckpoint(state any) { _ = json.Unmarshal([]byte(p.checkpoint), state) }

// restart begins a run over the whole location, after which [pipeline.finish] may delete unseen records.
func (p *pipeline) restart() {
	p.enqueue(func(w *writer) {
		w.Restart()
		w.feed.Checkpoint = ""
	})
}

// resume notes that an earlier harvest has done a part of the work.
func (p *pipeline) resume() { p.enqueue(func(w *writer) { w.resumed = true }) }

// saveCheckpoint sets the checkpoint, which is stored with everything queued so far.
func (p *pipeline) saveCheckpoint(state any, done, total int) {
	if total > 0 {
		p.progress = min(float64(done)/float64(total), 1)
	}
	if p.intercept != nil {
		return
	}
	progress := p.progress
	checkpoint, _ := json.Marshal(state)
	p.enqueue(func(w *writer) {
		w.feed.Checkpoint = string(checkpoint)
		w.Progress = progress
	})
}

// finish sets the checkpoint for the next harvest. With deleteUnseen, it deletes what this run has not seen.
func (p *pipeline) finish(state any, deleteUnseen bool) {
	checkpoint, _ := json.Marshal(state)
	p.enqueue(func(w *writer) {
		w.feed.Checkpoint = string(checkpoint)
		w.Progress = 1
		if deleteUnseen {
			w.Deleted += w.DeleteUnseen()
		}
		w.Finish()
	})
}
