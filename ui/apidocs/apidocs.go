// Package apidocs has the reference page of the API, which is generated from its OpenAPI document.
package apidocs

import (
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/ui"
)

//go:embed templates
var templates embed.FS

type section struct{ API *huma.OpenAPI }

// Register adds the page to a portal.
func Register(portal *ui.Portal, api *huma.OpenAPI) {
	portal.AddTemplates(templates)
	portal.Get("/docs", (&section{api}).docs)
}

type docsPage struct {
	Introduction string
	Operations   []operation
	Schemas      []schema
}

type operation struct {
	*huma.Operation
	Action string
	Inputs []property
	Body   string // an example, if it takes one
	Type   string // the media type of Body
	Reply  []typeName
}

type schema struct {
	Name       string
	Properties []property
}

type property struct {
	Name, Description, Example, Default string
	Type                                typeName
	Choices                             []any
}

// A typeName is shown as Prefix and Name. If Linked, the name links to its schema.
type typeName struct {
	Prefix, Name string
	Linked       bool
}

func (p *section) docs(pg *ui.Page) error {
	v := docsPage{Introduction: p.API.Info.Description}
	for _, path := range slices.Sorted(maps.Keys(p.API.Paths)) {
		// Where there are both, the POST is the GET with its parameters in the body.
		v.Operations = append(v.Operations, p.operationOf(cmp.Or(p.API.Paths[path].Get, p.API.Paths[path].Post), pg.Root))
	}
	searchFirst := func(o operation) int { return -strings.Count(o.Path, "/search") }
	slices.SortStableFunc(v.Operations, func(a, b operation) int { return searchFirst(a) - searchFirst(b) })

	schemas := p.API.Components.Schemas.Map()
	for _, name := range slices.Sorted(maps.Keys(schemas)) {
		s := schema{Name: name}
		for _, key := range slices.Sorted(maps.Keys(schemas[name].Properties)) {
			s.Properties = append(s.Properties, propertyOf(key, schemas[name].Properties[key]))
		}
		v.Schemas = append(v.Schemas, s)
	}
	return pg.Render("docs", pg.T("nav.api"), v)
}

func (p *section) operationOf(op *huma.Operation, root string) operation {
	o := operation{Operation: op, Action: root + op.Path[1:]}
	for _, param := range op.Parameters {
		input := propertyOf(param.Name, param.Schema)
		input.Description = cmp.Or(param.Description, input.Description)
		o.Inputs = append(o.Inputs, input)
	}
	if op.RequestBody != nil {
		o.Body, o.Type = p.exampleOf(op.RequestBody.Content)
	}
	for _, mimeType := range slices.Sorted(maps.Keys(op.Responses["200"].Content)) {
		s := op.Responses["200"].Content[mimeType].Schema
		if s == nil {
			continue
		}
		items, streamed := s.Extensions["x-items"].([]*huma.Schema)
		if !streamed {
			items = []*huma.Schema{s}
		}
		for _, item := range items {
			o.Reply = append(o.Reply, typeOf(item))
		}
	}
	return o
}

// exampleOf returns a sample request body: a text's example, or an object with the schema's string properties.
func (p *section) exampleOf(content map[string]*huma.MediaType) (body, mimeType string) {
	if text := content["text/plain"]; text != nil {
		return fmt.Sprint(text.Example), "text/plain"
	}
	object := content["application/json"]
	if object == nil {
		return "", ""
	}
	example := map[string]string{}
	for key, s := range cmp.Or(p.API.Components.Schemas.SchemaFromRef(object.Schema.Ref), object.Schema).Properties {
		if s.Type == huma.TypeString {
			example[key] = propertyOf(key, s).Example
		}
	}
	text, _ := json.MarshalIndent(example, "", "  ")
	return string(text), "application/json"
}

func propertyOf(name string, s *huma.Schema) property {
	p := property{Name: name, Description: s.Description, Type: typeOf(s), Choices: s.Enum}
	if len(s.Examples) > 0 {
		p.Example = fmt.Sprint(s.Examples[0])
	}
	if s.Default != nil {
		p.Default = fmt.Sprint(s.Default)
	}
	return p
}

func typeOf(s *huma.Schema) typeName {
	values, isMap := s.AdditionalProperties.(*huma.Schema)
	switch {
	case s.Ref != "":
		return typeName{Name: s.Ref[strings.LastIndexByte(s.Ref, '/')+1:], Linked: true}
	case s.Items != nil:
		t := typeOf(s.Items)
		t.Prefix = "list of " + t.Prefix
		return t
	case isMap:
		t := typeOf(values)
		t.Prefix = "map to " + t.Prefix
		return t
	}
	return typeName{Name: s.Type}
}
