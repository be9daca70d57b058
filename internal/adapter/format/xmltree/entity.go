package xmltree

import (
	"bufio"
	"bytes"
	"html"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// An entity has a replacement text, or else is the file href, as seen from the file from.
type entity struct{ text, href, from string }

// mark stands on both sides of an entity's name. It is a noncharacter, so no text holds it.
const mark = "\uFDD0"

const maxEntityName = 64

// ReadByte feeds the decoder. That would take an entity for plain text and expand it without limit,
// so each name that comes by is defined as itself between marks, and expanded by the reader.
func (s *source) ReadByte() (byte, error) {
	c, err := s.Reader.ReadByte()
	if err != nil {
		return 0, err
	}
	if c == '&' {
		ahead, _ := s.Peek(maxEntityName)
		if name, _, ok := bytes.Cut(ahead, []byte(";")); ok && s.r.marks[string(name)] == "" && !bytes.ContainsAny(name, "# <&") {
			s.r.marks[string(name)] = mark + string(name) + mark
		}
	}
	return c, s.r.count(s.counter, 1)
}

func (r *reader) text(data []byte, at input.Place) error {
	if !bytes.Contains(data, []byte(mark)) {
		if r.tree != nil {
			r.addText(string(data))
		}
		return nil
	}
	for i, part := range strings.Split(string(data), mark) {
		if i%2 == 0 {
			r.addText(part)
			at.Line += strings.Count(part, "\n")
		} else if err := r.expand(part, at); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) expand(name string, at input.Place) error {
	e, declared := r.entities[name]
	switch {
	case !declared:
		text, err := r.undeclared(name, at)
		r.addText(text)
		return err
	case e.href != "":
		path, err := r.resolve(e.from, e.href)
		if err != nil {
			return r.missing(e.href, at, err)
		}
		return r.within(path, at, func() error { return r.file(path) })
	case !strings.ContainsAny(e.text, "<&"):
		r.addText(e.text)
		return at.Wrap(r.count(&r.expanded, len(e.text)))
	}
	return r.within("&"+name+";", at, func() error {
		text := bufio.NewReaderSize(strings.NewReader(e.text), 2*maxEntityName)
		return r.parse(&source{Reader: text, at: at, isEntity: true, counter: &r.expanded})
	})
}

// attrValue expands the entities in an attribute, as the content of an element that is thrown away.
func (r *reader) attrValue(value string, at input.Place) (string, error) {
	if !strings.Contains(value, mark) {
		return value, nil
	}
	current, tree, scratch := r.current, r.tree, &Node{At: at}
	r.current, r.tree = scratch, scratch
	err := r.text([]byte(value), at)
	r.current, r.tree = current, tree
	return scratch.Text(), err
}

// undeclared resolves the names of characters, which HTML took over from the ISO entity sets
// that the DTDs of dictionaries include.
func (r *reader) undeclared(name string, at input.Place) (string, error) {
	reference := "&" + name + ";"
	// HTML also knows some names without their semicolon, which is then left over.
	if text := html.UnescapeString(reference); !strings.HasSuffix(text, ";") || text == ";" {
		return text, nil
	}
	if !r.dtdAbsent {
		return "", at.Errorf("the entity %s is not declared; declare it, or write & as &amp;", reference)
	}
	r.out.Warnf(at, "the entity %s is kept as written; put the DTD that declares it into the document's folder", reference)
	r.entities[name] = entity{text: "&amp;" + name + ";"}
	return reference, nil
}

const (
	literal    = `("[^"]*"|'[^']*')`
	externalID = `(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+` + literal
)

var (
	externalSubset     = regexp.MustCompile(`^DOCTYPE\s+\S+\s+` + externalID)
	entityDeclaration  = regexp.MustCompile(`(?s)<!--.*?-->|<!ENTITY\s+(%\s+)?(\S+)\s+(?:` + literal + `|` + externalID + `)`)
	characterReference = regexp.MustCompile(`&#x?[0-9a-fA-F]+;`)
)

// declare notes the entities of a DTD. The first declaration of a name is binding.
func (r *reader) declare(dtd string, at input.Place) error {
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

func (r *reader) loadDTD(href string, at input.Place) error {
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
	return r.declare(dtd, input.Place{Path: path})
}
