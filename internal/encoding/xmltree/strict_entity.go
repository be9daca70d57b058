package xmltree

import (
	"bufio"
	"bytes"
	"cmp"
	"html"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

// An entity has a replacement text, or else is the file href, as seen from the file from.
type entity struct{ text, href, from string }

// mark stands on both sides of an entity's name. It is a noncharacter, so no text holds it.
const mark = "\uFDD0"

const maxEntityName = 64

// ReadByte feeds the decoder, which would treat an entity as plain text and expand it without limit.
// So each entity name that is read is defined as itself between marks, and the reader expands it.
func (in *input) ReadByte() (byte, error) {
	c, err := in.Reader.ReadByte()
	if err != nil {
		return 0, err
	}
	if c == '&' {
		ahead, _ := in.Peek(maxEntityName)
		if name, _, ok := bytes.Cut(ahead, []byte(";")); ok && in.r.marks[string(name)] == "" && !bytes.ContainsAny(name, "# <&") {
			in.r.marks[string(name)] = mark + string(name) + mark
		}
	}
	return c, in.r.count(in.counter, 1)
}

func (r *reader) text(text string, at source.Position) error {
	for {
		plain, rest, hasEntity := strings.Cut(text, mark)
		if err := r.handler.Text(r.current, plain); err != nil || !hasEntity {
			return err
		}
		at.Line += strings.Count(plain, "\n")
		var name string
		name, text, _ = strings.Cut(rest, mark)
		if err := r.expand(name, at); err != nil {
			return err
		}
	}
}

func (r *reader) expand(name string, at source.Position) error {
	e, declared := r.entities[name]
	switch {
	case !declared:
		text, err := r.undeclared(name, at)
		return cmp.Or(err, r.handler.Text(r.current, text))
	case e.href != "":
		path, err := r.resolve(e.from, e.href)
		if err != nil {
			return r.missing(e.href, at, err)
		}
		return r.within(path, at, func() error { return r.file(path) })
	case !strings.ContainsAny(e.text, "<&"):
		return cmp.Or(at.Wrap(r.count(&r.expanded, len(e.text))), r.handler.Text(r.current, e.text))
	}
	return r.within("&"+name+";", at, func() error {
		text := bufio.NewReaderSize(strings.NewReader(e.text), 2*maxEntityName)
		return r.parse(&input{Reader: text, at: at, isEntity: true, counter: &r.expanded})
	})
}

// attrValue expands the entities in an attribute of n, as the content of a temporary element.
func (r *reader) attrValue(value string, n *Node) (string, error) {
	if !strings.Contains(value, mark) {
		return value, nil
	}
	current, handler := r.current, r.handler
	defer func() { r.current, r.handler = current, handler }()
	r.current = &Node{file: n.file, position: n.position}
	r.handler = &Collector{Tree: r.current}
	err := r.text(value, n.Position())
	return r.current.Text(), err
}

// undeclared resolves the names of characters, which HTML took over from the ISO entity sets
// that the DTDs of dictionaries include.
func (r *reader) undeclared(name string, at source.Position) (string, error) {
	reference := "&" + name + ";"
	// HTML also knows some names without their semicolon, which is then left over.
	if text := html.UnescapeString(reference); !strings.HasSuffix(text, ";") || text == ";" {
		return text, nil
	}
	if !r.dtdAbsent {
		return "", at.Errorf("the entity %s is not declared; declare it, or write & as &amp;", reference)
	}
	r.warnf(at, "the entity %s is kept as written; put the DTD that declares it into the document's directory", reference)
	r.entities[name] = entity{text: "&amp;" + name + ";"}
	return reference, nil
}

const (
	quoted     = `"[^"]*"|'[^']*'`
	literal    = `(` + quoted + `)`
	externalID = `(?:SYSTEM|PUBLIC\s+(?:` + quoted + `))\s+` + literal
)

var (
	externalSubset     = regexp.MustCompile(`^DOCTYPE\s+\S+\s+` + externalID)
	entityDeclaration  = regexp.MustCompile(`(?s)<!--.*?-->|<!ENTITY\s+(%\s+)?(\S+)\s+(?:` + literal + `|` + externalID + `)`)
	characterReference = regexp.MustCompile(`&#x?[0-9a-fA-F]+;`)
)

// declare notes the entities of a DTD. The first declaration of a name is binding.
func (r *reader) declare(dtd string, at source.Position) error {
	unquote := func(s string) string { return s[1 : len(s)-1] }
	for _, m := range entityDeclaration.FindAllStringSubmatch(dtd, -1) {
		parameter, name, text, href := m[1] != "", m[2], m[3], m[4]
		switch _, known := r.entities[name]; {
		case parameter && href != "":
			if err := r.loadDTD(unquote(href), at); err != nil {
				return err
			}
		case parameter, known:
		case href != "":
			r.entities[name] = entity{href: unquote(href), from: at.Path}
		case text != "":
			r.entities[name] = entity{text: characterReference.ReplaceAllStringFunc(unquote(text), html.UnescapeString)}
		}
	}
	if m := externalSubset.FindStringSubmatch(dtd); m != nil {
		return r.loadDTD(unquote(m[1]), at)
	}
	return nil
}

func (r *reader) loadDTD(href string, at source.Position) error {
	path, err := r.resolve(at.Path, href)
	if err != nil {
		r.dtdAbsent = true
		return nil //nolint:nilerr // a document is read without its DTD
	}
	if r.seen[path] {
		return nil
	}
	r.seen[path] = true
	dtd, err := r.readText(path)
	if err != nil {
		return at.Wrap(err)
	}
	return r.declare(dtd, source.Position{Path: path})
}
