package federation

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// A feature is something that a query for other forms may use, and that an endpoint may not support.
type feature int

const (
	stemFeature feature = iota // and fuzzy
	ignoreAccentsFeature
	orFeature
	featureCount
)

// refusalLifetime is how long a feature is not used after an endpoint has refused it.
const refusalLifetime = 15 * time.Minute

// refusals are the features that an endpoint has recently refused.
type refusals struct {
	mu       sync.Mutex
	features [featureCount]struct {
		failed bool // the last request that used it
		until  time.Time
	}
}

// record notes how a request with a feature has ended. A server error or a timeout may have other causes, so it
// counts as a refusal only if it is repeated.
func (r *refusals) record(f feature, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	state := &r.features[f]
	failed := isRefusal(err) || errors.Is(err, context.DeadlineExceeded)
	if failed && state.failed || isRefusal(err) && !isServerError(err) {
		state.until = time.Now().Add(refusalLifetime)
	}
	state.failed = failed
}

func (r *refusals) has(f feature) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return time.Now().Before(r.features[f].until)
}

// isRefusal is true of the ways in which endpoints answer a query that they cannot handle.
func isRefusal(err error) bool {
	if status, ok := errors.AsType[*sru.StatusError](err); ok {
		return slices.Contains([]int{http.StatusBadRequest, http.StatusForbidden, http.StatusRequestURITooLong,
			http.StatusUnprocessableEntity, http.StatusInternalServerError, http.StatusNotImplemented}, status.Code)
	}
	d, diagnosed := errors.AsType[*sru.Diagnostic](err)
	return diagnosed && !slices.Contains([]sru.Code{sru.Unavailable, sru.NotAuthenticated, sru.NotAuthorised, sru.UnknownPID}, d.Code)
}

func isServerError(err error) bool {
	status, ok := errors.AsType[*sru.StatusError](err)
	return ok && status.Code == http.StatusInternalServerError || errors.Is(err, sru.SystemError)
}
