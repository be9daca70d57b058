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

// files lists a file, or a folder with all below it.
type files struct {
	store *store.Store
	fsys  fs.FS
	root  string
	shown string // is put before the names in messages
}

// A filesState says how many files are done, and what they were like.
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
	p.recall(&left)
	skip := 0 // the files that an interrupted harvest has done, if they are still the same
	if err := l.walk(func(f file) bool {
		if all = all.after(f); all == left {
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
		if done = done.after(f); done.Files > skip {
			p.addFile(f, filepath.Join(l.shown, filepath.FromSlash(f.name)), f.name != l.root)
			p.save(done, done.Files, all.Files)
		}
		return ctx.Err() == nil
	}); err != nil {
		return err
	}
	if all.Files == 0 {
		p.log.Warn("there are no files", "place", filepath.Join(l.shown, l.root))
	}
	p.finish(nil, true)
	return nil
}

// metadataNames are the endings of files that are meant to be read, so that it is a fault if one cannot be.
var metadataNames = []string{".xml", ".cmdi", ".json", ".jsonld", ".jsonl", ".rdf", ".nt", ".n3", ".ttl", ".gz", ".zip"}

var savedReply = regexp.MustCompile(`OAI-PMH|static-repository`)

// addFile adds a document, or the records of a saved reply.
func (p *pipeline) addFile(f file, place string, amongOthers bool) {
	it := &item{part: f.name, place: place, alone: !amongOthers}
	it.optional = amongOthers && !slices.Contains(metadataNames, strings.ToLower(path.Ext(f.name)))
	if it.optional && f.size > 1<<20 && !looksLikeText(f.head()) {
		p.add(it) // as an empty document: a recording need not be read to be skipped
		return
	}
	if p.tap != nil && f.size > p.limit && !savedReply.Match(f.head()) {
		it.size = f.size
		p.add(it)
		return
	}
	it.document, it.fault = f.read()
	reply := oai.Parse(it.document, "")
	switch {
	case reply == nil:
		p.add(it)
		return
	case reply.Error != nil && reply.Error.Code != oai.NoRecordsMatch:
		it.fault = reply.Error
	case reply.CutOff:
		it.fault = errors.New("the file is cut off; save it again")
	}
	p.addReply(reply, f.name, place, true)
	if it.document, it.alone = nil, false; it.fault != nil {
		p.add(it)
	} else if reply.Verb == "ListIdentifiers" || len(reply.Records) == 0 {
		it.optional, it.fault = true, fmt.Errorf("%w, but a reply of OAI-PMH without records", format.ErrUnknown)
		p.add(it)
	}
}

// looksLikeText is true of the start of XML, JSON and Turtle, in UTF-8 or UTF-16.
func looksLikeText(head []byte) bool {
	rest := strings.TrimLeft(string(head), "\x00\ufffd\ufeff \t\r\n") // U+FFFD stands for the bytes of UTF-16's mark
	return rest == "" || strings.ContainsAny(rest[:1], "<{[@#")
}
