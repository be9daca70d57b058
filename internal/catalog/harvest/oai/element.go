package oai

import (
	"iter"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// An element is a stretch of a document that has not been parsed. Only tags of its own name count
// towards its end, so that no flaw in one record reaches the next.
type element struct {
	name    string // without its prefix
	tag     string // the start tag
	content string
	offset  int // of the start tag, in the document
	closed  bool
}

// nextTag returns the bounds of the first start or end tag from some offset on, or -1.
func nextTag(text string, from int) (start, end int) {
	for {
		i := strings.IndexByte(text[from:], '<')
		if i < 0 || from+i+1 == len(text) {
			return -1, -1
		}
		start, from = from+i, from+i+1
		var terminator string
		switch rest := text[from:]; {
		case rest[0] != '!' && rest[0] != '?':
			if length := tagLength(rest); length > 0 {
				return start, from + length
			}
			continue
		case strings.HasPrefix(rest, "!--"):
			terminator = "-->"
		case strings.HasPrefix(rest, "![CDATA["):
			terminator = "]]>"
		default:
			continue
		}
		if i = strings.Index(text[from:], terminator); i < 0 {
			return -1, -1
		}
		from += i
	}
}

// tagLength measures what follows a "<", and returns 0 if that is no tag.
func tagLength(rest string) int {
	var quote byte
	for i := range len(rest) {
		switch c := rest[i]; {
		case c > '>':
		case c == '<':
			return 0
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return i + 1
		}
	}
	return 0
}

// qualifiedName returns the name in a start or end tag.
func qualifiedName(tag string) string {
	tag = strings.TrimPrefix(tag[1:], "/")
	for i := range len(tag) {
		if c := tag[i]; c <= ' ' || c == '/' || c == '>' {
			return tag[:i]
		}
	}
	return tag
}

// first returns the first element of a text, with all the rest as its content, or nil.
func first(text string, from int) *element {
	for {
		start, end := nextTag(text, from)
		if start < 0 {
			return nil
		}
		if from = end; text[start+1] != '/' {
			name := qualifiedName(text[start:end])
			return &element{name: name[strings.IndexByte(name, ':')+1:], tag: text[start:end], content: text[end:], offset: start}
		}
	}
}

// close cuts the content off at the end tag.
func (e *element) close() {
	if e.closed = strings.HasSuffix(e.tag, "/>"); e.closed {
		e.content = ""
		return
	}
	name, depth := qualifiedName(e.tag), 1
	for start, end := nextTag(e.content, 0); start >= 0; start, end = nextTag(e.content, end) {
		switch tag := e.content[start:end]; {
		case qualifiedName(tag) != name, strings.HasSuffix(tag, "/>"):
		case tag[1] != '/':
			depth++
		case depth > 1:
			depth--
		default:
			e.content, e.closed = e.content[:start], true
			return
		}
	}
}

func (e *element) children() iter.Seq[*element] {
	return func(yield func(*element) bool) {
		for child := first(e.content, 0); child != nil; {
			child.close()
			next := child.offset + len(child.tag) + len(child.content)
			child.offset += e.offset + len(e.tag)
			if !yield(child) {
				return
			}
			child = first(e.content, next)
		}
	}
}

// parse is for the small elements of the envelope.
func (e *element) parse() *xmltree.Node {
	return xmltree.Parse(e.tag+e.content, new(xmltree.Violations))
}

var attribute = regexp.MustCompile(`\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')`)

// A declaration binds a namespace.
type declaration struct {
	name string // such as xmlns:dc
	text string // all of it, after a space
}

func declarations(tag string) (found []declaration) {
	if !strings.Contains(tag, "xmlns") {
		return nil
	}
	for _, m := range attribute.FindAllStringSubmatch(tag, maxDeclarations) {
		if m[1] == "xmlns" || strings.HasPrefix(m[1], "xmlns:") {
			found = append(found, declaration{m[1], " " + m[1] + "=" + m[2]})
		}
	}
	return found
}

const maxDeclarations = 256

// standAlone returns the document in an element, with those of the declarations in scope that it
// needs. These come innermost first.
func standAlone(content string, scope []declaration) []byte {
	root := first(content, 0)
	if root == nil {
		return nil
	}
	content = strings.TrimSpace(content[root.offset:])
	afterName := 1 + len(qualifiedName(root.tag))
	document := append(make([]byte, 0, len(content)+256), content[:afterName]...)
	declared := map[string]bool{}
	for _, d := range scope {
		prefix, prefixed := strings.CutPrefix(d.name, "xmlns:")
		// No payload is meant to be in the envelope's own namespace.
		needed := prefixed && strings.Contains(content, prefix+":") || !prefixed && !strings.Contains(d.text, "openarchives.org/OAI/")
		if needed && !declared[d.name] && !declares(root.tag, d.name) {
			document = append(document, d.text...)
		}
		declared[d.name] = true
	}
	return append(document, content[afterName:]...)
}

func declares(tag, name string) bool {
	for {
		before, after, found := strings.Cut(tag, name)
		if !found {
			return false
		}
		if before != "" && before[len(before)-1] <= ' ' && strings.HasPrefix(strings.TrimSpace(after), "=") {
			return true
		}
		tag = after
	}
}
