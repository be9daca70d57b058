package clarin

import (
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

var windows = map[string]time.Duration{
	"7d": federation.MaxActivityWindow, "1d": 24 * time.Hour, "1h": time.Hour, "10m": 10 * time.Minute, "5m": 5 * time.Minute,
}

func (s *service) searchStatistics(c echo.Context) error {
	byWindow := object{}
	for name, window := range windows {
		a := s.federation.Activity(window)
		byWindow[name] = object{"durationInMinutes": int(window.Minutes()), "searches": a.Searches, "searchesLive": a.Running, "requestsLive": a.Pending}
	}
	return c.JSON(http.StatusOK, object{"searchesTotal": s.federation.SearchCount(), "searchesInWindow": byWindow})
}

// section describes the last scans or the recent searches. Its date is that of the last scan, so
// that its ETag changes only with its figures.
func (s *service) section(c directory, isScan bool) object {
	institutions := map[string]object{}
	date := int64(0)
	for url, m := range c.members {
		name := m.institution
		if institutions[name] == nil {
			institutions[name] = object{}
		}
		institutions[name][url] = m.statistics(isScan)
		date = max(date, m.Scanned.UnixMilli())
	}
	return object{"isScan": isScan, "date": date, "timeout": s.federation.RequestTimeout().Seconds(), "institutions": institutions}
}

func (m *member) statistics(isScan bool) object {
	traffic := m.Traffic
	active := m.Active
	roots := []object{}
	if isScan {
		traffic = federation.Traffic{}
		active = 0
		if m.Message != "" {
			traffic.FailureCounts = map[string]int{m.Message: 1}
		}
		roots = array(each(m.roots, func(r *federation.Resource) object {
			return object{"handle": r.PID, "title": r.Title.In("en"), "valid": r.PID != "", "notes": []string{}}
		}))
	}
	// The official context is the request that failed, with someone's query. This is only the endpoint.
	diagnostics, errors := object{}, object{}
	for cause, count := range traffic.FailureCounts {
		if strings.HasPrefix(cause, "info:") || strings.HasPrefix(cause, "http://") {
			diagnostics[cause] = object{"diagnostic": diagnostic(sru.Diagnostic{Code: sru.Code(cause)}), "context": m.URL, "counter": count}
		} else {
			errors[cause] = object{"exception": exception(ioException, cause), "context": m.URL, "counter": count}
		}
	}
	meanQueue, maxQueue := meanAndMax(each(traffic.Recent, func(t federation.Timing) float64 { return t.Queued }))
	meanTime, maxTime := meanAndMax(each(traffic.Recent, func(t federation.Timing) float64 { return t.Seconds }))
	return object{"version": m.protocol(), "searchCapabilities": m.capabilities, "rootResources": roots,
		"maxConcurrentRequests": m.Concurrency, "numberOfRequests": traffic.Requests, "numberOfRequestsActive": active,
		"avgQueueTime": meanQueue, "maxQueueTime": maxQueue, "avgExecutionTime": meanTime, "maxExecutionTime": maxTime,
		"diagnostics": diagnostics, "errors": errors}
}

func meanAndMax(values []float64) (mean, most float64) {
	for _, v := range values {
		mean, most = mean+v/float64(len(values)), max(most, v)
	}
	return mean, most
}
