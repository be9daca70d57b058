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

// formats are tried in order, so those that could match other formats' files come last.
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

// filesOnly stops a format from matching a directory, which may contain other dictionaries too.
func filesOnly(open input.Opener) input.Opener {
	return func(file input.Candidate) (input.Reader, error) {
		if file.IsDir {
			return nil, nil
		}
		return open(file)
	}
}

func recognise(path string, opts Options) (string, input.Reader, error) {
	file, err := input.NewCandidate(path, opts)
	if err != nil {
		return "", nil, err
	}
	name, reader, err := matchFormat(file)
	switch {
	case reader != nil, err != nil:
		return name, reader, err
	case file.IsDir:
		return openDirectory(path, opts)
	}
	return "", nil, unknownFormatError(file)
}

// matchFormat returns no reader for a directory that is not a dictionary format itself.
func matchFormat(file input.Candidate) (string, input.Reader, error) {
	at := input.Position{Path: file.Path}
	if mapping.IsComplete(file) {
		reader, err := mapping.Open(file)
		return "mapping", reader, at.Wrap(err)
	}
	// If a format matches but accepts no mapping, the file may still be a table that the mapping fits.
	var rejection error
	for _, f := range formats {
		reader, err := f.open(file)
		switch {
		case err != nil && rejection != nil:
			return "", nil, rejection
		case err != nil:
			return "", nil, at.Wrap(err)
		case reader == nil:
			continue
		case file.Mapping != nil && !f.overridable:
			rejection = at.Errorf("mapping: the fields of the format %s cannot be overridden; remove the mapping", f.name)
			continue
		case file.Mapping != nil:
			reader, err = mapping.Override(reader, file)
		}
		return f.name, reader, at.Wrap(err)
	}
	return "", nil, rejection
}

var jsonLike = regexp.MustCompile(`(?m)^\s*\[?\s*\{\s*"[^"\n]*"\s*:`)

func unknownFormatError(file input.Candidate) error {
	var reason string
	switch {
	case strings.TrimSpace(file.Head) == "":
		reason = "the file is empty"
	case file.IsXML():
		reason = fmt.Sprintf("the file is XML with the root element <%s>; add a mapping that has the keys entries and fields", file.Root())
	case file.IsJSON():
		reason = "the file is JSON with an unknown structure; add a mapping that has the key fields.lemma"
	case strings.HasPrefix(file.Head, "PK\x03\x04"):
		reason = "the file is a ZIP archive or an office document; extract it, or save it as XLSX or CSV"
	case file.IsBinary():
		reason = "the file is not text; decompress it, or export it as XLSX, CSV, XML or JSON"
	case jsonLike.MatchString(file.Head):
		reason = "the file looks like JSON with other text before it; remove that text"
	default:
		names := make([]string, len(formats))
		for i, f := range formats {
			names[i] = f.name
		}
		reason = "the supported formats are " + strings.Join(names, ", ") +
			"; a table needs a header row with a column named lemma, word or headword, or else a mapping"
	}
	return input.Position{Path: file.Path}.Errorf("%w: %s", ErrUnknown, reason)
}
