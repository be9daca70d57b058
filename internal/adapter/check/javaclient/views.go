package javaclient

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const hitsNamespace = "http://clarin.eu/fcs/dataview/hits"

func readHits(result element) {
	if xmltree.IsBlank(result.noMarkup().node.Text()) {
		result.problem("has no text")
	}
	for n := range result.node.Children("") {
		hit := element{n, result.doc}
		if n.Name != "Hit" || n.Space() != hitsNamespace {
			result.problem("contains <%.40s> in the namespace %.80q, but may contain only text and <Hit>", n.Name, n.Space())
		} else if hit.text() == "" && n.Text() == "" {
			hit.problem("is empty; mark the words that were found")
		}
	}
}

func readLex(entry element) {
	ids := map[string]bool{}
	var values []element
	fields := entry.content()
	for field := range fields.oneOrMore("Field") {
		if name := field.requiredAttr("type"); name != "" && !slices.Contains(dataview.Fields(), dataview.Field(name)) {
			field.problem("has the type %.40q; use a LexFCS field type, spelled as in the specification", name)
		}
		items := field.content()
		for value := range items.oneOrMore("Value") {
			readValue(value)
			ids[value.attrIn(xmltree.Namespace, "id")] = true
			values = append(values, value)
		}
		items.end()
	}
	fields.end()
	for _, value := range values {
		for id := range strings.FieldsSeq(value.attr("idRefs")) {
			if !ids[id] {
				value.problem("refers to %.40q, which is not the xml:id of any value in its entry", id)
			}
		}
	}
}

func readValue(value element) {
	if value.attr("langUri") != "" && value.attrIn(xmltree.Namespace, "lang") == "" {
		value.problem("has langUri, and so needs xml:lang")
	}
	// The client skips such a value, and fails if that was the first of its field.
	if value.text() == "" && value.node.Text() == "" && len(value.node.Attrs) == 0 {
		value.problem("has neither text nor attributes; omit it")
	}
}

func readAdvanced(advanced element) {
	switch unit := advanced.attr("unit"); unit {
	case "item":
	case "":
		advanced.problem(`needs the attribute unit="item", even though the schema has it on <Segments>`)
	default:
		advanced.problem(`has unit=%.40q; the client supports only "item"`, unit)
	}
	parts := advanced.noTrailingMarkup().content()
	segments := readSegments(parts.required("Segments"))
	layers := parts.required("Layers").content()
	for layer := range layers.oneOrMore("Layer") {
		layer.requiredAttr("id")
		spans := layer.content()
		for span := range spans.oneOrMore("Span") {
			if ref := span.requiredAttr("ref"); ref != "" && !segments[ref] {
				span.problem("refers to %.40q, which is not the ID of any segment", ref)
			}
			span.text()
		}
		spans.end()
	}
	layers.end()
	parts.end()
}

func readSegments(list element) (ids map[string]bool) {
	ids = map[string]bool{}
	items := list.content()
	for segment := range items.oneOrMore("Segment") {
		segment.requiredAttr("id")
		ids[segment.node.Attr("id")] = true // an xml:id that comes first is used instead
		start, startErr := strconv.ParseUint(segment.attr("start"), 10, 63)
		end, endErr := strconv.ParseUint(segment.attr("end"), 10, 63)
		if startErr != nil || endErr != nil || start > end {
			segment.problem("needs integers as start and end, with 0 <= start <= end")
		}
		segment.uriAttr("ref")
		segment.noMarkup().content().end()
	}
	items.end()
	return ids
}
