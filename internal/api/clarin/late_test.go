package clarin

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/simulated"
)

func TestEveryResourceOfALargeOrSlowEndpointAnswers(t *testing.T) {
	for name, c := range map[string]struct {
		endpoint *simulated.Endpoint
		hits     int
	}{
		"120 resources":       {&simulated.Endpoint{Resources: 120, Delay: time.Second / 2}, 120},
		"120 slow resources":  {&simulated.Endpoint{Resources: 120, Delay: 20 * time.Second}, 120},
		"context is ignored":  {&simulated.Endpoint{Resources: 3, Context: func([]string) []string { return nil }}, 3},
		"and PIDs are absent": {&simulated.Endpoint{Resources: 3, Context: func([]string) []string { return nil }, Edit: func(r *dataview.Record) { r.PID = "" }}, 3},
	} {
		synctest.Test(t, func(t *testing.T) {
			network := simulated.NewNetwork(map[string]http.Handler{"one": c.endpoint.Handler()})
			defer network.Close()
			f, err := federation.Start(federation.Config{Endpoints: []string{"http://one/"}, Transport: network, Log: adaptertest.Quiet})
			if err != nil {
				t.Fatal(err)
			}
			defer f.Close()
			f.WaitReady(t.Context())
			user := client{T: t, endpoint: "http://one/", federation: f, notes: kv.NewMemory(1 << 20)}.replica()
			form := "query=dog"
			for n := 1; n < c.endpoint.Resources; n++ {
				form += "&resourceIds[]=" + user.id(c.endpoint.PID(n))
			}
			search := user.start(form, c.endpoint.PID(0))
			time.Sleep(3 * time.Minute)

			var state struct {
				InProgress int
				Results    []struct{ NumberOfRecordsLoaded int }
			}
			reply := user.do("GET "+search+"/metaonly", http.StatusOK).Body.String()
			if err := json.Unmarshal([]byte(reply), &state); err != nil {
				t.Fatal(err)
			}
			hits := 0
			for _, result := range state.Results {
				hits += result.NumberOfRecordsLoaded
			}
			if hits != c.hits || state.InProgress > 0 || strings.Contains(reply, "Exception") || f.Endpoints()[0].Suspended {
				t.Errorf("%s: %d hits, and %d in progress", name, hits, state.InProgress)
			}
		})
	}
}
