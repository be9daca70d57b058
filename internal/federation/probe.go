package federation

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/lexfed/lexfed/sru"
)

// A probe asks many resources of one endpoint at once whether any has a hit. If none has, that is
// the answer of each. With fewer than leastProbed it would seldom save the time that it takes.
type probe struct {
	request sru.Request
	once    sync.Once
	total   int // -1 if it says nothing
	found   atomic.Int64
}

const leastProbed, mostProbed = 2 * DefaultConcurrency, 500

// probesFor returns the probe, or nil, for each task.
func probesFor(m *member, tasks []task) []*probe {
	probes, open := make([]*probe, len(tasks)), map[string]*probe{}
	if len(tasks) < leastProbed || m.ignoresContext.Load() {
		return probes
	}
	for i, t := range tasks {
		if t.status != Pending || t.resource.Restriction != "" || t.request.Offset > 0 || t.resource.protocol.FCS == sru.Legacy {
			continue
		}
		key := fmt.Sprint(t.request.Type, t.request.Query)
		if open[key] == nil || len(open[key].request.Context) == mostProbed {
			open[key] = &probe{request: sru.Request{Query: t.request.Query, Type: t.request.Type, Limit: 1}}
		}
		probes[i], open[key].request.Context = open[key], append(open[key].request.Context, t.request.Context...)
	}
	for i, p := range probes {
		if p != nil && len(p.request.Context) < leastProbed {
			probes[i] = nil
		}
	}
	return probes
}
