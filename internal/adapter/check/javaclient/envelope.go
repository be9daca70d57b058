package javaclient

import (
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/sru"
)

// A dialect is what differs between SRU 1 and 2. Package sru has the same constants, but a model that
// shared them could not detect a mistake in them.
type dialect struct {
	response, diagnostic string // namespaces
	versions             []string
	escaping             string // the element that says whether a record is escaped
}

var (
	sru1 = dialect{"http://www.loc.gov/zing/srw/", "http://www.loc.gov/zing/srw/diagnostic/", []string{"1.2", "1.1"}, "recordPacking"}
	sru2 = dialect{"http://docs.oasis-open.org/ns/search-ws/sruResponse", "http://docs.oasis-open.org/ns/search-ws/diagnostic", []string{"2.0"}, "recordXMLEscaping"}
)

type envelope struct {
	*sequence
	dialect
	version sru.Version
}

// openEnvelope reads a response up to its version. It returns nil if nothing more can be read.
func openEnvelope(body []byte, requested sru.Version, name string, problems *xmltree.Violations) *envelope {
	text, err := decode(body)
	if err != nil {
		problems.Add(err.Error())
		return nil
	}
	doc := parse(text, problems)
	if doc == nil {
		return nil
	}
	root := element{doc.root, doc}
	e := &envelope{sequence: root.content(), dialect: sru1}
	if requested == sru.Version20 {
		e.dialect = sru2
	}
	switch {
	case doc.root.Name != name:
		root.problem("is the root of the response; send <%s>", name)
		return nil
	case doc.root.Space() != e.response:
		root.problem("has the namespace %.80q; a response in SRU %s must use %q", doc.root.Space(), requested, e.response)
		return nil
	}
	e.version = sru.Version(e.required("version").enumText(e.versions...))
	return e
}

func (e *envelope) record(record element) (schema string, data element) {
	parts := record.content()
	schema = parts.required("recordSchema").requiredText()
	if e.version == sru.Version20 {
		parts.optional("recordPacking").enumText("packed", "unpacked")
	}
	escaping := parts.required(e.escaping).enumText("xml", "string")
	data = parts.required("recordData")
	skipByCounting(data)
	if e.version != sru.Version11 {
		parts.optional("recordIdentifier").requiredText()
	}
	parts.optional("recordPosition").number()
	skipByCounting(parts.optional("extraRecordData"))
	parts.end()
	if escaping == "string" && data.exists() {
		data = unescaped(data)
	}
	return schema, data
}

// unescaped parses the text of a recordData, and returns an element with that as its content.
func unescaped(data element) element {
	text := data.requiredText()
	if text == "" {
		return element{}
	}
	inner := parse(text, data.doc.problems)
	if inner == nil {
		return element{}
	}
	wrapped := parse("<recordData>"+text[inner.root.Offset(text):]+"</recordData>", data.doc.problems)
	if wrapped == nil {
		return element{}
	}
	return element{wrapped.root, wrapped}
}

func (e *envelope) diagnostics() (found []sru.Diagnostic) {
	list := e.optional("diagnostics")
	if !list.exists() {
		return nil
	}
	items := list.contentIn(e.diagnostic)
	for item := range items.oneOrMore("diagnostic") {
		parts := item.content()
		found = append(found, sru.Diagnostic{
			Code:    sru.Code(parts.required("uri").requiredText()),
			Details: parts.optional("details").requiredText(),
			Message: parts.optional("message").requiredText(),
		})
		parts.end()
	}
	items.end()
	return found
}

func (e *envelope) extraData() element {
	extra := e.optional("extraResponseData").noMarkup()
	for _, n := range extra.content().rest {
		if n.Name == "" {
			extra.problem("has %s, but may contain only elements", describe(n))
		}
	}
	return extra
}

// skipByCounting is for a part of the envelope whose end the client finds by counting tags. The client
// miscounts if the part contains another element of the same name.
func skipByCounting(part element) {
	for child := range part.node.Children("") {
		if nested := child.Find(part.node.Name); nested != nil && nested.Space() == part.node.Space() {
			part.problem("contains another <%s>; remove the inner one", nested.Name)
		}
	}
}
