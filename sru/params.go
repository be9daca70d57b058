package sru

import (
	"cmp"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// The default and maximum size of a page. A larger request gets the maximum.
const (
	defaultLimit = 250
	maxLimit     = 1000
)

type call struct {
	params    url.Values
	version   Version
	operation string
	escaped   bool
	facets    map[dataview.Field]facetWindow
	err       *Diagnostic // the first one
}

func newCall(params url.Values) *call {
	c := &call{params: params, version: Version(cmp.Or(params.Get("version"), string(Version20))), operation: params.Get("operation")}
	if _, known := vocabularies[c.version]; !known {
		c.version = Version20
		c.reject(UnsupportedVersion, string(Version20), "this SRU version is not supported; use 1.1, 1.2 or 2.0")
	}
	if c.operation == "" {
		c.inferOperation()
	}
	if !slices.Contains([]string{opExplain, opSearch, opScan}, c.operation) {
		c.reject(UnsupportedOperation, c.operation, "this operation is not supported; use explain, searchRetrieve or scan")
		c.operation = opExplain
	}
	for _, p := range [][2]string{{paramDescription, opExplain}, {paramContext, opSearch}, {paramViews, opSearch}, {paramRewrite, opSearch}} {
		scopesScan := p[0] == paramContext && c.operation == opScan
		if params.Has(p[0]) && c.operation != p[1] && !scopesScan {
			c.reject(UnsupportedParameter, p[0], "this parameter belongs to the operation "+p[1])
		}
	}
	for _, name := range []string{version1.escaping, version2.escaping} {
		value := params.Get(name)
		c.escaped = c.escaped || value == "string"
		packing := c.version == Version20 && name == "recordPacking" && (value == "packed" || value == "unpacked")
		if value != "" && value != "xml" && value != "string" && !packing {
			c.reject(UnsupportedPacking, value, name+" must be xml or string")
		}
	}
	return c
}

func (c *call) inferOperation() {
	switch {
	case c.params.Has("query"), c.params.Has("queryType"):
		c.operation = opSearch
	case c.params.Has("scanClause"):
		c.operation = opScan
	default:
		c.operation = opExplain
	}
	if c.version != Version20 && c.operation != opExplain {
		c.reject(MissingParameter, "operation", fmt.Sprintf("SRU %s needs operation=%s", c.version, c.operation))
	}
}

func (c *call) reject(code Code, details, message string) {
	c.err = cmp.Or(c.err, &Diagnostic{Code: code, Details: details, Message: message})
}

func (c *call) search() Request {
	req := Request{
		Query:   c.required("query"),
		Type:    QueryType(cmp.Or(c.params.Get("queryType"), string(CQL))),
		Offset:  c.number("startRecord", 1, 1) - 1,
		Limit:   min(c.number("maximumRecords", 0, defaultLimit), maxLimit),
		Context: list(c.params[paramContext]),
		Views:   list(c.params[paramViews]),
		Rewrite: c.params.Get(paramRewrite) == "true",
		Facets:  c.readFacets(),
	}
	if !slices.Contains([]QueryType{CQL, LexCQL, FCSQL}, req.Type) {
		c.reject(UnsupportedValue, "queryType", "queryType must be cql, lex or fcs")
	}
	if schema := c.params.Get("recordSchema"); schema != "" && schema != "fcs" && schema != dataview.Namespace {
		c.reject(UnknownSchema, schema, "the only record schema is "+dataview.Namespace)
	}
	if c.params.Get("sortKeys") != "" {
		c.reject(UnsupportedSort, "", "sortKeys is not supported; results are sorted by relevance")
	}
	return req
}

func (c *call) required(name string) string {
	value := c.params.Get(name)
	if value == "" {
		c.reject(MissingParameter, name, c.operation+" needs a "+name)
	}
	return value
}

func (c *call) number(name string, least, otherwise int) int {
	text := c.params.Get(name)
	if text == "" {
		return otherwise
	}
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 32)
	if n < int64(least) || err != nil && n != math.MaxInt32 {
		c.reject(UnsupportedValue, name, fmt.Sprintf("%s must be a whole number, %d or more", name, least))
	}
	return int(n)
}

func list(values []string) []string {
	var items []string
	for _, value := range values {
		for item := range strings.SplitSeq(value, ",") {
			item = strings.TrimSpace(item)
			if item != "" {
				items = append(items, item)
			}
		}
	}
	return items
}
