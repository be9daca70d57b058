package tree

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// Outline returns the content of n for display. If describe is not nil, it gives the label and
// the text of each node, or an empty label to omit the node.
func Outline(n *Node, describe func(*Node) (label, text string)) (outline []record.Node) {
	for _, c := range n.Children {
		if c.Space == xmltree.SchemaInstance {
			continue
		}
		item := record.Node{Text: c.Text, Children: Outline(c, describe)}
		if item.Text == "" && item.Children == nil {
			continue
		}
		if describe != nil {
			item.Label, item.Text = describe(c)
		} else {
			item.Label = Label(c.Name)
		}
		if item.Label == "" {
			continue
		}
		if item.Text != "" {
			item.Lang = c.Lang
		} else if len(item.Children) == 1 && item.Children[0].Label == item.Label {
			item = item.Children[0] // a redundant wrapper
		}
		if outline == nil {
			outline = make([]record.Node, 0, len(n.Children))
		}
		outline = append(outline, item)
	}
	return outline
}

// labelWords are the words in names that are written differently in a label.
var labelWords = map[string]string{
	"id": "ID", "url": "URL", "uri": "URI", "doi": "DOI", "pid": "PID", "iso": "ISO", "ipr": "IPR", "mime": "MIME",
	"mimetype": "MIME type", "olac": "OLAC", "islrn": "ISLRN", "isbn": "ISBN", "issn": "ISSN", "sparql": "SPARQL",
	"dc": "DC", "dcterms": "DC", "edm": "EDM", "md": "metadata", "desc": "description", "stmt": "statement",
	"decl": "declaration", "num": "number", "org": "organisation",
}

// Label turns a name into words: "resourceShortName" gives "Resource short name".
func Label(name string) string {
	var buffer [64]byte
	label := buffer[:0]
	for rest := name; rest != ""; {
		var word string
		word, rest = firstWord(rest)
		if word == "" {
			continue
		}
		start := len(label)
		label = append(label, word...)
		if isUpper(word[0]) && (len(word) == 1 || isLower(word[1]) || word[1] > unicode.MaxASCII) {
			label[start] |= 0x20
		}
		if other, ok := labelWords[string(label[start:])]; ok {
			label = append(label[:start], other...)
		}
		label = append(label, ' ')
	}
	if len(label) == 0 {
		return name
	}
	first, size := utf8.DecodeRune(label)
	label = slices.Replace(label, 0, size, utf8.AppendRune(make([]byte, 0, utf8.UTFMax), unicode.ToTitle(first))...)
	return string(label[:len(label)-1])
}

// firstWord cuts at a separator or a change of case. Capitals stay together, as in "NLPSpecific".
func firstWord(name string) (word, rest string) {
	for i := range len(name) {
		switch c := name[i]; {
		case c == '@' || c == '_' || c == '-' || c == '.' || c == ' ':
			return name[:i], name[i+1:]
		case i > 0 && isUpper(c) && (!isUpper(name[i-1]) || i+1 < len(name) && isLower(name[i+1]) && name[i+1:] != "s"):
			return name[:i], name[i:]
		}
	}
	return name, ""
}

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool { return 'a' <= c && c <= 'z' }
