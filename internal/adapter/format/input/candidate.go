package input

import (
	"io"
	"os"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/jsontree"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const headSize = 64 << 10

// A Candidate is a file or directory whose format is to be recognised.
type Candidate struct {
	Options
	Path  string
	IsDir bool
	// Head is the start of the file, decompressed and decoded. It may end inside a character.
	Head string
}

// NewCandidate reads the head of path.
func NewCandidate(path string, opts Options) (Candidate, error) {
	file := Candidate{Options: opts, Path: path}
	stat, err := os.Stat(path)
	if err != nil {
		return file, Position{Path: path}.Wrap(err)
	}
	file.IsDir = stat.IsDir()
	if file.IsDir {
		return file, nil
	}
	if !stat.Mode().IsRegular() {
		return file, Position{Path: path}.Errorf("a pipe or device cannot be read twice; save its content as a file")
	}
	f, err := OpenText(path, opts.Encoding)
	if err != nil {
		return file, err
	}
	defer f.Close()
	head, err := io.ReadAll(io.LimitReader(f, headSize))
	file.Head = string(head)
	return file, Position{Path: path}.Wrap(err)
}

// IsBinary reports whether the file is not text. A few NUL bytes are tolerated.
func (file Candidate) IsBinary() bool { return strings.Count(file.Head, "\x00") > 4 }

// XML returns the XML document in a file, which is opened by [OpenText].
func XML(path, encoding string) xmltree.Document {
	return xmltree.Document{Path: path, Open: func(path string) (io.ReadCloser, error) { return OpenText(path, encoding) }}
}

// XML returns the file as XML.
func (file Candidate) XML() xmltree.Document { return XML(file.Path, file.Encoding) }

// JSON returns the file as JSON.
func (file Candidate) JSON() jsontree.Document { return jsontree.Document(file.XML()) }

// IsXML reports whether the file starts with markup.
func (file Candidate) IsXML() bool { return strings.HasPrefix(strings.TrimSpace(file.Head), "<") }

var jsonStart = regexp.MustCompile(`^\s*(?:\{\s*["}]|\[\s*[\[{"\]])`)

// IsJSON reports whether the file starts with an object or an array.
func (file Candidate) IsJSON() bool { return jsonStart.MatchString(file.Head) }

// Root returns the local name of the root element, or "" if the file is not XML.
func (file Candidate) Root() string {
	if !file.IsXML() {
		return ""
	}
	return xmltree.RootName(file.Head)
}
