package federation

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

// An Endpoint is the state of a member.
type Endpoint struct {
	Listing
	State       string           `json:"state" enum:"pending,ok,stale,error"`
	Message     string           `json:"message,omitempty" doc:"Why the last scan failed."`
	Code        string           `json:"code,omitempty" doc:"Identifies the message."`
	Reason      *message.Message `json:"-"`
	Scanned     time.Time        `json:"scanned,omitzero" doc:"When it last described itself."`
	Protocol    sru.Protocol     `json:"protocol,omitzero"`
	Resources   int              `json:"resources"`
	Flaws       []string         `json:"flaws" doc:"How its replies depart from the specifications."`
	Concurrency int              `json:"concurrency" doc:"How many requests it may get at a time, at present."`
	Active      int              `json:"active" doc:"Requests under way."`
	Queued      int              `json:"queued" doc:"Requests that wait for their turn."`
	Suspended   bool             `json:"suspended,omitempty" doc:"It has failed several searches in a row, and is only tried now and then."`
	Traffic
}

// Endpoints returns the state of every member.
func (f *Federation) Endpoints() []Endpoint {
	endpoints, owners := []Endpoint{}, map[string]string{}
	for _, m := range f.snapshot() {
		s, load := m.scan.Load(), m.scheduler.State()
		e := Endpoint{Listing: m.Listing, State: s.state(), Reason: s.Failure, Scanned: s.At, Flaws: []string{},
			Concurrency: load.Concurrency, Active: load.Active, Queued: load.Queued, Suspended: load.Suspended}
		e.Message, e.Code = s.Failure.TextAndCode()
		if s.Description != nil {
			e.Protocol, e.Flaws = s.Description.Protocol, append(e.Flaws, s.Description.Flaws...)
		}
		for r := range All(s.resources) {
			e.Resources++
			if owners[r.PID] = cmp.Or(owners[r.PID], m.URL); owners[r.PID] != m.URL && r.PID != "" && len(e.Flaws) < 50 {
				e.Flaws = append(e.Flaws, fmt.Sprintf("the PID %.80q is also used by %s", r.PID, owners[r.PID]))
			}
		}
		var flaws []string
		e.Traffic, flaws = m.health.snapshot()
		for _, flaw := range flaws {
			if !slices.Contains(e.Flaws, flaw) {
				e.Flaws = append(e.Flaws, flaw)
			}
		}
		endpoints = append(endpoints, e)
	}
	return endpoints
}

func (s *scan) state() string {
	switch {
	case s.Description == nil && s.Failure == nil:
		return "pending"
	case s.Description == nil:
		return "error"
	case s.Failure != nil:
		return "stale"
	}
	return "ok"
}
