package api

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ranking"
)

// An Arrival is one resource's part in a search that is still running.
type Arrival struct {
	federation.Answer
	Hits []ranking.Hit `json:"hits" doc:"Scored as if there were no other resource."`
}

func (s service) registerStream() {
	getAndPost(s, func(method string) huma.Operation {
		op := s.operation("streamSearch", method, "/search/stream", "Search, and stream each resource's answer",
			"Server-sent events. The event resource has an Arrival: one with the status pending when a resource's search starts, and one when it ends. "+
				"The last event, result, has the Result that a plain search gives. Disconnecting drops the requests that are still queued.")
		op.Responses["200"] = s.streamOf("text/event-stream", reflect.TypeFor[Arrival](), reflect.TypeFor[federation.Result]())
		return op
	}, s.stream)
}

func (s service) streamOf(mimeType string, types ...reflect.Type) *huma.Response {
	var items []*huma.Schema
	for _, t := range types {
		items = append(items, s.OpenAPI().Components.Schemas.Schema(t, true, ""))
	}
	schema := &huma.Schema{Type: huma.TypeString, Extensions: map[string]any{"x-items": items}}
	return &huma.Response{Description: "A stream of the values in x-items", Content: map[string]*huma.MediaType{mimeType: {Schema: schema}}}
}

func (s service) stream(ctx context.Context, p *SearchParams) (*huma.StreamResponse, error) {
	search, err := s.federation.Begin(ctx, p.query())
	if err != nil {
		return nil, problemOf(err)
	}
	return streamed("text/event-stream", func(w io.Writer, flush func()) {
		event := func(name string, value any) bool {
			data, _ := json.Marshal(value)
			_, err := fmt.Fprintf(w, "event: %s\ndata: %s\n\n", name, data)
			flush()
			return err == nil
		}
		for a := range search.Run(ctx) {
			if !event("resource", Arrival{a, search.Rank(a)}) {
				return
			}
		}
		event("result", search.Result())
	}), nil
}

func streamed(mimeType string, write func(w io.Writer, flush func())) *huma.StreamResponse {
	return &huma.StreamResponse{Body: func(c huma.Context) {
		c.SetHeader("Content-Type", mimeType)
		c.SetHeader("Cache-Control", "private, no-store")
		c.SetHeader("X-Accel-Buffering", "no") // or nginx would buffer the response
		c.SetStatus(http.StatusOK)
		flush := func() { _ = http.NewResponseController(c.BodyWriter().(http.ResponseWriter)).Flush() }
		flush()
		write(c.BodyWriter(), flush)
	}}
}
