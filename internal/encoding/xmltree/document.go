package xmltree

import (
	"bufio"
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

	"github.com/lexfed/lexfed/internal/encoding/source"
)

// A Document is an XML file, with the files that it includes.
type Document struct {
	Path string
	Open source.Opener
}

// InMemory returns the document for a text in UTF-8. It can include no file.
func InMemory(text string) Document {
	return Document{Open: func(string) (io.ReadCloser, error) { return io.NopCloser(asVersion10(text)), nil }}
}

// asVersion10 lets encoding/xml read a document that declares XML 1.1.
func asVersion10(text string) io.Reader {
	return strings.NewReader(strings.Replace(text, `<?xml version="1.1"`, `<?xml version="1.0"`, 1))
}

var doctypeName = regexp.MustCompile(`<!DOCTYPE\s+(?:[\w.-]+:)?([\w.-]+)`)

// RootName returns the local name of the root element of a document that starts with head, or "".
func RootName(head string) string {
	d := newDecoder(strings.NewReader(strings.ToValidUTF8(head, "")))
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
	if m := doctypeName.FindStringSubmatch(head); m != nil {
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

// references ignores errors, which are for [Document.Walk] to report.
func (d Document) references(path string) (hrefs []string) {
	f, err := d.Open(path)
	if err != nil {
		return nil
	}
	defer f.Close()
	text := bufio.NewReaderSize(f, 64<<10)
	for {
		tag, err := text.ReadSlice('<')
		if bytes.HasPrefix(tag, []byte("!")) || bytes.Contains(tag, []byte("include")) {
			if m := fileReference.FindSubmatch(tag); m != nil {
				hrefs = append(hrefs, string(m[1])+string(m[2]))
			}
		}
		if err != nil && len(tag) < text.Size() {
			return hrefs
		}
	}
}

var errOutside = errors.New("only files in or below the document's directory are read; put a copy there and refer to it by a relative path")

// resolve returns the path of the file that href, in the file named by from, refers to.
func (d Document) resolve(from, href string) (string, error) {
	if d.Path == "" {
		return "", errors.New("other files cannot be included here; replace the reference by the file's content")
	}
	if strings.Contains(href, ":") || strings.HasPrefix(href, "/") {
		return "", errOutside
	}
	if name, err := url.PathUnescape(href); err == nil {
		href = name
	}
	dir := filepath.Dir(d.Path)
	path := filepath.Join(filepath.Dir(from), filepath.FromSlash(href))
	if !isWithin(dir, path) {
		return "", errOutside
	}
	realDir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return "", err
	}
	realPath, err := filepath.EvalSymlinks(path)
	if err != nil {
		return "", errors.New("the file does not exist; restore it, or remove the reference")
	}
	if !isWithin(realDir, realPath) {
		return "", errOutside
	}
	if stat, err := os.Stat(path); err != nil || !stat.Mode().IsRegular() {
		return "", errors.New("the target is not a regular file; refer to a regular file")
	}
	return path, nil
}

func isWithin(dir, path string) bool {
	rel, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rel)
}
