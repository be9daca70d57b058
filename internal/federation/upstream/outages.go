package upstream

import "time"

// outages records what has failed, after all quick retries, and has not answered since.
type outages struct {
	byResource map[string]outage
	silence    *outage // of the whole endpoint, since a timeout

	lastAnswered map[string]*Request // by resource, of those that persist
}

func newOutages() outages {
	return outages{byResource: map[string]outage{}, lastAnswered: map[string]*Request{}}
}

type outage struct {
	since, lastFailure time.Time
	lastCall           int // the calls up to this number were sent before it, and so prove nothing about it
}

// record takes the final outcome of a call, and the number of the last that was sent.
func (o *outages) record(c *call, lastCall int) {
	starting := outage{since: time.Now(), lastFailure: time.Now(), lastCall: lastCall}
	if c.timedOut() {
		if o.silence == nil {
			o.silence = &starting
		}
		return
	}
	o.silence = nil

	resource := c.request.Resource
	current, failing := o.byResource[resource]
	switch {
	case !mayBeOutage(c.resp, c.err):
		if c.err == nil && c.request.Persist {
			o.lastAnswered[resource] = c.request
		}
		if c.number > current.lastCall {
			delete(o.byResource, resource)
		}
	case !failing, current.mayHaveEnded():
		o.byResource[resource] = starting
	default:
		current.lastFailure = time.Now()
		o.byResource[resource] = current
	}
}

// mayHaveEnded is true of an outage that was short when it was last seen, some time ago.
func (o outage) mayHaveEnded() bool {
	return o.lastFailure.Sub(o.since) < ShortOutage && time.Since(o.lastFailure) >= ShortOutage
}

func (o *outages) failingSince(resource string) (since time.Time, failing bool) {
	current, failing := o.byResource[resource]
	return current.since, failing
}

// isSilent reports whether c has timed out after an earlier request had, with no response in between.
// One round of timeouts may be due to a few large resources.
func (o *outages) isSilent(c *call) bool {
	return o.silence != nil && c.number > o.silence.lastCall
}
