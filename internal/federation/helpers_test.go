package federation_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"

	"go.uber.org/goleak"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func start(t testing.TB, config federation.Config) *federation.Federation {
	t.Helper()
	config.Log = adaptertest.Quiet
	f, err := federation.Start(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(f.Close)
	return f
}

func over(t testing.TB, endpoints ...string) *federation.Federation {
	t.Helper()
	return start(t, federation.Config{Endpoints: endpoints})
}

// table serves one resource from CSV text.
func table(t testing.TB, name, csv string) string {
	t.Helper()
	return adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, name, csv)))
}

func search(t testing.TB, f *federation.Federation, q federation.Query) *federation.Result {
	t.Helper()
	result, err := f.Search(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// statuses lists the answers as "PID status total".
func statuses(result *federation.Result) string {
	var list []string
	for _, a := range result.Resources {
		list = append(list, strings.TrimSpace(fmt.Sprint(a.PID, " ", a.Status, " ", a.Total)))
	}
	return strings.Join(list, ", ")
}

// hang never answers.
var hang = http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })

// A swappable is an endpoint whose behaviour a test changes.
type swappable struct {
	mu      sync.Mutex
	handler http.Handler
}

func (s *swappable) set(h http.Handler) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.handler = h
}

func (s *swappable) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	h := s.handler
	s.mu.Unlock()
	h.ServeHTTP(w, r)
}

// A recorder has the resources that it is given and no hits, and notes what it is asked.
type recorder struct {
	resources []sru.Resource
	mu        sync.Mutex
	requests  []sru.Request
}

func (r *recorder) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: r.resources}, nil
}

func (r *recorder) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.requests = append(r.requests, req)
	return new(sru.Response), nil
}

func (r *recorder) take() []sru.Request {
	r.mu.Lock()
	defer r.mu.Unlock()
	requests := r.requests
	r.requests = nil
	return requests
}
