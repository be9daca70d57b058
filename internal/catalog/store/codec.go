package store

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/zstd"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// A record's content is a sequence of unsigned varints and texts, in the order of [encode]. A text or list
// starts with its length. Each index build reads all records, which JSON would make several times
// slower. To extend the layout, give it the next number and keep reading the old ones.
const layout = 1

var errDamaged = errors.New("its content is damaged, or was written by a newer version of Lexfed")

// Neither can fail with these options.
var (
	compressor = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithZeroFrames(true))
		return e
	})
	decompressor = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil, zstd.WithDecoderMaxMemory(1<<30))
		return d
	})
)

// Packed is a record, without its source and ID, that is ready to be written.
type Packed struct {
	content, original, digest []byte
}

// Pack encodes and compresses a record. It is separate from writing so that it can run in parallel.
func Pack(r *record.Record) *Packed {
	content := encode(r)
	hash := sha256.New()
	hash.Write(content)
	hash.Write(r.Original)
	return &Packed{compressor().EncodeAll(content, nil), compressor().EncodeAll(r.Original, nil), hash.Sum(nil)[:16]}
}

type encoder []byte

func (e *encoder) number(n uint64) { *e = binary.AppendUvarint(*e, n) }
func (e *encoder) length(n int)    { e.number(uint64(n)) }

func (e *encoder) texts(texts ...string) {
	for _, text := range texts {
		e.length(len(text))
		*e = append(*e, text...)
	}
}

func (e *encoder) nodes(nodes []record.Node) {
	e.length(len(nodes))
	for _, n := range nodes {
		e.texts(n.Label, n.Text, n.Lang)
		e.nodes(n.Children)
	}
}

func encode(r *record.Record) []byte {
	e := make(encoder, 0, 4096)
	e.number(layout)
	e.texts(r.Format, r.ProfileID)
	e.number(uint64(r.Changed.Unix()))
	e.length(len(r.Fields))
	for _, f := range slices.Sorted(maps.Keys(r.Fields)) {
		e.texts(string(f))
		e.length(len(r.Fields[f]))
		for _, v := range r.Fields[f] {
			e.texts(v.Original, v.Value, v.Lang)
		}
	}
	e.length(len(r.Links))
	for _, l := range r.Links {
		e.texts(l.URL, string(l.Role), l.MediaType)
	}
	e.length(len(r.Places))
	for _, p := range r.Places {
		e.texts(p.Name)
		e.number(math.Float64bits(p.Latitude))
		e.number(math.Float64bits(p.Longitude))
	}
	e.nodes(r.Outline)
	return e
}

// A decoder reads zeros once it has failed.
type decoder struct {
	rest   string
	failed bool
}

func (d *decoder) number() uint64 {
	var n uint64
	for i := range min(len(d.rest), binary.MaxVarintLen64) {
		n |= uint64(d.rest[i]&0x7f) << (7 * i)
		if d.rest[i] < 0x80 {
			d.rest = d.rest[i+1:]
			return n
		}
	}
	*d = decoder{failed: true}
	return 0
}

func (d *decoder) length() int {
	if n := d.number(); n <= uint64(len(d.rest)) {
		return int(n)
	}
	*d = decoder{failed: true}
	return 0
}

// shared returns a substring of the content without copying it, which keeps the whole content in memory.
func (d *decoder) shared() (text string) {
	n := d.length()
	text, d.rest = d.rest[:n], d.rest[n:]
	return text
}

func (d *decoder) text() string   { return strings.Clone(d.shared()) }
func (d *decoder) float() float64 { return math.Float64frombits(d.number()) }

func list[T any](d *decoder, item func(*decoder) T) []T {
	n := d.length()
	if n == 0 {
		return nil
	}
	items := make([]T, n)
	for i := range items {
		items[i] = item(d)
	}
	return items
}

func decodeNode(d *decoder) record.Node {
	return record.Node{Label: d.shared(), Text: d.shared(), Lang: d.shared(), Children: list(d, decodeNode)}
}

func decode(content []byte, r *record.Record) error {
	d := &decoder{rest: string(content)}
	if d.number() != layout {
		return errDamaged
	}
	r.Format = d.text()
	r.ProfileID = d.text()
	r.Changed = time.Unix(int64(d.number()), 0).UTC()
	if n := d.length(); n > 0 {
		r.Fields = make(map[record.Field][]record.Value, n)
		for range n {
			field := record.Field(d.text())
			r.Fields[field] = list(d, func(d *decoder) record.Value {
				return record.Value{Original: d.text(), Value: d.text(), Lang: d.text()}
			})
		}
	}
	r.Links = list(d, func(d *decoder) record.Link {
		return record.Link{URL: d.text(), Role: record.Role(d.text()), MediaType: d.text()}
	})
	r.Places = list(d, func(d *decoder) record.Place {
		return record.Place{Name: d.text(), Latitude: d.float(), Longitude: d.float()}
	})
	r.Outline = list(d, decodeNode)
	if d.failed || d.rest != "" {
		return errDamaged
	}
	return nil
}
