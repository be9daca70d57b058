package api_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/federation"
)

// An upload notes how long the server would wait for its body.
type upload struct {
	*httptest.ResponseRecorder
	deadline time.Time
}

func (u *upload) SetReadDeadline(deadline time.Time) error {
	if !deadline.IsZero() {
		u.deadline = deadline
	}
	return nil
}

func TestASlowLineHasAMinuteForItsBody(t *testing.T) {
	s := newSite(t, federation.Config{Endpoints: []string{}})
	for _, route := range []string{"/api/v1/batch", "/api/v1/search"} {
		start := time.Now()
		reply := &upload{ResponseRecorder: httptest.NewRecorder()}
		s.echo.ServeHTTP(reply, httptest.NewRequest(http.MethodPost, route, strings.NewReader("{}")))
		if allowed := reply.deadline.Sub(start); allowed < time.Minute {
			t.Errorf("%s allows %v", route, allowed)
		}
	}
}
