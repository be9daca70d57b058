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

// An articleReader makes an entry of each word of the index.
type articleReader struct {
	out      *input.Sink
	types    string // the sametypesequence
	lang     string // of the articles
	encoding string
}

// read goes through the articles in the order of the file, which so need not be unpacked as a whole.
func (r *articleReader) read(path string, words []word) error {
	at := input.Position{Path: path}
	slices.SortStableFunc(words, func(a, b word) int { return cmp.Compare(a.offset, b.offset) })
	if overshared(words) {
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
			return at.Errorf("the article of %q cannot be read (%w); the file is cut off or belongs to another index, so copy both again", w.text, err)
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
	// Only the end of a packed file shows whether it was damaged.
	_, err = io.Copy(io.Discard, f)
	return at.Wrap(err)
}

// overshared takes words in the order of their offsets.
func overshared(words []word) bool {
	var copied, stored, end int64
	for _, w := range words {
		copied += w.size
		stored += max(w.end()-max(end, w.offset), 0)
		end = max(end, w.end())
	}
	return copied > source.MaxExpansion+maxSharing*stored
}

var errParts = errors.New("its parts do not have the types that are stated; check sametypesequence in the .ifo file")

// addParts cuts an article into its typed parts. A sametypesequence spares each part its type,
// and the last one its length.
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
			return errParts
		case i == len(r.types)-1:
			part, data = data, nil
		case isText:
			part, data, _ = bytes.Cut(data, []byte{0})
		case len(data) < 4 || int64(binary.BigEndian.Uint32(data)) > int64(len(data)-4):
			return errParts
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

// decode allows for old dictionaries, whose parts of type l are in the maker's code page.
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
