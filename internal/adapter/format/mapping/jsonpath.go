package mapping

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

var jsonStep = regexp.MustCompile(`^(?:\.?([^.\[\]]+)|\.?\["([^"]*)"\]|\.?\[\*?\]|\[(\d+)\]|\[([^=\]]+)=([^\]]*)\])`)

// compileJSONPath reads keys between dots, such as senses[0].glosses or forms[type=plural].text.
// Arrays are entered implicitly, though [] and [*] are allowed.
func compileJSONPath(expr string) (path, error) {
	var steps []func([]*xmltree.Node) []*xmltree.Node
	keyed := false
	for rest := strings.TrimPrefix(expr, "$"); rest != "" && rest != "."; {
		m := jsonStep.FindStringSubmatch(rest)
		if m == nil {
			return nil, fmt.Errorf("the path %q is invalid at %q; separate keys with dots, as in senses.gloss", expr, rest)
		}
		rest = rest[len(m[0]):]
		switch key := m[1] + m[2]; {
		case m[1] == "@key":
			steps = append(steps, keys)
		case key != "":
			steps = append(steps, children(key))
			keyed = true
		case m[3] != "":
			// An index without a key before it selects from an array that is itself an array item.
			if !keyed {
				steps = append(steps, children("*"))
			}
			i, _ := strconv.Atoi(m[3])
			steps = append(steps, nth(i))
			keyed = false
		case m[4] != "":
			steps = append(steps, filterByValue(m[4], strings.Trim(m[5], `"'`)))
		}
	}
	return func(from *xmltree.Node) []*xmltree.Node {
		nodes := []*xmltree.Node{from}
		for _, step := range steps {
			nodes = step(nodes)
		}
		return nodes
	}, nil
}

func children(name string) func([]*xmltree.Node) []*xmltree.Node {
	return func(nodes []*xmltree.Node) (found []*xmltree.Node) {
		for _, n := range nodes {
			found = slices.AppendSeq(found, members(n, name))
		}
		return found
	}
}

func members(n *xmltree.Node, key string) iter.Seq[*xmltree.Node] {
	if key == "*" {
		key = ""
	}
	return n.Children(key)
}

func keys(nodes []*xmltree.Node) (found []*xmltree.Node) {
	for _, n := range nodes {
		found = append(found, xmltree.NewText(n, n.Name))
	}
	return found
}

// nth keeps the item with index i of each array.
func nth(i int) func([]*xmltree.Node) []*xmltree.Node {
	return func(nodes []*xmltree.Node) (found []*xmltree.Node) {
		index := 0
		for j, n := range nodes {
			if j > 0 && n.Parent != nodes[j-1].Parent {
				index = 0
			}
			if index == i {
				found = append(found, n)
			}
			index++
		}
		return found
	}
}

func filterByValue(key, value string) func([]*xmltree.Node) []*xmltree.Node {
	return func(nodes []*xmltree.Node) []*xmltree.Node {
		return slices.DeleteFunc(nodes, func(n *xmltree.Node) bool {
			return !slices.ContainsFunc(slices.Collect(members(n, key)), func(c *xmltree.Node) bool { return c.Text() == value })
		})
	}
}

var jsonFilter = regexp.MustCompile(`\[(?:\d+|[^="\]]+=[^\]]*)\]`)

// compileJSONSelector compiles a path that starts at each top-level value, with and without its filters.
func compileJSONSelector(expr string) (whole, unfiltered path, err error) {
	whole, err = compileJSONPath(expr)
	if err != nil {
		return nil, nil, err
	}
	unfiltered, err = compileJSONPath(jsonFilter.ReplaceAllString(expr, ""))
	if err != nil {
		return nil, nil, err
	}
	below := func(p path) path { return func(document *xmltree.Node) []*xmltree.Node { return p(document.First) } }
	return below(whole), below(unfiltered), nil
}
