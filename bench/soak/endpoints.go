package main

import (
	"context"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"time"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation/faulty"
	"github.com/lexfed/lexfed/sru"
)

const entriesEach = 5

// An echo has entries for whatever word it is asked for.
type echo string

func (e echo) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: []sru.Resource{{PID: string(e), Title: sru.Names{"en": string(e)}, Languages: []string{"eng"},
		QueryTypes: []sru.QueryType{sru.LexCQL}, Fields: []dataview.Field{dataview.Lemma, dataview.Definition}}}}, nil
}

func (e echo) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	time.Sleep(20 * time.Millisecond)
	resp, word := &sru.Response{Total: entriesEach}, strings.Trim(req.Query[strings.LastIndexByte(req.Query, ' ')+1:], `"`)
	for i := range entriesEach {
		entry := new(dataview.Entry)
		entry.Add(dataview.Lemma, dataview.Value{Text: fmt.Sprint(word, " ", e)})
		entry.Add(dataview.Definition, dataview.Value{Text: fmt.Sprintf("the meaning number %d of %s", i, word)})
		resp.Records = append(resp.Records, dataview.Record{Entry: entry})
	}
	return resp, nil
}

// startEndpoints makes every third one faulty, each in the next way.
func startEndpoints(n int) (servers []*httptest.Server, healthy int) {
	faults := slices.Sorted(maps.Keys(faulty.Faults))
	for i := range n {
		var handler http.Handler = &sru.Handler{Endpoint: echo(fmt.Sprint("e", i))}
		if i%3 == 2 {
			handler = faulty.Searching(handler, faulty.Faults[faults[i/3%len(faults)]])
		} else {
			healthy++
		}
		servers = append(servers, httptest.NewServer(handler))
	}
	return servers, healthy
}
