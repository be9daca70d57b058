// Package parallel spreads many small jobs over the processors.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// share is how many jobs are worth handing to another processor.
const share = 32

// Each calls work for each number below n, in any order, and waits for all.
// A panic reaches the caller, so that it ends one request and not the server.
func Each(n int, work func(i int)) {
	var taken atomic.Int64
	var fault atomic.Value
	drain := func() {
		defer func() {
			if cause := recover(); cause != nil {
				fault.Store(fmt.Sprintf("%v\n\n%s", cause, debug.Stack()))
			}
		}()
		for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
			work(i)
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n/share) - 1 {
		helpers.Go(drain)
	}
	drain()
	if helpers.Wait(); fault.Load() != nil {
		panic(fault.Load())
	}
}
