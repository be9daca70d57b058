package xmltree

import (
	"errors"
	"io"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

func isInclusion(n *Node) bool { return n.Space == "http://www.w3.org/2001/XInclude" }

// include replaces an xi:include, which is the last child of the current element.
func (r *reader) include(n *Node) error {
	if r.current.Last = n.Prev; n.Prev == nil {
		r.current.First = nil
	} else {
		n.Prev.Next = nil
	}
	href := n.Attr("href")
	path, err := r.resolve(n.At.Path, href)
	if n.Attr("xpointer") != "" {
		err = errors.New("xpointer is not supported; put the part into a file of its own")
	}
	switch fallback := n.Child("fallback"); {
	case err == nil && n.Attr("parse") == "text":
		text, err := r.readText(path)
		r.addText(text)
		return n.At.Wrap(err)
	case err == nil:
		return r.within(path, n.At, func() error { return r.file(path) })
	case fallback != nil:
		r.out.Warnf(n.At, "the fallback is read in place of %s: %v", href, err)
		for c := fallback.First; c != nil; {
			next := c.Next
			c.Next = nil
			r.current.Append(c)
			c = next
		}
		return nil
	}
	return r.missing(href, n.At, err)
}

// missing reports a file that cannot be included. Only a header can do without it.
func (r *reader) missing(href string, at input.Place, cause error) error {
	for n := r.current; n != nil; n = n.Parent {
		if strings.HasSuffix(strings.ToLower(n.Name), "header") {
			r.out.Warnf(at, "%s is left out of the header: %v", href, cause)
			return nil
		}
	}
	return at.Errorf("cannot include %s: %w", href, cause)
}

func (r *reader) readText(path string) (string, error) {
	f, err := input.OpenText(path, r.Encoding)
	if err != nil {
		return "", err
	}
	defer f.Close()
	text, err := io.ReadAll(io.LimitReader(f, input.MaxEntrySize+1))
	if err != nil {
		return "", err
	}
	return strings.ToValidUTF8(string(text), "\uFFFD"), r.count(&r.expanded, len(text)+costOfOpening)
}
