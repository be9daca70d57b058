package api

import (
	"context"
	"encoding/json"
	"net/http"
	"reflect"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

// Scope is the parameters that say where to search, and what to keep.
type Scope struct {
	Resource    []string          `query:"resource,explode" json:"resource,omitempty" doc:"Search only these resources, by id or PID."`
	Exclude     []string          `query:"exclude,explode" json:"exclude,omitempty" doc:"Exclude these resources."`
	Institution []string          `query:"institution,explode" json:"institution,omitempty" doc:"Search only the resources of these institutions or endpoints."`
	Provider    []string          `query:"provider,explode" json:"provider,omitempty" doc:"The same as institution."`
	Kind        string            `query:"kind" json:"kind,omitempty" enum:"dictionary,corpus" doc:"Search only this kind of resource."`
	Lang        string            `query:"lang" json:"lang,omitempty" doc:"Search only this language, by any ISO 639 code."`
	POS         string            `query:"pos" json:"pos,omitempty" doc:"Search only this part of speech, such as NOUN."`
	Expand      Optional[bool]    `query:"expand" json:"expand,omitzero" doc:"Whether a plain word is also searched in other spellings and as its base forms, and corrected if it has no hits. True by default. A query with a field or an operator is never expanded."`
	Limit       int               `query:"limit" json:"limit,omitempty" minimum:"1" maximum:"250" doc:"Records per resource: 100 by default for one word in a dictionary, and otherwise 10."`
	Wait        Optional[float64] `query:"wait" json:"wait,omitzero" minimum:"0" maximum:"120" doc:"Seconds to wait for endpoints; the aggregator's timeout by default, and 120 for a batch, an export or with retry. Running requests continue, so repeating the search gets late answers."`
}

func (p *Scope) query(text string) federation.Query {
	q := federation.Query{Text: text, Resources: p.Resource, Exclude: p.Exclude, Institutions: slices.Concat(p.Institution, p.Provider),
		Kind: federation.Kind(p.Kind), Lang: p.Lang, POS: p.POS, Limit: p.Limit, AsTyped: p.Expand.IsSet && !p.Expand.Value}
	if p.Wait.IsSet {
		q.Wait = federation.WaitOf(p.Wait.Value)
	}
	return q
}

// SearchParams are the parameters of a search.
type SearchParams struct {
	Query string `query:"query" json:"query" doc:"A word, a phrase or a query." example:"lemma = dog"`
	Type  string `query:"type" json:"type,omitempty" enum:"lex,cql,fcs" default:"lex" doc:"The query language: LexCQL for dictionaries, CQL for any resource, FCS-QL for annotated corpora."`
	Scope
	Sort   string   `query:"sort" json:"sort,omitempty" enum:"score,provider,lemma" default:"score" doc:"Best first, grouped by provider, or alphabetical."`
	Cursor string   `query:"cursor" json:"cursor,omitempty" doc:"From an earlier response or one of its resources, for the hits that follow."`
	View   []string `query:"view,explode" json:"view,omitempty" doc:"The MIME types of further data views to request, such as application/tei+xml."`
	Retry  bool     `query:"retry" json:"retry,omitempty" doc:"Wait for late answers, and retry an endpoint during a short outage. Batches and exports always do."`
}

func (p *SearchParams) query() federation.Query {
	q := p.Scope.query(p.Query)
	q.Type = sru.QueryType(p.Type)
	q.Sort = federation.Order(p.Sort)
	q.Cursor = p.Cursor
	q.Views = p.View
	q.Retry = p.Retry
	return q
}

func getAndPost[P, O any](s service, op func(method string) huma.Operation, handler func(context.Context, *P) (*O, error)) {
	huma.Register(s, op(http.MethodGet), handler)
	post := op(http.MethodPost)
	post.OperationID, post.Description = post.OperationID+"Posted", "The same as by GET, for a long selection of resources. It takes a form as well as JSON."
	huma.Register(s, post, func(ctx context.Context, withBody *struct{ Body P }) (*O, error) { return handler(ctx, &withBody.Body) })
}

// encoded is a response whose body is already serialised.
type encoded struct {
	Type string `header:"Content-Type" hidden:"true"`
	Body []byte
}

func (s service) registerSearch() {
	getAndPost(s, func(method string) huma.Operation {
		op := s.operation("search", method, "/search", "Search all resources at once",
			"Returns the hits in one ranked list, the same hits grouped by word, and the status of each resource.")
		op.Responses["200"] = &huma.Response{Description: "The result", Content: map[string]*huma.MediaType{asJSON.MIMEType: {Schema: s.resultSchema()}}}
		return op
	}, func(ctx context.Context, p *SearchParams) (*encoded, error) {
		result, err := s.federation.SearchJSON(ctx, p.query())
		if err != nil {
			return nil, problemOf(err)
		}
		return &encoded{asJSON.MIMEType, result}, nil
	})
}

func (s service) resultSchema() *huma.Schema {
	return s.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[federation.Result](), true, "")
}

// An Optional is a parameter for which 0 or false is a value. Huma takes no pointer for a parameter.
type Optional[T float64 | bool] struct {
	Value T
	IsSet bool
}

// Schema implements [huma.SchemaProvider].
func (o Optional[T]) Schema(huma.Registry) *huma.Schema {
	if _, isBool := any(o.Value).(bool); isBool {
		return &huma.Schema{Type: huma.TypeBoolean}
	}
	return &huma.Schema{Type: huma.TypeNumber}
}

// Receiver implements [huma.ParamWrapper].
func (o *Optional[T]) Receiver() reflect.Value { return reflect.ValueOf(&o.Value).Elem() }

// OnParamSet implements [huma.ParamReactor].
func (o *Optional[T]) OnParamSet(isSet bool, _ any) { o.IsSet = isSet }

// UnmarshalJSON implements [json.Unmarshaler].
func (o *Optional[T]) UnmarshalJSON(data []byte) error {
	o.IsSet = string(data) != "null"
	return json.Unmarshal(data, &o.Value)
}
