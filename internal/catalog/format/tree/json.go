package tree

import (
	"regexp"
	"slices"

	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// JSON is a parsed document, or a sequence of them as in JSON Lines.
type JSON struct {
	Items []*Node // the top-level values, or the items of a top-level array

	text  string
	spans map[*xmltree.Node]jsontree.Span
}

// Source returns the text of an object, and its offset in the document.
func (j *JSON) Source(object *Node) (text string, offset int) {
	span := j.spans[object.XML]
	return j.text[span.Start:span.End], span.Start
}

// ParseJSON parses a document. The three usual ways to give a text with its language, {"en": …},
// {"@value": …, "@language": …} and a plain string, all become a node with Text and Lang.
func ParseJSON(text string) (*JSON, error) {
	values, spans, err := jsontree.Parse(text)
	if err != nil {
		return nil, err
	}
	j := &JSON{text: text, spans: spans}
	var top Node
	for _, value := range values {
		j.add(&top, "", value)
	}
	j.Items = top.Children
	return j, nil
}

func (j *JSON) add(parent *Node, name string, value *xmltree.Node) {
	switch span, nests := j.spans[value]; {
	case !nests:
		parent.Add(name, value.Text())
	case j.text[span.Start] == '{':
		j.addObject(parent, name, value)
	case value.First == nil && name != "":
		parent.Add(name, "")
	default:
		for item := range value.Nodes() {
			j.add(parent, name, item)
		}
	}
}

func (j *JSON) addObject(parent *Node, name string, object *xmltree.Node) {
	n := parent.Add(name, "")
	n.XML = object
	for member := range object.Nodes() {
		key := member.Name
		if key == jsontree.Item {
			key = ""
		}
		j.add(n, key, member)
	}
	switch {
	case n.Has("@value"):
		n.Text, n.Lang = n.Value("@value"), n.Value("@language")
		n.Children = nil
	case name != "" && len(n.Children) > 0 && !slices.ContainsFunc(n.Children, isNotTranslation):
		parent.Children = parent.Children[:len(parent.Children)-1]
		for _, c := range n.Children {
			parent.Add(name, c.Text).Lang = c.Name
		}
	}
}

var languageTag = regexp.MustCompile(`^[a-z]{2}([-_][A-Z]\w+)?$`)

func isNotTranslation(n *Node) bool {
	return len(n.Children) > 0 || n.Name == "id" || !languageTag.MatchString(n.Name)
}
