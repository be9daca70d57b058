package curate

import (
	"slices"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/encoding/xsd"
)

// schema returns the validator for the record, or why there is none.
func (e *recordCheck) schema() (*xsd.Schema, Finding) {
	switch {
	case e.profile == nil:
		return nil, Finding{Code: "no-schema", Value: e.ProfileID}
	case e.profile.Version != e.instance.Version:
		return nil, Finding{Code: "other-version", Value: string(e.profile.Version)}
	}
	schema, err := e.profile.Schema()
	if err != nil {
		return nil, Finding{Code: "not-judged", Value: "the XSD is invalid: " + err.Error()}
	}
	return schema, Finding{}
}

func (e *recordCheck) validate() {
	schema, missing := e.schema()
	if schema == nil {
		e.addFinding(missing)
		return
	}
	result := schema.Validate(e.xml.Root.XML, e.xml.Text)
	for _, problem := range result.Errors {
		e.addFinding(Finding{Code: "invalid", Line: problem.Line, Element: problem.Element, Value: problem.Message})
	}
	for _, problem := range result.Warnings {
		e.addFinding(Finding{Code: "doubtful", Line: problem.Line, Element: problem.Element, Value: problem.Message})
	}
	for _, reason := range result.NotValidated {
		e.addFinding(Finding{Code: "not-judged", Value: reason})
	}
	if validity := result.Verdict(); validity != xsd.NotValidated {
		e.SchemaValid = new(validity == xsd.Valid)
	}
}

// envelopeLists are required even if they are empty. The paper still counts them as empty elements.
var envelopeLists = []string{"ResourceProxyList", "JournalFileProxyList", "ResourceRelationList", "IsPartOfList"}

func (e *recordCheck) elements() {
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
		e.addFinding(f)
	}
}
