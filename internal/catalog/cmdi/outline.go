package cmdi

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

var resourceRefs = tree.Patterns(`Resources/*/ResourceProxy/ResourceRef`)

// outline returns the payload, the resources that are no links, and the header.
func (f *finder) outline() []record.Node {
	var outline, files []record.Node
	for _, component := range f.Root.Child("components").Elements() {
		outline = append(outline, tree.Outline(component, f.describe)...)
	}
	for _, ref := range f.index.Find(resourceRefs...) {
		if ref.Text != "" && fill.Address(ref.Text) == "" {
			files = append(files, record.Node{Label: "File", Text: ref.Text})
		}
	}
	if files != nil {
		outline = append(outline, record.Node{Label: "Files", Children: files})
	}
	if header := f.Root.Child("header"); header != nil {
		items := tree.Outline(header, func(n *tree.Node) (string, string) { return tree.Label(strings.TrimPrefix(n.Name, "Md")), n.Text })
		outline = append(outline, record.Node{Label: "About this record", Children: items})
	}
	return slices.DeleteFunc(outline, func(n record.Node) bool { return n.Text == "" && n.Children == nil })
}

// describe uses the profile's labels. It spells out a code that the profile has a label for, and
// leaves out the attributes by which CMDI ties a record together.
func (f *finder) describe(n *tree.Node) (label, text string) {
	e := f.declared[n]
	switch {
	case e == nil && (n.Key == "@ref" || n.Key == "@componentid" || n.Key == "@componentref"):
		return "", ""
	case e == nil:
		return tree.Label(n.Name), n.Text
	}
	const longestCode, longestName = 3, 60
	name := strings.TrimSuffix(e.Vocabulary[n.Text].Label, " ("+n.Text+")")
	if len(n.Text) <= longestCode && len(name) > len(n.Text) && len(name) <= longestName {
		return e.Label, name + " (" + n.Text + ")"
	}
	return e.Label, n.Text
}
