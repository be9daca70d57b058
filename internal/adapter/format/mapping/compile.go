package mapping

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// page is the key in fields for an entry's home page.
const page dataview.Field = "page"

// A mapper is a compiled mapping, with the state of one pass over a source.
type mapper struct {
	fields, senseFields    []field
	senses, subsenses, ids path
	exprs                  []expr

	used      map[*xmltree.Node]bool // true for a node that was read, false for its ancestors
	headwords map[string]string      // by ID
}

type field struct {
	name  dataview.Field
	rules []*rule
}

type expr struct{ key, text string }

type rule struct {
	input.Rule
	key                                            string
	path, text, langFrom, ref, source, translation path
	pattern                                        *regexp.Regexp
	omit                                           []string
	applied                                        bool
}

// A compiler keeps the first error, so that the steps need no checks between them.
type compiler struct {
	*mapper
	syntax syntax
	err    error
}

func compile(m *input.Mapping, s syntax) (*mapper, error) {
	c := &compiler{mapper: &mapper{used: map[*xmltree.Node]bool{}}, syntax: s}
	c.ids = c.path("mapping.ids", m.IDs)
	c.fields = c.compileFields("mapping.fields", m.Fields, dataview.Lang, page)
	if m.Senses != nil {
		c.senses = c.path("mapping.senses.path", m.Senses.Path)
		c.subsenses = c.path("mapping.senses.subsenses", m.Senses.Subsenses)
		c.senseFields = c.compileFields("mapping.senses.fields", m.Senses.Fields)
	}
	return c.mapper, c.err
}

func (c *compiler) failf(key, format string, args ...any) {
	if c.err == nil {
		c.err = fmt.Errorf("%s: %w", key, fmt.Errorf(format, args...))
	}
}

func (c *compiler) path(key, text string) path {
	if text == "" {
		return nil
	}
	p, err := c.syntax(text)
	if err != nil {
		c.failf(key, "%w", err)
	}
	c.exprs = append(c.exprs, expr{key, text})
	return p
}

func (c *compiler) compileFields(key string, rules map[string]input.Rules, more ...dataview.Field) (fields []field) {
	var known []string
	for _, f := range append(dataview.Fields(), more...) {
		known = append(known, string(f))
	}
	for _, name := range slices.Sorted(maps.Keys(rules)) {
		f := field{name: dataview.Field(name)}
		if parsed, ok := dataview.ParseField(name); ok {
			f.name = parsed
		}
		if !slices.Contains(known, string(f.name)) {
			c.failf(key+"."+name, "unknown field; %s", input.Suggestion(name, known))
		}
		for i, r := range rules[name] {
			ruleKey := key + "." + name
			if len(rules[name]) > 1 {
				ruleKey += fmt.Sprintf("[%d]", i)
			}
			f.rules = append(f.rules, c.compileRule(ruleKey, r, f.name))
		}
		fields = append(fields, f)
	}
	return fields
}

func (c *compiler) compileRule(key string, spec input.Rule, f dataview.Field) *rule {
	r := &rule{
		Rule: spec, key: key, omit: strings.Fields(strings.ReplaceAll(spec.Omit, ",", " ")),
		path:        c.path(key, spec.Path),
		text:        c.path(key+".text", spec.Text),
		langFrom:    c.path(key+".langFrom", spec.LangFrom),
		ref:         c.path(key+".ref", spec.Ref),
		source:      c.path(key+".source", spec.Source),
		translation: c.path(key+".translation", spec.Translation),
	}
	if spec.Path == "" {
		r.path = func(from *xmltree.Node) []*xmltree.Node { return []*xmltree.Node{xmltree.NewText(from, spec.Value)} }
	}
	switch {
	case (spec.Path == "") == (spec.Value == ""):
		c.failf(key, "a rule needs either path or value; to remove a field, write []")
	case spec.Lang != "" && langcode.Tag(spec.Lang) == "":
		c.failf(key+".lang", "%q is not a known language; use an ISO 639 code, or a path under langFrom", spec.Lang)
	case spec.Link && c.ids == nil:
		c.failf(key+".link", "links need IDs to refer to; add mapping.ids")
	case f != dataview.Citation && spec.Source+spec.Translation != "":
		c.failf(key, "only a citation has a source or a translation; remove the key")
	case spec.Pattern != "":
		var err error
		r.pattern, err = regexp.Compile(spec.Pattern)
		if err != nil {
			c.failf(key+".pattern", "%w; correct the regular expression", err)
		}
	}
	return r
}
