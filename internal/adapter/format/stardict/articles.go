package stardict

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/charset"
	"github.com/lexfed/lexfed/internal/encoding/source"
)

// maxSharing is how many headwords may share an article on average. Each gets a copy of it.
const maxSharing = 100

type articleReader struct {
	out      *input.Sink
	types    string // the sametypesequence
	lang     string // of the articles
	encoding string
}

// read reads the articles in file order, so that the file can be decompressed as a stream.
func (r *articleReader) read(path string, words []word) error {
	at := input.Position{Path: path}
	slices.SortStableFunc(words, func(a, b word) int { return cmp.Compare(a.offset, b.offset) })
	if exceedsSharing(words) {
		return at.Errorf("on average, more than the limit of %d headwords share each article; move them to a .syn file", maxSharing)
	}
	f, err := input.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	window := input.Window{Reader: f}
	for _, w := range words {
		data, err := window.At(w.offset, w.size)
		if err != nil {
			return at.Errorf("the article of %q cannot be read (%w); the file is truncated or belongs to another index, so copy both files again", w.text, err)
		}
		a := newArticle(w.text, r.lang)
		for _, text := range w.synonyms {
			a.Add(dataview.Lemma, dataview.Value{Text: text, Type: dataview.Variant})
		}
		if err := r.addParts(a, data); err != nil {
			return at.Errorf("the article of %q: %w", w.text, err)
		}
		if err := r.out.Emit(input.Item{Entry: a.finish()}, at); err != nil {
			return err
		}
	}
	// The checksum of a compressed file is verified only at its end.
	_, err = io.Copy(io.Discard, f)
	return at.Wrap(err)
}

// exceedsSharing requires the words to be sorted by offset.
func exceedsSharing(words []word) bool {
	var copied, stored, end int64
	for _, w := range words {
		copied += w.size
		stored += max(w.offset+w.size-max(end, w.offset), 0)
		end = max(end, w.offset+w.size)
	}
	return copied > source.MaxExpansion+maxSharing*stored
}

var errPartTypes = errors.New("its parts do not have the declared types; check sametypesequence in the .ifo file")

// addParts splits an article into its typed parts. With a sametypesequence, the parts have no type
// byte, and the last one has no length.
func (r *articleReader) addParts(a *article, data []byte) error {
	for i := 0; len(data) > 0; i++ {
		var kind byte
		if r.types == "" {
			kind, data = data[0], data[1:]
		} else {
			kind = r.types[i]
		}
		isText := 'a' <= kind && kind <= 'z'
		var part []byte
		switch {
		case !isText && (kind < 'A' || kind > 'Z'):
			return errPartTypes
		case i == len(r.types)-1:
			part, data = data, nil
		case isText:
			part, data, _ = bytes.Cut(data, []byte{0})
		case len(data) < 4 || int64(binary.BigEndian.Uint32(data)) > int64(len(data)-4):
			return errPartTypes
		default:
			data = data[4+binary.BigEndian.Uint32(data):]
		}
		if !isText || kind == 'r' {
			r.out.Skip(fmt.Sprintf("pictures, sounds and files (type %c)", kind))
			continue
		}
		text, err := r.decode(bytes.TrimRight(part, "\x00"))
		if err != nil {
			return err
		}
		if err := a.addPart(kind, text); err != nil {
			return err
		}
	}
	return nil
}

// decode handles old dictionaries, whose parts of type l are in the author's code page.
func (r *articleReader) decode(part []byte) (string, error) {
	if utf8.Valid(part) {
		return string(part), nil
	}
	if r.encoding == "" {
		return "", input.ErrNotUTF8
	}
	enc, err := charset.Lookup(r.encoding)
	if err != nil {
		return "", err
	}
	return enc.NewDecoder().String(string(part))
}
