package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"reflect"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/wordlist"
	"github.com/lexfed/lexfed/lexcql"
)

const maxWords = 10000

// A WordList is the JSON form of a batch.
type WordList struct {
	Words  []string `json:"words" maxItems:"10000" example:"[\"dog\",\"car wash\"]"`
	Expand *bool    `json:"expand,omitempty" doc:"Replaces the parameter of this name."`
}

// A Line is the result for one word of a batch.
type Line struct {
	Word string `json:"word"`
	federation.Result
	Failed []string `json:"failed,omitempty" doc:"The IDs of the resources that gave no answer for this word; resources says why."`
	Error  string   `json:"error,omitempty" doc:"Why the word could not be looked up."`
	Code   string   `json:"code,omitempty" doc:"Identifies the error."`
}

type batchParams struct {
	Field string `query:"field" default:"lemma" doc:"The field in which to look for each word. Only lemmas are expanded."`
	Scope
	ContentType string `header:"Content-Type" hidden:"true"`
	RawBody     []byte `contentType:"text/plain"`
}

func (s service) registerBatch() {
	op := s.operation("lookUpWords", http.MethodPost, "/batch", "Look up a list of words",
		"Takes up to 10,000 words, as JSON or one on each line. They are text, not queries. The reply is JSON Lines: a Line for each word, in their order, sent as they are ready. "+
			"It waits for late answers, and retries an endpoint during a short outage.")
	op.Responses["200"] = s.streamOf("application/jsonl", reflect.TypeFor[Line]())
	op.SkipValidateBody = true
	huma.Register(s, op, s.batch)
	s.OpenAPI().Paths[op.Path].Post.RequestBody.Content = map[string]*huma.MediaType{
		"application/json": {Schema: s.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[WordList](), true, "")},
		"text/plain":       {Schema: &huma.Schema{Type: huma.TypeString}, Example: "dog\ncar wash"},
	}
}

// readBody returns the words, and takes over the options that come with them.
func (p *batchParams) readBody() ([]string, error) {
	if !strings.Contains(p.ContentType, "json") {
		return wordlist.Parse(p.RawBody), nil
	}
	var list WordList
	if json.Unmarshal(p.RawBody, &list.Words) != nil {
		if err := json.Unmarshal(p.RawBody, &list); err != nil {
			return nil, huma.Error400BadRequest(`the body is not of the form {"words": ["dog"]}`, err)
		}
	}
	if list.Expand != nil {
		p.Expand = Optional[bool]{*list.Expand, true}
	}
	return list.Words, nil
}

func (s service) batch(ctx context.Context, p *batchParams) (*huma.StreamResponse, error) {
	words, err := p.readBody()
	if err != nil {
		return nil, err
	}
	if len(words) == 0 || len(words) > maxWords {
		return nil, huma.Error400BadRequest(fmt.Sprintf("the list has %d words; send from 1 to %d", len(words), maxWords))
	}
	field := p.Field
	if strings.EqualFold(field, string(dataview.Lemma)) {
		field = "" // so that each is a plain word
	}
	query := func(word string) federation.Query {
		q := p.query(wordlist.Query(field, word))
		q.Retry = true
		return q
	}
	if err := s.federation.Validate(ctx, query("a")); err != nil {
		if _, inQuery := errors.AsType[*lexcql.Error](err); inQuery {
			err = message.InvalidParameter("field", message.Of(err))
		}
		return nil, problemOf(err)
	}
	return streamed("application/jsonl", func(w io.Writer, flush func()) {
		out := json.NewEncoder(w)
		for found := range wordlist.LookUp(ctx, words, func(ctx context.Context, word string) (*federation.Result, error) {
			return s.federation.Search(ctx, query(word))
		}) {
			if out.Encode(LineOf(found)) != nil {
				return
			}
			flush()
		}
	}), nil
}

// LineOf returns a word's result as a line of JSON.
func LineOf(found wordlist.Found[*federation.Result]) Line {
	if found.Err != nil {
		return Line{Word: found.Word, Error: found.Err.Error(), Code: message.Of(found.Err).Code}
	}
	line := Line{Word: found.Word, Result: *found.Result}
	for _, a := range found.Result.Resources {
		if a.HasFailed() {
			line.Failed = append(line.Failed, a.ID)
		}
	}
	return line
}
