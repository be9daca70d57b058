package configdoc

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

type keySection struct{ title, introduction string }

// keySections introduce the structs of the configuration files. Any other is titled by its Go name.
var keySections = map[string]keySection{
	"aggregator.settings":    {"Aggregator file keys", "These top-level keys have no flag or variable."},
	"federation.Override":    {"Override keys", "See [Running an aggregator](aggregator.md) for an example."},
	"ui.Operator":            {"Operator keys", "See [The portal](portal.md) for an example."},
	"adapter.Config":         {"Adapter file keys", "These top-level keys have no flag or variable. See [Joining the federation](endpoint.md#configuration) for an example."},
	"token.Trust":            {"Trust keys", "See [Login](login.md#at-the-endpoint) for an example."},
	"adapter.ResourceConfig": {"Resource keys", "Keys whose description starts with \"Corpora\" apply only to [corpora](corpora.md)."},
	"adapter.Example":        {"Example keys", ""},
	"input.Mapping":          {"Mapping keys", "See [Mappings](formats.md#mappings) for the syntax of paths, and examples."},
	"input.SenseMapping":     {"Sense keys", ""},
	"input.Rule":             {"Rule keys", "A field has one rule or a list of them, and a path alone is a rule. `split`, `pattern`, `map` and `link` apply in that order."},
	"sqldb.Config":           {"SQL keys", "See [Live backends](backends.md#sql) for an example."},
	"sqldb.Child":            {"SQL child table keys", ""},
	"sparql.Config":          {"SPARQL keys", "See [Live backends](backends.md#sparql) for an example."},
	"webapi.Config":          {"HTTP keys", "See [Live backends](backends.md#http-api) for an example."},
	"webapi.Lookup":          {"HTTP lookup keys", ""},
}

func sectionTitle(name string) string { return cmp.Or(keySections[name].title, name) }

// keys returns the fields of a struct that YAML sets, with inlined structs expanded.
func (s source) keys(t goType) (keys []field) {
	for _, f := range s.fields(t) {
		name, options, _ := strings.Cut(f.tag.Get("yaml"), ",")
		if options == "inline" {
			keys = append(keys, s.keys(f.goType)...)
		} else if name != "" && name != "-" {
			f.name = name
			keys = append(keys, f)
		}
	}
	return keys
}

// describe names the kind of value that a key takes, and returns the struct within it, if there is one.
func (s source) describe(t goType) (kind string, nested *goType) {
	name, underlying := s.resolve(t)
	switch expr := underlying.expr.(type) {
	case *ast.StructType:
		return link(sectionTitle(name)), &t
	case *ast.ArrayType:
		kind, nested = s.describe(underlying.with(expr.Elt))
		return "list of " + kind, nested
	case *ast.MapType:
		if name == "sru.Names" {
			return "text, or text by language", nil
		}
		kind, nested = s.describe(underlying.with(expr.Value))
		return "map to " + kind, nested
	}
	written := types.ExprString(underlying.expr)
	kinds := map[string]string{"string": "text", "bool": "boolean", "int": "integer", "float64": "number", "time.Duration": "duration"}
	return cmp.Or(kinds[written], written), nil
}

// keys writes a section for a struct, and then one for each struct within it that has none yet.
func (p *page) keys(s source, t goType, keyPath string) {
	name, _ := s.resolve(t)
	if slices.Contains(p.written, name) {
		return
	}
	p.written = append(p.written, name)
	p.paragraph("### " + sectionTitle(name))
	introduction := keySections[name].introduction
	if keyPath != "" {
		introduction = "Below `" + strings.TrimSuffix(keyPath, ".") + "`. " + introduction
	}
	p.paragraph(strings.TrimSpace(introduction))

	var rows [][]string
	for _, key := range s.keys(t) {
		if key.comment == "" {
			s.Errorf("the key %s of %s needs a comment that describes it", key.name, name)
		}
		kind, _ := s.describe(key.goType)
		description, byDefault := cutDefault(key.comment)
		if types.ExprString(key.expr) == "bool" {
			byDefault = "`false`"
		}
		rows = append(rows, []string{"`" + key.name + "`", kind, byDefault, description})
	}
	p.table([]string{"Key", "Value", "Default", "Description"}, rows)
	for _, key := range s.keys(t) {
		if _, nested := s.describe(key.goType); nested != nil {
			p.keys(s, *nested, keyPath+key.name+".")
		}
	}
}
