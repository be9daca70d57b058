package xmltree

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

func isInclude(n *Node) bool {
	return n.Name == "include" && n.Space() == "http://www.w3.org/2001/XInclude"
}

// include gives the handler what an xi:include stands for.
func (r *reader) include(n *Node) error {
	href := n.Attr("href")
	at := n.Position()
	path, err := r.resolve(at.Path, href)
	if n.Attr("xpointer") != "" {
		err = errors.New("xpointer is not supported; put the part into a file of its own")
	}
	switch fallback := n.Child("fallback"); {
	case err == nil && n.Attr("parse") == "text":
		text, err := r.readText(path)
		return cmp.Or(at.Wrap(err), r.handler.Text(r.current, text))
	case err == nil:
		return r.within(path, at, func() error { return r.file(path) })
	case fallback != nil:
		r.warnf(at, "the fallback is read instead of %s: %v", href, err)
		return r.replay(fallback, r.current)
	}
	return r.missing(href, at, err)
}

// replay gives the handler the content of a collected element, as the content of parent.
func (r *reader) replay(collected, parent *Node) error {
	for c := range collected.Nodes() {
		var err error
		if c.IsText() {
			err = r.handler.Text(parent, c.data)
		} else {
			err = r.replayElement(c, parent)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) replayElement(collected, parent *Node) error {
	n := *collected
	n.Parent, n.First, n.Next = parent, nil, nil
	if err := r.handler.Start(&n); err != nil {
		return err
	}
	if err := r.replay(collected, &n); err != nil {
		return err
	}
	return r.handler.End(&n)
}

// missing reports a file that cannot be included. That is only a warning inside a header.
func (r *reader) missing(href string, at source.Position, cause error) error {
	for n := r.current; n != nil; n = n.Parent {
		if strings.HasSuffix(strings.ToLower(n.Name), "header") {
			r.warnf(at, "%s is omitted from the header: %v", href, cause)
			return nil
		}
	}
	return at.Errorf("cannot include %s: %w", href, cause)
}

func (r *reader) readText(path string) (string, error) {
	f, err := r.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	text, err := io.ReadAll(io.LimitReader(f, source.MaxEntrySize+1))
	if err != nil {
		return "", err
	}
	return strings.ToValidUTF8(string(text), "\uFFFD"), r.count(&r.expanded, len(text)+costOfOpening)
}
