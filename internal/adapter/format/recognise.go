package format

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/cldf"
	"github.com/lexfed/lexfed/internal/adapter/format/dictd"
	"github.com/lexfed/lexfed/internal/adapter/format/dmlex"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/lift"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/adapter/format/omw"
	"github.com/lexfed/lexfed/internal/adapter/format/ontolex"
	"github.com/lexfed/lexfed/internal/adapter/format/stardict"
	"github.com/lexfed/lexfed/internal/adapter/format/table"
	"github.com/lexfed/lexfed/internal/adapter/format/tbx"
	"github.com/lexfed/lexfed/internal/adapter/format/tei"
	"github.com/lexfed/lexfed/internal/adapter/format/toolbox"
	"github.com/lexfed/lexfed/internal/adapter/format/wiktextract"
	"github.com/lexfed/lexfed/internal/adapter/format/wnlmf"
	"github.com/lexfed/lexfed/internal/adapter/format/wordnet"
)

// formats are tried in order, so those that are easily mistaken come last.
var formats = []struct {
	name        string
	open        input.Opener
	overridable bool // whether it emits with [input.Sink.EmitDraft]
}{
	{"wordnet", wordnet.Open, false},
	{"dictd", dictd.Open, false},
	{"stardict", filesOnly(stardict.Open), false},
	{"tei", tei.Open, true},
	{"wn-lmf", wnlmf.Open, true},
	{"lift", lift.Open, true},
	{"tbx", tbx.Open, true},
	{"dmlex", dmlex.Open, true},
	{"xlsx", table.OpenWorkbook, true},
	{"ontolex", ontolex.Open, false},
	{"cldf", cldf.Open, false},
	{"wiktextract", wiktextract.Open, false},
	{"omw", omw.Open, false},
	{"toolbox", toolbox.Open, false},
	{"table", table.Open, true},
}

// filesOnly keeps a format from claiming a folder, which may hold other dictionaries too.
func filesOnly(open input.Opener) input.Opener {
	return func(p input.Candidate) (input.Reader, error) {
		if p.IsDir {
			return nil, nil
		}
		return open(p)
	}
}

// recognise returns the name of the format of a file or folder, and its reader.
func recognise(path string, opts Options) (string, input.Reader, error) {
	p, err := input.NewCandidate(path, opts)
	if err != nil {
		return "", nil, err
	}
	name, reader, err := recogniseWhole(p)
	switch {
	case reader != nil, err != nil:
		return name, reader, err
	case p.IsDir:
		return openFolder(path, opts)
	}
	return "", nil, unknown(p)
}

// recogniseWhole returns no reader for a folder that is not itself in a format.
func recogniseWhole(p input.Candidate) (string, input.Reader, error) {
	at := input.Position{Path: p.Path}
	if mapping.IsComplete(p) {
		reader, err := mapping.Open(p)
		return "mapping", reader, at.Wrap(err)
	}
	// A file in a format that takes no mapping may still be a table that the mapping fits.
	var refusal error
	for _, f := range formats {
		reader, err := f.open(p)
		switch {
		case err != nil && refusal != nil:
			return "", nil, refusal
		case err != nil:
			return "", nil, at.Wrap(err)
		case reader == nil:
			continue
		case p.Mapping != nil && !f.overridable:
			refusal = at.Errorf("mapping: the fields of the format %s cannot be overridden; remove the mapping", f.name)
			continue
		case p.Mapping != nil:
			reader, err = mapping.Override(reader, p)
		}
		return f.name, reader, at.Wrap(err)
	}
	return "", nil, refusal
}

var jsonLike = regexp.MustCompile(`(?m)^\s*\[?\s*\{\s*"[^"\n]*"\s*:`)

func unknown(p input.Candidate) error {
	var why string
	switch {
	case strings.TrimSpace(p.Head) == "":
		why = "the file is empty"
	case p.IsXML():
		why = fmt.Sprintf("it is XML with the root element <%s>; describe it by a mapping with the keys entries and fields", p.Root())
	case p.IsJSON():
		why = "it is JSON of an unknown shape; describe it by a mapping with the key fields.lemma"
	case strings.HasPrefix(p.Head, "PK\x03\x04"):
		why = "it is a ZIP archive or an office document; unpack it, or save it as XLSX or CSV"
	case p.IsBinary():
		why = "it is not text; unpack it, or export it as XLSX, CSV, XML or JSON"
	case jsonLike.MatchString(p.Head):
		why = "it looks like JSON with other text before it; remove that text"
	default:
		names := make([]string, len(formats))
		for i, f := range formats {
			names[i] = f.name
		}
		why = "known are " + strings.Join(names, ", ") +
			"; a table needs a header row with a column lemma, word or headword, or else a mapping"
	}
	return input.Position{Path: p.Path}.Errorf("%w: %s", ErrUnknown, why)
}
