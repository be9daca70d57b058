package input

import (
	"io"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// XML returns the XML document in a file, which is opened by [OpenText].
func XML(path, encoding string) xmltree.Document {
	return xmltree.Document{Path: path, Open: func(path string) (io.ReadCloser, error) { return OpenText(path, encoding) }}
}

// XML returns the probed file as XML.
func (p Candidate) XML() xmltree.Document { return XML(p.Path, p.Encoding) }

// JSON returns the probed file as JSON.
func (p Candidate) JSON() jsontree.Document { return jsontree.Document(p.XML()) }

// IsXML reports whether the probed file starts with markup.
func (p Candidate) IsXML() bool { return strings.HasPrefix(strings.TrimSpace(p.Head), "<") }

var jsonStart = regexp.MustCompile(`^\s*(?:\{\s*["}]|\[\s*[\[{"\]])`)

// IsJSON reports whether the probed file starts with an object or an array.
func (p Candidate) IsJSON() bool { return jsonStart.MatchString(p.Head) }

// Root returns the local name of the root element, or "" if the probed file is not XML.
func (p Candidate) Root() string {
	if !p.IsXML() {
		return ""
	}
	return xmltree.RootName(p.Head)
}
