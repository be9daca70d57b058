package xmltree

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Writer appends well-formed XML to Bytes, whatever the text and attribute values that it is given.
type Writer struct {
	Bytes []byte
	open  []string
}

// Start opens an element. Attributes are names and values in turn; one with no value is left out.
func (w *Writer) Start(name string, attrs ...string) {
	w.tag(name, attrs)
	w.open = append(w.open, name)
}

// End closes the innermost open element.
func (w *Writer) End() {
	last := len(w.open) - 1
	w.endTag(w.open[last])
	w.open = w.open[:last]
}

// Leaf writes an element that holds only text.
func (w *Writer) Leaf(name, text string, attrs ...string) {
	w.tag(name, attrs)
	w.Text(text)
	w.endTag(name)
}

// Text writes character data, without the characters that XML cannot hold.
func (w *Writer) Text(text string) { w.Bytes = appendEscaped(w.Bytes, text, &specialInText) }

// IsBlank reports whether text would be written as nothing but white space.
func IsBlank(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > ' ' && !isControl(r) })
}

var markupEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// Markup writes as text what a Writer has written.
func (w *Writer) Markup(xml string) { w.Bytes = append(w.Bytes, markupEscaper.Replace(xml)...) }

func (w *Writer) tag(name string, attrs []string) {
	b := append(append(w.Bytes, '<'), name...)
	for ; len(attrs) > 1; attrs = attrs[2:] {
		if attrs[1] != "" {
			b = appendAttr(b, attrs[0], attrs[1])
		}
	}
	b = append(b, '>')
	w.Bytes = b
}

func (w *Writer) endTag(name string) {
	w.Bytes = append(append(append(w.Bytes, "</"...), name...), '>')
}

// Copy writes a node that was parsed, with the declarations that it needs where no default
// namespace is in force.
func (w *Writer) Copy(n *Node) { w.copy(n, "") }

func (w *Writer) copy(n *Node, outer string) {
	if n.Name == "" {
		w.Text(n.data)
		return
	}
	w.Bytes = append(append(w.Bytes, '<'), Name(n.Name)...)
	if n.Space() != outer {
		w.Bytes = appendAttr(w.Bytes, "xmlns", n.Space())
	}
	var spaces, written []string
	for _, a := range n.Attrs[:min(len(n.Attrs), maxBindings)] {
		name := Name(a.Name)
		if a.Space == Namespace {
			name = "xml:" + name
		} else if a.Space != "" {
			if !slices.Contains(spaces, a.Space) {
				w.Bytes = appendAttr(w.Bytes, "xmlns:n"+strconv.Itoa(len(spaces)), a.Space)
				spaces = append(spaces, a.Space)
			}
			name = "n" + strconv.Itoa(slices.Index(spaces, a.Space)) + ":" + name
		}
		if name != "xmlns" && !slices.Contains(written, name) {
			w.Bytes = appendAttr(w.Bytes, name, a.Value)
			written = append(written, name)
		}
	}
	w.Bytes = append(w.Bytes, '>')
	for c := range n.Nodes() {
		w.copy(c, n.Space())
	}
	w.endTag(Name(n.Name))
}

// Name returns text as a name that is valid for an XML element or ID. Different texts give
// different names, unless one of them already looks like the result of escaping.
func Name(text string) string {
	plain := func(i int) bool {
		return text[i] < utf8.RuneSelf && text[i] != ':' && (isNameStart(text[i]) || i > 0 && nameLength(text[i:i+1]) == 1)
	}
	for i := range len(text) {
		if plain(i) {
			continue
		}
		name := []byte(text[:i])
		for ; i < len(text); i++ {
			if plain(i) {
				name = append(name, text[i])
			} else {
				name = append(strconv.AppendUint(append(name, "_x"...), uint64(text[i]), 16), '_')
			}
		}
		return string(name)
	}
	return text
}

// AppendDeclaration appends a space and the attribute that binds a prefix, which is empty for the default namespace.
func AppendDeclaration(b []byte, prefix, space string) []byte {
	return appendAttr(b, strings.TrimSuffix("xmlns:"+prefix, ":"), space)
}

func appendAttr(b []byte, name, value string) []byte {
	b = append(append(append(b, ' '), name...), `="`...)
	return append(appendEscaped(b, value, &specialInValue), '"')
}

// These mark the bytes that may need escaping.
var specialInText, specialInValue = special("<>&"), special("<>&\"\t\n")

func special(characters string) (table [256]bool) {
	for c := range table {
		table[c] = c >= utf8.RuneSelf || c == '\r' || isControl(rune(c)) || strings.ContainsRune(characters, rune(c))
	}
	return table
}

var escapes = [...]string{'<': "&lt;", '>': "&gt;", '&': "&amp;", '"': "&quot;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;"}

func appendEscaped(b []byte, text string, special *[256]bool) []byte {
	copied := 0
	for i := 0; i < len(text); i++ {
		i += plainLength(text[i:], special)
		if i == len(text) {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if size > 1 && !isControl(r) {
			i += size - 1
			continue
		}
		b = append(b, text[copied:i]...)
		copied = i + size
		i += size - 1
		switch {
		case r == '&' && looksEscaped(text[copied:]):
			b = append(b, "&#38;"...) // so that no reader takes it for text that was escaped twice
		case r == utf8.RuneError:
			b = utf8.AppendRune(b, r)
		case !isControl(r):
			b = append(b, escapes[r]...)
		}
	}
	return append(b, text[copied:]...)
}

// plainLength returns how many bytes come before the first special one.
func plainLength(text string, special *[256]bool) int {
	rest := text
	for len(rest) >= 4 && !special[rest[0]] && !special[rest[1]] && !special[rest[2]] && !special[rest[3]] {
		rest = rest[4:]
	}
	for rest != "" && !special[rest[0]] {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

func looksEscaped(afterAmpersand string) bool {
	_, rest := reference(afterAmpersand)
	return len(rest) < len(afterAmpersand)
}
