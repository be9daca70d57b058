package file

import (
	"encoding/binary"
	"math/bits"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/lexcql"
)

// attributes returns the string fields of a value. An encoded value starts with a bit mask of
// those that are not empty, with one more bit for Preferred.
func attributes(v *dataview.Value, idRefs *string) [12]*string {
	return [...]*string{&v.Text, &v.ID, idRefs, &v.Lang, &v.Type, &v.VocabRef, &v.VocabValueRef, &v.Ref, &v.Source, &v.SourceRef, &v.Date, &v.LangURI}
}

const preferredBit = 1 << 12

func appendItem(b []byte, item *format.Item) []byte {
	b = index.AppendText(b, item.Ref, item.Native, item.Entry.Lang, item.Entry.LangURI)
	for f, values := range item.Entry.All() {
		b = binary.AppendUvarint(index.AppendText(b, string(f)), uint64(len(values)))
		for i := range values {
			b = appendValue(b, &values[i])
		}
	}
	return b
}

func appendValue(b []byte, v *dataview.Value) []byte {
	idRefs := strings.Join(v.IDRefs, "\x00")
	texts := attributes(v, &idRefs)
	present := uint64(0)
	for i, text := range texts {
		if *text != "" {
			present |= 1 << i
		}
	}
	if v.Preferred {
		present |= preferredBit
	}
	b = binary.AppendUvarint(b, present)
	for _, text := range texts {
		if *text != "" {
			b = index.AppendText(b, *text)
		}
	}
	return b
}

func readItem(r index.Reader) format.Item {
	item := format.Item{Ref: r.Text(), Native: r.Text()}
	item.Entry = dataview.Entry{Lang: r.Text(), LangURI: r.Text(), Fields: map[dataview.Field][]dataview.Value{}}
	for r != "" {
		f := dataview.Field(r.Text())
		values := make([]dataview.Value, r.Number())
		for i := range values {
			readValue(&r, &values[i])
		}
		item.Entry.Fields[f] = values
	}
	return item
}

func readValue(r *index.Reader, v *dataview.Value) {
	var idRefs string
	texts := attributes(v, &idRefs)
	present := uint(r.Number())
	v.Preferred = present&preferredBit != 0
	for present &^= preferredBit; present != 0; present &= present - 1 {
		*texts[bits.TrailingZeros(present)] = r.Text()
	}
	if idRefs != "" {
		v.IDRefs = strings.Split(idRefs, "\x00")
	}
}

// appendTerm omits a text that equals its key, as most do, unless the index truncates that key.
func appendTerm(b []byte, t lexcql.Term) []byte {
	if t.Text == t.Key && len(t.Key) <= index.MaxKey {
		t.Text = ""
	}
	return index.AppendText(b, t.Text, t.Lang, t.Type, t.VocabRef, t.VocabValueRef)
}

func readTerm(stored index.Term) lexcql.Term {
	r := index.Reader(stored.Detail)
	t := lexcql.Term{Text: r.Text(), Lang: r.Text(), Type: r.Text(), VocabRef: r.Text(), VocabValueRef: r.Text()}
	if t.Text == "" {
		t.Text = stored.Key
	}
	return t
}
