package index

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	// termBudget is the memory that a [Builder] uses for terms before it spills them to disk.
	termBudget = 96 << 20
	termCost   = 128 // bytes of overhead per term
)

type pendingTerm struct {
	key, detail string
	postings    postingList
}

func compareTerms(a, b *pendingTerm) int {
	return cmp.Or(strings.Compare(a.key, b.key), strings.Compare(a.detail, b.detail))
}

// A spill is a temporary file with sorted runs of terms, which are merged on commit.
type spill struct {
	file *os.File
	size int
	runs map[string][]section // by field, oldest first
	err  error                // the first
}

func (b *Builder) takeSorted(field string) []*pendingTerm {
	terms := slices.SortedFunc(maps.Values(b.fields[field]), compareTerms)
	b.fields[field] = nil
	return terms
}

// spillTerms moves all terms to disk. An error is stored, and makes Commit fail.
func (b *Builder) spillTerms() {
	s := &b.spill
	if s.runs == nil {
		s.runs = map[string][]section{}
		s.file, s.err = os.CreateTemp(filepath.Dir(b.path), filepath.Base(b.path)+".*.tmp")
	}
	out := bufio.NewWriterSize(s.file, 1<<18)
	var term, sized []byte
	for field := range b.fields {
		from := s.size
		for _, t := range b.takeSorted(field) {
			term = append(binary.AppendUvarint(AppendText(term[:0], t.key, t.detail), uint64(t.postings.last)), t.postings.deltas...)
			sized = AppendText(sized[:0], unsafeString(term))
			_, _ = out.Write(sized) // Flush reports errors
			s.size += len(sized)
		}
		s.runs[field] = append(s.runs[field], section{from, s.size})
	}
	s.err = cmp.Or(s.err, out.Flush())
	b.pending = 0
}

// sortedTerms yields the terms of a field once, from memory or else from all its runs.
func (b *Builder) sortedTerms(field string) iter.Seq[*pendingTerm] {
	if b.spill.runs == nil {
		return slices.Values(b.takeSorted(field))
	}
	return func(yield func(*pendingTerm) bool) {
		var runs []*run
		for _, at := range b.spill.runs[field] {
			r := &run{Reader: bufio.NewReaderSize(io.NewSectionReader(b.spill.file, int64(at.From), int64(at.To-at.From)), 1<<16)}
			runs = append(runs, r)
			b.spill.advance(r)
		}
		for {
			runs = slices.DeleteFunc(runs, func(r *run) bool { return r.head == nil })
			if len(runs) == 0 {
				return
			}
			smallest := slices.MinFunc(runs, func(a, b *run) int { return compareTerms(a.head, b.head) }).head
			merged := &pendingTerm{key: strings.Clone(smallest.key), detail: smallest.detail}
			for _, r := range runs {
				if compareTerms(r.head, merged) == 0 {
					merged.postings.extend(r.head.postings)
					b.spill.advance(r)
				}
			}
			if !yield(merged) {
				return
			}
		}
	}
}

type run struct {
	*bufio.Reader
	head *pendingTerm // nil at the end
}

func (s *spill) advance(r *run) {
	r.head = nil
	size, err := binary.ReadUvarint(r)
	if errors.Is(err, io.EOF) {
		return
	}
	data := make([]byte, size)
	if err == nil {
		_, err = io.ReadFull(r, data)
	}
	s.err = cmp.Or(s.err, err)
	if s.err == nil {
		rest := Reader(unsafeString(data))
		r.head = &pendingTerm{key: rest.Text(), detail: rest.Text(), postings: postingList{last: uint32(rest.Number())}}
		r.head.postings.deltas = data[len(data)-len(rest):]
	}
}

func (s *spill) remove() {
	if s.file != nil {
		s.file.Close()
		os.Remove(s.file.Name())
	}
}
