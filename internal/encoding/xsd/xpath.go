package xsd

import (
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A path is one alternative in the XPath of a selector or a field.
type path struct {
	anyDepth  bool // it starts with ".//"
	steps     []nameTest
	attribute *nameTest // in which it ends
}

// A nameTest has "*" for a part that may be anything.
type nameTest name

func (t nameTest) matches(space, local string) bool {
	return (t.local == "*" || t.local == local) && (t.space == "*" || t.space == space)
}

// leadsTo reports whether the path leads down a line of elements, and then to an attribute if one is named.
func (p *path) leadsTo(line []*xmltree.Node, attribute *name) bool {
	if (attribute == nil) != (p.attribute == nil) || attribute != nil && !p.attribute.matches(attribute.space, attribute.local) {
		return false
	}
	skipped := len(line) - len(p.steps)
	if skipped < 0 || skipped > 0 && !p.anyDepth {
		return false
	}
	for i, step := range p.steps {
		if x := line[skipped+i]; !step.matches(x.Space(), x.Name) {
			return false
		}
	}
	return true
}

type xpath []path

func (paths xpath) leadsTo(line []*xmltree.Node, attribute *name) bool {
	for i := range paths {
		if paths[i].leadsTo(line, attribute) {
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
	for text := range strings.SplitSeq(abbreviations.Replace(strings.Join(strings.Fields(n.get("xpath")), "")), "|") {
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
		if !c.spend(n, 4+2*len(p.steps)) {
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
