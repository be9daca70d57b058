package federation

import "github.com/prometheus/client_golang/prometheus"

// Metrics returns the state of each member and of the cache, for Prometheus.
func (f *Federation) Metrics() prometheus.Collector {
	return prometheus.CollectorFunc(func(out chan<- prometheus.Metric) {
		for _, m := range f.snapshot() {
			gauge := func(desc *prometheus.Desc, value int) {
				out <- prometheus.MustNewConstMetric(desc, prometheus.GaugeValue, float64(value), m.URL)
			}
			oneIf := map[bool]int{true: 1}
			load := m.scheduler.State()
			gauge(upMetric, oneIf[m.scan.Load().state() == "ok" && !load.Suspended])
			gauge(suspendedMetric, oneIf[load.Suspended])
			gauge(concurrencyMetric, load.Concurrency)
			gauge(activeMetric, load.Active)
			gauge(queuedMetric, load.Queued)
			m.health.durations.Collect(out)
		}
		out <- prometheus.MustNewConstMetric(cacheBytesMetric, prometheus.GaugeValue, float64(f.cache.replies.Size()))
		out <- prometheus.MustNewConstMetric(cacheMetric, prometheus.CounterValue, float64(f.cache.hits.Load()), "hit")
		out <- prometheus.MustNewConstMetric(cacheMetric, prometheus.CounterValue, float64(f.cache.sharedHits.Load()), "shared")
		out <- prometheus.MustNewConstMetric(cacheMetric, prometheus.CounterValue, float64(f.cache.misses.Load()), "miss")
	})
}

var (
	upMetric          = byEndpoint("up", "1 if the endpoint's last scan succeeded and it is not suspended.")
	suspendedMetric   = byEndpoint("suspended", "1 while the endpoint is suspended after repeated failures.")
	concurrencyMetric = byEndpoint("concurrency_limit", "The current limit on concurrent requests to the endpoint.")
	activeMetric      = byEndpoint("active_requests", "Requests to the endpoint that are running.")
	queuedMetric      = byEndpoint("queued_requests", "Requests to the endpoint that are queued.")

	cacheBytesMetric = prometheus.NewDesc("lexfed_cache_bytes", "The estimated memory used by cached responses.", nil, nil)
	cacheMetric      = prometheus.NewDesc("lexfed_cache_lookups_total", "Cache look-ups of endpoints' responses, by result: hit, shared or miss.", []string{"result"}, nil)
)

func byEndpoint(name, help string) *prometheus.Desc {
	return prometheus.NewDesc("lexfed_endpoint_"+name, help, []string{"endpoint"}, nil)
}

func newDurations(address string) *prometheus.HistogramVec {
	return prometheus.NewHistogramVec(prometheus.HistogramOpts{
		Name: "lexfed_endpoint_request_duration_seconds", Help: "The duration of search requests to the endpoint, by outcome: ok, refused, timeout or error.",
		ConstLabels: prometheus.Labels{"endpoint": address}, Buckets: []float64{0.03, 0.1, 0.3, 1, 3, 10, 30},
	}, []string{"outcome"})
}
