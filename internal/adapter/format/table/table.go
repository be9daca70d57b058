// Package table reads dictionaries in which a header names the columns and each row is an entry.
package table

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/mapping"
	"github.com/lexfed/lexfed/internal/encoding/table"
)

func isFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

// A layout says where a table's entries start, and holds the operator's mapping of its columns.
type layout struct {
	path      string
	firstLine int // that of the header, if there is one
	mapped    mapping.Columns
	ragged    bool // whether a row may be wider than the header; otherwise that indicates a quoting error
}

// read emits the rows of a file or sheet. Messages refer to it as source.
func (l layout) read(source string, rows iter.Seq2[table.Row, error], out *input.Sink) error {
	var h header
	title := ""
	for row, err := range rows {
		at := input.Position{Path: source, Line: row.Line}
		switch {
		case err != nil:
			return at.Wrap(err)
		case table.IsBlank(row.Cells):
		case at.Line < l.firstLine:
			text := strings.Trim(strings.Join(row.Cells, " "), "# ")
			if title != "" || l.mapped.Headerless {
				out.Warnf(at, "the row is above the table and is skipped")
			} else if !strings.HasPrefix(text, "sep=") {
				title = text
			}
		case at.Line == l.firstLine && !l.mapped.Headerless:
			var target string
			out.Info.Title = cmp.Or(out.Info.Title, title)
			out.Lang, target = input.LanguagePair(title, l.path)
			h = parseHeader(row.Cells, l.mapped)
			h.setTargetLang(target)
		case h.repeatedBy(row.Cells):
			out.Warnf(at, "the row repeats the header and is skipped")
		case len(row.Cells) > len(h) && !l.ragged && !table.IsBlank(row.Cells[len(h):]):
			return at.Errorf("the row has %d cells, but the header has %d; "+
				"put quotes around a cell that contains the separator, or name the column", len(row.Cells), len(h))
		default:
			for len(h) < len(row.Cells) && l.ragged {
				h = append(h, unnamedColumn(len(h), l.mapped))
			}
			if err := h.emit(row, at, out); err != nil {
				return err
			}
		}
	}
	return nil
}

func (h header) emit(row table.Row, at input.Position, out *input.Sink) error {
	var e entry
	for i, cell := range row.Cells {
		switch {
		case !isFilled(cell), h[i].field == mapped:
		case h[i].field == "":
			out.Skip(cmp.Or(h[i].name, fmt.Sprintf("column %d", i+1)))
		default:
			e.add(h[i], strings.TrimSpace(cell))
		}
	}
	if out.Override != nil {
		e.Record = mapping.Row(h.names(), row.Cells)
	}
	e.finish()
	item := input.Item{Entry: dataview.Entry{Lang: cmp.Or(e.lang, e.headwordLang)}, Ref: e.page}
	return out.EmitDraft(&e.Draft, item, at)
}

type entry struct {
	input.Draft
	lang, headwordLang, page string
	definitions              []dataview.Value
	examples, translations   []dataview.Value
}

func (e *entry) add(c column, cell string) {
	v := dataview.Value{Text: cell, Lang: c.lang, Type: c.kind}
	switch c.field {
	case dataview.Lang:
		e.lang = cell
	case page:
		e.page = cell
	case dataview.Definition:
		e.definitions = append(e.definitions, v)
	case dataview.Citation:
		e.examples = append(e.examples, v)
	case exampleTranslation:
		e.translations = append(e.translations, v)
	case dataview.SenseRef:
		e.Add(c.field, input.SenseRef(cell))
	default:
		if c.isHeadword() {
			e.headwordLang = cmp.Or(e.headwordLang, c.lang)
		}
		if !IsList(c.field, c.kind) {
			e.Add(c.field, v)
			return
		}
		for _, v.Text = range input.Equivalents(cell) {
			e.Add(c.field, v)
		}
	}
}

func (e *entry) finish() {
	// Definitions in one language are several senses; in different languages they are one.
	several := len(e.definitions) > 1 && e.definitions[0].Lang == e.definitions[1].Lang
	for _, v := range e.definitions {
		if several {
			e.Sense().Add(dataview.Definition, v)
		} else {
			e.Add(dataview.Definition, v)
		}
	}
	switch len(e.examples) {
	case 1:
		e.AddExample(e.examples[0], e.translations...)
	case len(e.translations):
		for i, v := range e.examples {
			e.AddExample(v, e.translations[i])
		}
	default:
		for _, v := range e.examples {
			e.AddExample(v)
		}
		for _, v := range e.translations {
			v.Type = "translation"
			e.Add(dataview.Citation, v)
		}
	}
}
