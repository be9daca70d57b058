package curate

import (
	"slices"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/encoding/xsd"
)

// schema returns the validator for the record, or why there is none.
func (e *examination) schema() (*xsd.Schema, Finding) {
	switch {
	case e.profile == nil:
		return nil, Finding{Code: "no-schema", Value: e.ProfileID}
	case e.profile.Version != e.instance.Version:
		return nil, Finding{Code: "other-version", Value: string(e.profile.Version)}
	}
	schema, err := e.profile.Schema()
	if err != nil {
		return nil, Finding{Code: "not-judged", Value: "the XSD is faulty: " + err.Error()}
	}
	return schema, Finding{}
}

func (e *examination) validate() {
	schema, lack := e.schema()
	if schema == nil {
		e.note(lack)
		return
	}
	result := schema.Validate(e.xml.Root.XML, e.xml.Text)
	for _, fault := range result.Errors {
		e.note(Finding{Code: "invalid", Line: fault.Line, Element: fault.Element, Value: fault.Message})
	}
	for _, fault := range result.Warnings {
		e.note(Finding{Code: "doubtful", Line: fault.Line, Element: fault.Element, Value: fault.Message})
	}
	for _, reason := range result.NotValidated {
		e.note(Finding{Code: "not-judged", Value: reason})
	}
	if verdict := result.Verdict(); verdict != xsd.NotValidated {
		e.SchemaValid = new(verdict == xsd.Valid)
	}
}

// envelopeLists must be there even if they are empty. The paper counts them all the same.
var envelopeLists = []string{"ResourceProxyList", "JournalFileProxyList", "ResourceRelationList", "IsPartOfList"}

// elements counts them, and collects the links.
func (e *examination) elements() {
	var empty []*xmltree.Node
	counts := &e.counts.Elements
	var walk func(x *xmltree.Node)
	walk = func(x *xmltree.Node) {
		counts.Total++
		simple := true
		for child := range x.Children("") {
			simple = false
			walk(child)
		}
		if !simple {
			return
		}
		counts.Simple++
		if value := x.Value(); value == "" {
			empty = append(empty, x)
		} else {
			e.collectLink(x, value)
		}
	}
	walk(e.xml.Root.XML)
	counts.Empty = len(empty)
	for _, x := range empty {
		f := Finding{Code: "empty-element", Line: e.line(x), Element: x.Name, Gain: share(1, counts.Simple)}
		if slices.Contains(envelopeLists, x.Name) {
			f.Code, f.Element = "empty-list", ""
		}
		e.note(f)
	}
}
