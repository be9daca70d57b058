// Package parallel spreads many small jobs over the processors.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// jobsPerWorker is how many jobs are worth handing to another processor.
const jobsPerWorker = 32

// Each calls work for each number below n, in any order, and waits for all.
// A panic reaches the caller, so that it ends one request and not the server.
func Each(n int, work func(i int)) {
	var taken atomic.Int64
	var panicked atomic.Value
	drain := func() {
		defer func() {
			if cause := recover(); cause != nil {
				panicked.Store(fmt.Sprintf("%v\n\n%s", cause, debug.Stack()))
			}
		}()
		for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
			work(i)
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n/jobsPerWorker) - 1 {
		helpers.Go(drain)
	}
	drain()
	helpers.Wait()
	if panicked.Load() != nil {
		panic(panicked.Load())
	}
}
