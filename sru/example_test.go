package sru_test

import (
	"context"
	"fmt"
	"net/http/httptest"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/sru"
)

// parrot finds whatever it is asked for, once.
type parrot struct{}

func (parrot) Explain(context.Context) (*sru.Description, error) {
	return &sru.Description{Resources: []sru.Resource{{PID: "urn:example:parrot", Title: sru.Names{"en": "Parrot"}}}}, nil
}

func (parrot) Search(_ context.Context, req sru.Request) (*sru.Response, error) {
	resp := &sru.Response{Total: 1}
	if req.Offset == 0 && req.Limit > 0 {
		resp.Records = []dataview.Record{{Text: dataview.Text{{Text: "pretty "}, {Text: req.Query, Hit: true}}}}
	}
	return resp, nil
}

func Example() {
	server := httptest.NewServer(&sru.Handler{Endpoint: parrot{}})
	defer server.Close()

	client := &sru.Client{URL: server.URL}
	for record, err := range sru.All(context.Background(), client, sru.Request{Query: "Polly", Limit: 10}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(record.Text)
	}
	// Output: pretty Polly
}
