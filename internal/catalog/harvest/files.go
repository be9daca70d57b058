package harvest

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format"
	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

type files struct {
	store      *store.Store
	fsys       fs.FS
	root       string
	displayDir string // the prefix of file names in messages
}

// A filesState is the checkpoint: the number of finished files, and a hash of their names, sizes and versions.
type filesState struct {
	Files int    `json:"files"`
	Hash  uint64 `json:"hash"`
}

func (s filesState) after(f file) filesState {
	hash := fnv.New64a()
	fmt.Fprintln(hash, s.Hash, f.name, f.size, f.version)
	return filesState{s.Files + 1, hash.Sum64()}
}

func (l files) list(ctx context.Context, p *pipeline) error {
	var left, all, done filesState
	p.loadCheckpoint(&left)
	skip := 0 // the files that an interrupted harvest has finished, if they are unchanged
	if err := l.walk(func(f file) bool {
		all = all.after(f)
		if all == left {
			skip = left.Files
		}
		return ctx.Err() == nil
	}); err != nil {
		return err
	}
	if skip == 0 {
		p.restart()
	} else {
		p.log.Info("resuming", "after", skip, "files", all.Files)
		p.resume()
	}
	if err := l.walk(func(f file) bool {
		done = done.after(f)
		if done.Files > skip {
			p.addFile(f, filepath.Join(l.displayDir, filepath.FromSlash(f.name)), f.name != l.root)
			p.saveCheckpoint(done, done.Files, all.Files)
		}
		return ctx.Err() == nil
	}); err != nil {
		return err
	}
	if all.Files == 0 {
		p.log.Warn("found no files", "place", filepath.Join(l.displayDir, l.root))
	}
	p.finish(nil, true)
	return nil
}

// metadataExtensions mark files that must contain metadata: it is an error if one cannot be read.
var metadataExtensions = []string{".xml", ".cmdi", ".json", ".jsonld", ".jsonl", ".rdf", ".nt", ".n3", ".ttl", ".gz", ".zip"}

var savedResponse = regexp.MustCompile(`OAI-PMH|static-repository`)

// addFile adds a document, or the records of a saved OAI-PMH response.
func (p *pipeline) addFile(f file, place string, amongOthers bool) {
	it := &item{part: f.name, place: place, alone: !amongOthers}
	it.optional = amongOthers && !slices.Contains(metadataExtensions, strings.ToLower(path.Ext(f.name)))
	if it.optional && f.size > 1<<20 && !looksLikeText(f.head()) {
		p.add(it) // as an empty document: a recording need not be read to be skipped
		return
	}
	if p.intercept != nil && f.size > p.limit && !savedResponse.Match(f.head()) {
		it.size = f.size
		p.add(it)
		return
	}
	it.document, it.err = f.read()
	parsed := oai.Parse(it.document, "")
	switch {
	case parsed == nil:
		p.add(it)
		return
	case parsed.Error != nil && parsed.Error.Code != oai.NoRecordsMatch:
		it.err = parsed.Error
	case parsed.Truncated:
		it.err = errors.New("the file is truncated; save it again")
	}
	p.addResponse(parsed, f.name, place, true)
	it.document, it.alone = nil, false
	if it.err != nil {
		p.add(it)
	} else if parsed.Verb == "ListIdentifiers" || len(parsed.Records) == 0 {
		it.optional = true
		it.err = fmt.Errorf("%w, but an OAI-PMH response without records", format.ErrUnknown)
		p.add(it)
	}
}

// looksLikeText is true of the start of XML, JSON and Turtle, in UTF-8 or UTF-16.
func looksLikeText(head []byte) bool {
	rest := strings.TrimLeft(string(head), "\x00\ufffd\ufeff \t\r\n") // U+FFFD matches the bytes of a UTF-16 byte order mark
	return rest == "" || strings.ContainsAny(rest[:1], "<{[@#")
}
