package tei

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// Lex-0 cannot express many of a LexFCS value's attributes, and reading TEI involves guesses. So
// [WriteEntry] records each value's field and attributes in the ana attribute of its element, as in
// ana="lexfcs:definition?id=s1&n=1", and such an entry is read from those attributes alone.
const (
	scheme     = "lexfcs:"
	wholeEntry = "entry"
	noLanguage = "noLang" // the type of an entry that is marked as undetermined only because Lex-0 requires a language
)

func attributes(v *dataview.Value) map[string]*string {
	return map[string]*string{"id": &v.ID, "langUri": &v.LangURI, "type": &v.Type, "ref": &v.Ref, "vocabRef": &v.VocabRef,
		"vocabValueRef": &v.VocabValueRef, "source": &v.Source, "sourceRef": &v.SourceRef, "date": &v.Date}
}

// encodeAna describes the nth value of a field, counting from 1.
func encodeAna(field string, n int, v dataview.Value) string {
	params := url.Values{"idRefs": v.IDRefs}
	for name, value := range attributes(&v) {
		if *value != "" {
			params.Set(name, *value)
		}
	}
	if n > 1 {
		params.Set("n", strconv.Itoa(n))
	}
	if v.Preferred {
		params.Set("preferred", "true")
	}
	return strings.TrimSuffix(scheme+field+"?"+params.Encode(), "?")
}

// decodeAna returns an empty field if the element has no attribute from [encodeAna].
func decodeAna(element *xmltree.Node) (field string, n int, v dataview.Value) {
	rest, ok := strings.CutPrefix(element.Attr("ana"), scheme)
	if !ok {
		return "", 0, v
	}
	field, query, _ := strings.Cut(rest, "?")
	params, _ := url.ParseQuery(query) // it returns the valid parameters even on error
	for name, value := range attributes(&v) {
		*value = params.Get(name)
	}
	v.IDRefs = params["idRefs"]
	v.Preferred = params.Has("preferred")
	n, _ = strconv.Atoi(params.Get("n"))
	return field, n, v
}

func hasLexFCSAna(entry *xmltree.Node) bool {
	field, _, _ := decodeAna(entry)
	return field == wholeEntry
}

func (r *reader) emitFromAna(entry *xmltree.Node) error {
	_, _, whole := decodeAna(entry)
	item := input.Item{Entry: dataview.Entry{LangURI: whole.LangURI}, Ref: whole.Ref, Native: entry.XML()}
	r.out.Lang = ""
	if whole.Type != noLanguage || entry.Attr("lang") != langcode.Undetermined {
		item.Entry.Lang = entry.Attr("lang")
	}
	numbered := map[int][]*xmltree.Node{}
	for element := range entry.Descendants("") {
		if field, n, _ := decodeAna(element); field != "" {
			numbered[n] = append(numbered[n], element)
		} else if element.Child("") == nil && element.Attr("ana") != repeated && element.Name != "bibl" && element.Text() != "" {
			r.out.Skip(element.Name + " without a lexfcs analysis")
		}
	}
	for _, n := range slices.Sorted(maps.Keys(numbered)) {
		for _, element := range numbered[n] {
			name, _, v := decodeAna(element)
			v.Text = element.Text()
			v.Lang = cmp.Or(element.Attr("lang"), item.Entry.Lang)
			if field, ok := dataview.ParseField(name); ok && field != dataview.Lang {
				item.Entry.Add(field, v)
			} else {
				r.out.Skip(scheme + name)
			}
		}
	}
	return r.out.Emit(item, entry.Position())
}
