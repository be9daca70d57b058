package curate

import (
	"context"
	"iter"
	"runtime"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/harvest"
)

// recordsOnline is how many records are curated at once when links are checked.
const recordsOnline = 16

// Collection curates documents in parallel, and passes each outcome to visit in their order. It stores none.
func (c *Curator) Collection(ctx context.Context, name string, documents iter.Seq2[harvest.Document, error], visit func(Outcome) error) (*Collection, error) {
	all := c.newCollection(name)
	links := c.liveLinks()
	err := inOrder(ctx, c.workers(), documents,
		func(ctx context.Context, d harvest.Document) (Outcome, error) { return c.curate(ctx, d, links) },
		func(o Outcome) error {
			all.addOutcome(o)
			return visit(o)
		})
	all.finish()
	return all, err
}

func (c *Collection) addOutcome(o Outcome) {
	switch {
	case o.Record != nil:
		c.add(o.Record)
	case o.Profile != nil:
		c.ProfileReports = append(c.ProfileReports, o.Profile)
	default:
		c.Skipped++
	}
}

func (c *Curator) workers() int {
	if c.Links != nil {
		return max(runtime.GOMAXPROCS(0), recordsOnline)
	}
	return runtime.GOMAXPROCS(0)
}

// inOrder processes items in parallel, and consumes the results in the order of the items. It stops at the first error.
func inOrder[T, R any](ctx context.Context, workers int, items iter.Seq2[T, error], work func(context.Context, T) (R, error), take func(R) error) error {
	type job struct {
		item   T
		result R
		err    error
		done   chan struct{}
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	todo, queue := make(chan *job, 8*workers), make(chan *job, 8*workers)
	running.Go(func() {
		defer close(todo)
		defer close(queue)
		for item, err := range items {
			j := &job{item: item, err: err, done: make(chan struct{})}
			select {
			case queue <- j:
				todo <- j
			case <-ctx.Done():
				return
			}
		}
	})
	for range workers {
		running.Go(func() {
			for j := range todo {
				if j.err == nil && ctx.Err() == nil {
					j.result, j.err = work(ctx, j.item)
				}
				close(j.done)
			}
		})
	}
	for j := range queue {
		<-j.done
		if ctx.Err() != nil {
			break
		}
		if j.err != nil {
			return j.err
		}
		if err := take(j.result); err != nil {
			return err
		}
	}
	return ctx.Err()
}
