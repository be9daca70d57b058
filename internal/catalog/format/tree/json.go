package tree

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// JSON is a parsed document, or a sequence of them as in JSON Lines.
type JSON struct {
	Items []*Node // the values at the top, an array there giving its items

	text  string
	spans map[*Node][2]int
}

// Source returns the text of an object, and its offset in the document.
func (j *JSON) Source(object *Node) (text string, offset int) {
	span := j.spans[object]
	return j.text[span[0]:span[1]], span[0]
}

// ParseJSON parses a document. The three usual ways to give a text with its language, {"en": …},
// {"@value": …, "@language": …} and a plain string, all become a node with Text and Lang.
func ParseJSON(text string) (*JSON, error) {
	p := jsonParser{JSON: &JSON{text: text, spans: map[*Node][2]int{}}, d: json.NewDecoder(strings.NewReader(text))}
	p.d.UseNumber()
	var top Node
	for strings.TrimSpace(text[p.d.InputOffset():]) != "" {
		if err := p.value(&top, "", 0); err != nil {
			return nil, err
		}
	}
	p.Items = top.Children
	return p.JSON, nil
}

type jsonParser struct {
	*JSON
	d     *json.Decoder
	nodes int
}

func (p *jsonParser) fault(message string) error {
	return errorAt(p.text, int(p.d.InputOffset()), message)
}

func (p *jsonParser) token() (json.Token, error) {
	token, err := p.d.Token()
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, p.fault("the JSON is not well-formed: " + syntax.Error())
	}
	if err != nil {
		return nil, errorAt(p.text, len(p.text), "the JSON is cut off; fetch or save it again")
	}
	return token, nil
}

// value adds the next value to parent.
func (p *jsonParser) value(parent *Node, name string, depth int) error {
	token, err := p.token()
	switch p.nodes++; {
	case err != nil:
		return err
	case depth > MaxDepth:
		return p.fault(tooDeep)
	case p.nodes > MaxNodes:
		return p.fault(tooMany)
	case token == json.Delim('{'):
		return p.object(parent, name, depth)
	case token == json.Delim('['):
		return p.array(parent, name, depth)
	case token == nil:
		token = ""
	}
	parent.Add(name, fmt.Sprint(token))
	return nil
}

func (p *jsonParser) array(parent *Node, name string, depth int) error {
	if !p.d.More() && name != "" {
		parent.Add(name, "")
	}
	for p.d.More() {
		if err := p.value(parent, name, depth+1); err != nil {
			return err
		}
	}
	_, err := p.token()
	return err
}

func (p *jsonParser) object(parent *Node, name string, depth int) error {
	n, start := parent.Add(name, ""), int(p.d.InputOffset())-1
	for p.d.More() {
		key, err := p.token()
		if err == nil {
			err = p.value(n, fmt.Sprint(key), depth+1)
		}
		if err != nil {
			return err
		}
	}
	if _, err := p.token(); err != nil {
		return err
	}
	p.spans[n] = [2]int{start, int(p.d.InputOffset())}
	switch {
	case n.Has("@value"):
		n.Text, n.Lang, n.Children = n.Value("@value"), n.Value("@language"), nil
	case name != "" && len(n.Children) > 0 && !slices.ContainsFunc(n.Children, isNoTranslation):
		parent.Children = parent.Children[:len(parent.Children)-1]
		for _, c := range n.Children {
			parent.Add(name, c.Text).Lang = c.Name
		}
	}
	return nil
}

var languageTag = regexp.MustCompile(`^[a-z]{2}([-_][A-Z]\w+)?$`)

func isNoTranslation(n *Node) bool {
	return len(n.Children) > 0 || n.Name == "id" || !languageTag.MatchString(n.Name)
}
