package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// A Stream is a file that is read as trees, one at a time. [Document] is one.
type Stream interface {
	Files() []string
	Read(out *input.Sink, wanted func(*Node) bool, each func(*Node) error) error
}

// A Document is an XML file, with the files that it includes.
type Document struct{ Path, Encoding string }

// Recognise returns the probed document if its root element has one of these local names.
func Recognise(p input.Probe, roots ...string) (Document, bool) {
	return Document{p.Path, p.Encoding}, slices.Contains(roots, Root(p))
}

// IsXML reports whether the probed file starts with markup.
func IsXML(p input.Probe) bool { return strings.HasPrefix(strings.TrimSpace(p.Head), "<") }

var doctype = regexp.MustCompile(`<!DOCTYPE\s+(?:[\w.-]+:)?([\w.-]+)`)

// Root returns the local name of the root element, or "" if the file is not XML.
func Root(p input.Probe) string {
	if !IsXML(p) {
		return ""
	}
	d := newDecoder(strings.NewReader(strings.ToValidUTF8(p.Head, "")))
	d.Strict = false
	for {
		token, err := d.RawToken()
		if start, ok := token.(xml.StartElement); ok {
			return start.Name.Local
		}
		if err != nil {
			break
		}
	}
	// The declarations are longer than the head.
	if m := doctype.FindStringSubmatch(p.Head); m != nil {
		return m[1]
	}
	return ""
}

func newDecoder(r io.Reader) *xml.Decoder {
	d := xml.NewDecoder(r)
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return d
}

var fileReference = regexp.MustCompile(
	`^(?:(?:[\w.-]+:)?include\s(?:[^>]*\s)?href\s*=|!(?:DOCTYPE|ENTITY)\s[^"'\[]*(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*')))\s*(?:"([^"]*)"|'([^']*)')`)

// Files returns the document's file and those that it refers to. It only skims the markup, which
// is many times faster than parsing it, and so also lists files that are named in comments.
func (d Document) Files() []string {
	files := []string{d.Path}
	for i := 0; i < len(files); i++ {
		for _, href := range d.references(files[i]) {
			if path, err := d.resolve(files[i], href); err == nil && !slices.Contains(files, path) {
				files = append(files, path)
			}
		}
	}
	return files
}

// references ignores faults, which are for [Document.Read] to report.
func (d Document) references(path string) (hrefs []string) {
	f, err := input.OpenText(path, d.Encoding)
	if err != nil {
		return nil
	}
	defer f.Close()
	for {
		tag, err := f.ReadSlice('<')
		if bytes.HasPrefix(tag, []byte("!")) || bytes.Contains(tag, []byte("include")) {
			if m := fileReference.FindSubmatch(tag); m != nil {
				hrefs = append(hrefs, string(m[1])+string(m[2]))
			}
		}
		if err != nil && len(tag) < f.Size() {
			return hrefs
		}
	}
}

var errOutside = errors.New("only files in or below the document's folder are read; put a copy there and refer to it by a relative path")

// resolve returns the path of the file that href, which stands in the file from, refers to.
func (d Document) resolve(from, href string) (string, error) {
	name, err := localName(href)
	if err != nil {
		return "", err
	}
	folder, path := filepath.Dir(d.Path), filepath.Join(filepath.Dir(from), name)
	if rel, err := filepath.Rel(folder, path); err != nil || !filepath.IsLocal(rel) {
		return "", errOutside
	}
	realFolder, err := filepath.EvalSymlinks(folder)
	if err != nil {
		return "", err
	}
	realPath, err := filepath.EvalSymlinks(path)
	if err != nil {
		return "", errors.New("there is no such file; restore it, or remove the reference")
	}
	if rel, err := filepath.Rel(realFolder, realPath); err != nil || !filepath.IsLocal(rel) {
		return "", errOutside
	}
	if stat, err := os.Stat(path); err != nil || !stat.Mode().IsRegular() {
		return "", errors.New("it is not a plain file; refer to one")
	}
	return path, nil
}

func localName(href string) (string, error) {
	if strings.Contains(href, ":") || strings.HasPrefix(href, "/") {
		return "", errOutside
	}
	if name, err := url.PathUnescape(href); err == nil {
		href = name
	}
	return filepath.FromSlash(href), nil
}
