package xsd

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A constraint is a key, a keyref or a unique.
type constraint struct {
	kind     string
	selector xpath
	fields   []xpath
	refer    int // for a keyref, the index of its key among the constraints of the element
	size     int // of its XPaths

	selectorText, fieldsText string
}

func (c *compiler) constraints(element node) (all []*constraint) {
	nodes := slices.Collect(element.parts("key", "keyref", "unique"))
	indexes := map[name]int{}
	for i, n := range nodes {
		k := &constraint{kind: n.Name}
		c.schema.unusable = c.findUnsupported(n) != "" || c.schema.unusable
		var fields []string
		for p := range n.parts("selector", "field") {
			paths := c.xpath(p)
			k.size += paths.size()
			if p.Name == "selector" {
				k.selector = paths
				k.selectorText = truncate(p.attr("xpath"))
			} else {
				k.fields = append(k.fields, paths)
				fields = append(fields, p.attr("xpath"))
			}
		}
		if k.selector == nil || k.fields == nil {
			c.fail(n, "the constraint is incomplete; expected a <selector> and a <field>")
		}
		k.fieldsText = truncate(strings.Join(fields, ", "))
		if n.Name != "keyref" {
			indexes[name{n.file.target, n.attr("name")}] = i
		}
		all = append(all, k)
	}
	for i, n := range nodes {
		if n.Name != "keyref" {
			continue
		}
		var found bool
		all[i].refer, found = indexes[c.resolve(n, n.attr("refer"))]
		if !found {
			c.unsupported(n, "a <keyref> to a key of another element")
			c.schema.unusable = true
		} else if len(all[i].fields) != len(all[all[i].refer].fields) {
			c.fail(n, "the keyref has %d fields; expected as many as its key", len(all[i].fields))
		}
	}
	return all
}

// A path is one alternative in the XPath of a selector or a field.
type path struct {
	anyDepth  bool // it starts with ".//"
	steps     []nameTest
	attribute *nameTest // the last step, if it is an attribute
}

// A nameTest has "*" for a part that may be anything.
type nameTest name

func (t nameTest) matches(space, local string) bool {
	return (t.local == "*" || t.local == local) && (t.space == "*" || t.space == space)
}

// matches reports whether the path selects the last of a chain of nested elements, or its attribute if one is named.
func (p *path) matches(chain []*xmltree.Node, attribute *name) bool {
	if (attribute == nil) != (p.attribute == nil) || attribute != nil && !p.attribute.matches(attribute.space, attribute.local) {
		return false
	}
	skipped := len(chain) - len(p.steps)
	if skipped < 0 || skipped > 0 && !p.anyDepth {
		return false
	}
	for i, step := range p.steps {
		if x := chain[skipped+i]; !step.matches(x.Space(), x.Name) {
			return false
		}
	}
	return true
}

type xpath []path

func (paths xpath) matches(chain []*xmltree.Node, attribute *name) bool {
	for i := range paths {
		if paths[i].matches(chain, attribute) {
			return true
		}
	}
	return false
}

func (paths xpath) size() (steps int) {
	for _, p := range paths {
		steps += 1 + len(p.steps)
	}
	return steps
}

var abbreviations = strings.NewReplacer("child::", "", "attribute::", "@")

func (c *compiler) xpath(n node) (paths xpath) {
	for text := range strings.SplitSeq(abbreviations.Replace(strings.Join(strings.Fields(n.attr("xpath")), "")), "|") {
		var p path
		text, p.anyDepth = strings.CutPrefix(text, ".//")
		for step := range strings.SplitSeq(text, "/") {
			step, isAttribute := strings.CutPrefix(step, "@")
			switch {
			case p.attribute != nil || isAttribute && n.Name == "selector":
				c.fail(n, "the XPath has an attribute; expected one only at the end of a field")
			case isAttribute:
				p.attribute = new(c.nameTest(n, step))
			case step != ".":
				p.steps = append(p.steps, c.nameTest(n, step))
			}
		}
		paths = append(paths, p)
		if !c.charge(n, 4+2*len(p.steps)) {
			break
		}
	}
	return paths
}

func (c *compiler) nameTest(n node, step string) nameTest {
	test := nameTest{local: step} // no default namespace applies
	if step == "*" {
		test.space = "*"
	} else if strings.Contains(step, ":") {
		test = nameTest(c.resolve(n, step))
	}
	if test.local != "*" && !isNCName(test.local) {
		c.fail(n, "the XPath has the step %s; expected a name or *", quote(step))
	}
	return test
}
