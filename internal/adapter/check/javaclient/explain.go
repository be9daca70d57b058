package javaclient

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/sru"
)

// zeeRexNamespaces are the correct namespace, and a common wrong one that the client accepts.
var zeeRexNamespaces = []string{"http://explain.z3950.org/dtd/2.0/", "http://explain.z3950.org/dtd/2.1/"}

// ReadExplain returns the description in an explain response, or else the reasons why
// the official aggregator finds none.
func ReadExplain(body []byte, requested sru.Version) (*Description, []string) {
	var problems xmltree.Violations
	e := openEnvelope(body, requested, "explainResponse", &problems)
	if e == nil {
		return nil, problems
	}
	record := e.required("record")
	schema, data := e.record(record)
	if schema != "" && !slices.Contains(zeeRexNamespaces, schema) {
		record.problem("has the schema %.80q; use %q", schema, zeeRexNamespaces[0])
	}
	readZeeRex(data)
	skipByCounting(e.optional("echoedExplainRequest"))
	diagnostics := e.diagnostics()
	if diagnostics != nil && e.version == sru.Version20 {
		e.parent.problem("has the diagnostic %.200q; the client cannot read diagnostics in an explain response of SRU 2.0", diagnostics[0].Error())
	}
	extra := e.extraData()
	e.end()

	var d *Description
	if found := descriptionIn(extra); found.exists() {
		d = readDescription(found)
	} else if diagnostics != nil {
		e.parent.problem("has no <EndpointDescription>, but the diagnostic %.200q", diagnostics[0].Error())
	} else if !e.outOfSync && len(e.rest) == 0 {
		e.parent.problem("has no <EndpointDescription> in the namespace %q; send one in <extraResponseData>", descriptionNamespace)
	}
	if problems != nil {
		return nil, problems
	}
	return d, nil
}

func descriptionIn(extra element) element {
	for n := range extra.node.Children("EndpointDescription") {
		if n.Space() == descriptionNamespace {
			return element{n, extra.doc}
		}
	}
	return element{}
}

func readZeeRex(data element) {
	space := zeeRexNamespaces[0]
	if root := data.node.Child(""); root != nil && slices.Contains(zeeRexNamespaces, root.Space()) {
		space = root.Space()
	}
	explain := data.noMarkup().contentIn(space).required("explain")
	parts := explain.noTrailingMarkup().content()
	readServerInfo(parts.required("serverInfo"))
	readDatabaseInfo(parts.optional("databaseInfo"))
	parts.optional("metaInfo").skip()
	indexes := parts.optional("indexInfo")
	readIndexInfo(indexes)
	schemas := parts.optional("schemaInfo", "recordInfo")
	if schemas.exists() && schemas.node.Name == "schemaInfo" {
		readSchemaInfo(schemas)
	} else {
		schemas.skip()
	}
	config := parts.optional("configInfo")
	readConfigInfo(config)
	if indexes.exists() && explain.markup() != (markup{}) {
		// After a comment that follows indexInfo, the client skips the remaining elements.
		schemas.skip()
		config.skip()
	}
	parts.skipRest()
}

func readServerInfo(info element) {
	info.enumAttr("version", "1.1", "1.2", "2", "2.0")
	for transport := range strings.FieldsSeq(strings.ToLower(info.attr("transport"))) {
		if transport != "http" && transport != "https" {
			info.problem("has the transport %.40q; use http or https", transport)
		}
	}
	parts := info.noTrailingMarkup().content()
	parts.required("host").requiredText()
	port := parts.required("port")
	if n := port.number(); n < 0 || n > 65535 {
		port.problem("must be a number from 0 to 65535")
	}
	if database := parts.required("database"); database.text() == "" {
		database.problem(`is empty; give the path of the endpoint's URL, or "/" if it has none`)
	}
	parts.skipRest()
}

func readDatabaseInfo(info element) {
	parts := info.noMarkup().content()
	readLabels(parts, "title")
	readLabels(parts, "description")
	for part := range parts.zeroOrMore("author", "contact", "extent", "history", "restrictions", "subjects", "links", "implementation", "langUsage") {
		if part.node.Name == "langUsage" {
			part.requiredText()
		} else {
			readLabel(part)
		}
	}
	parts.end()
}

func readLabels(parts *sequence, name string) {
	for label := range parts.zeroOrMore(name) {
		readLabel(label)
	}
}

func readLabel(label element) {
	booleanAttrs(label, "primary")
	label.text()
}

func booleanAttrs(e element, names ...string) {
	for _, name := range names {
		e.enumAttr(name, "true", "false")
	}
}

func readIndexInfo(info element) {
	parts := info.content()
	if len(parts.rest) == 0 {
		info.problem("is empty; remove it")
	}
	for part := range parts.zeroOrMore("set", "index", "sortKeyword") {
		switch part.node.Name {
		case "set":
			readTitles(part)
		case "index":
			readIndex(part)
		default:
			part.skip()
		}
	}
	parts.end()
}

func readTitles(e element) {
	parts := e.content()
	readLabels(parts, "title")
	parts.end()
}

func readIndex(index element) {
	booleanAttrs(index, "search", "scan", "sort")
	parts := index.noTrailingMarkup().content()
	readLabels(parts, "title")
	for mapping := range parts.oneOrMore("map") {
		booleanAttrs(mapping, "primary")
		targets := mapping.noMarkup().content()
		attrs := slices.Collect(targets.zeroOrMore("attr"))
		for _, attr := range attrs {
			attr.noMarkup().content().end()
		}
		if attrs == nil {
			targets.required("name").text()
		}
		targets.end()
	}
	parts.optional("configInfo").skip()
	parts.end()
}

func readSchemaInfo(info element) {
	parts := info.content()
	for schema := range parts.oneOrMore("schema") {
		schema.requiredAttr("identifier")
		schema.requiredAttr("name")
		booleanAttrs(schema, "sort", "retrieve")
		readTitles(schema)
	}
	parts.end()
}

func readConfigInfo(info element) {
	parts := info.noMarkup().content()
	for item := range parts.zeroOrMore("default", "setting", "supports") {
		item.requiredAttr("type")
		item.requiredText()
	}
	parts.end()
}
