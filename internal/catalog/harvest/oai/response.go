// Package oai reads OAI-PMH 2.0 responses and static repositories. It extracts each record's
// metadata unchanged, without parsing it.
package oai

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// A Response is the response to any verb, or a static repository, which holds the responses to all.
type Response struct {
	Static    bool
	Verb      string // the name of the element that holds the result
	Date      time.Time
	Error     *Error
	Truncated bool

	Seconds        bool // whether datestamps are finer than days
	KeepsDeletions bool // whether every deletion is reported for ever

	Formats      []Format
	Records      []Record
	DuplicateIDs []string // identifiers that several records have, of which all but the first now have a number added
	Token        Token
}

// A Record is a header, and with it the metadata, except in a response to ListIdentifiers.
type Record struct {
	ID       string
	Changed  time.Time
	Deleted  bool
	Document []byte // self-contained, in UTF-8
	Line     int
	Err      error
}

// A Token is a resumption token. Its value is empty at the end of a list.
type Token struct {
	Value   string    `json:"value,omitempty"`
	Expires time.Time `json:"expires,omitzero"`
	Size    int       `json:"size,omitempty"` // of the whole list, if stated
}

// An Error is an OAI-PMH error from a repository.
type Error struct{ Code, Message string }

func (e *Error) Error() string {
	return fmt.Sprintf("the repository returned %.40s %.200q", e.Code, e.Message)
}

// The error codes that a harvester can handle.
const (
	BadArgument             = "badArgument"
	BadResumptionToken      = "badResumptionToken"
	CannotDisseminateFormat = "cannotDisseminateFormat"
	NoRecordsMatch          = "noRecordsMatch"
)

// Parse reads a response, or a record element that was saved from one. It returns nil for any other
// document. The charset is that of the HTTP header, or "".
func Parse(data []byte, charset string) *Response {
	within := func(size int) (element, bool) {
		return rootOf(xmltree.Decode(data[:min(len(data), size)], charset, new(xmltree.Violations)))
	}
	head, found := within(2 << 10) // enough for the root of most documents
	if !found || head.Name == "record" {
		head, found = within(64 << 10)
	}
	if !found || !isEnvelope(head) || !startTag.MatchString(head.source) {
		return nil
	}
	p := parser{text: xmltree.Decode(data, charset, new(xmltree.Violations)), line: 1}
	root, found := rootOf(p.text)
	if !found {
		return nil
	}
	if root.Name == "record" {
		return &Response{Records: []Record{p.record(root, nil)}, Truncated: root.Truncated}
	}
	p.Static = root.Name == "Repository"
	p.Truncated = root.Truncated
	lists := map[string][]Record{}
	for e := range root.children() {
		if records := p.section(e, root.Attrs); records != nil {
			prefix := e.Attr("metadataPrefix")
			lists[prefix] = append(lists[prefix], records...)
		}
	}
	p.Records = richest(lists, p.Formats)
	p.numberDuplicateIDs()
	return &p.Response
}

// startTag does not match a root whose quotes are unbalanced. The lenient reader would repair that,
// but might lose the namespace declarations that the records need.
var startTag = regexp.MustCompile(`^<(?:[^<>"']|"[^<"]*"|'[^<']*')*>`)

func isEnvelope(root element) bool {
	switch root.Name {
	case "Repository":
		return slices.ContainsFunc(root.Attrs, func(a xmltree.Attr) bool { return strings.Contains(a.Value, "static-repository") })
	case "record":
		child := root.Child("")
		return child != nil && child.Name == "header" && strings.Contains(child.Text(), "datestamp")
	}
	return root.Name == "OAI-PMH"
}

type parser struct {
	Response
	text          string
	line, counted int
}

// numberDuplicateIDs numbers the records that share an identifier and are not versions of each other.
func (p *parser) numberDuplicateIDs() {
	firsts := map[string]Record{}
	counts := map[string]int{}
	for i, r := range p.Records {
		switch first, repeated := firsts[r.ID]; {
		case r.Document == nil:
		case !repeated:
			firsts[r.ID] = r
		case p.Static || first.Changed.Equal(r.Changed) && !bytes.Equal(first.Document, r.Document):
			counts[r.ID]++
			if counts[r.ID] == 1 {
				p.DuplicateIDs = append(p.DuplicateIDs, r.ID)
			}
			p.Records[i].ID = fmt.Sprintf("%s #%d", r.ID, counts[r.ID]+1)
		}
	}
}

func (p *parser) section(e element, scope []xmltree.Attr) (records []Record) {
	switch e.Name {
	case "responseDate":
		p.Date = datestamp(e.parse().Value())
	case "error":
		n := e.parse()
		p.Error = cmp.Or(p.Error, &Error{n.Attr("code"), n.Prose()})
	case "Identify":
		n := e.parse()
		p.Verb = e.Name
		p.Seconds = strings.Contains(n.Child("granularity").Value(), "hh")
		p.KeepsDeletions = n.Child("deletedRecord").Value() == "persistent"
	case "ListMetadataFormats":
		p.Verb = e.Name
		for n := range e.parse().Children("metadataFormat") {
			p.Formats = append(p.Formats, Format{n.Child("metadataPrefix").Value(), n.Child("metadataNamespace").Value()})
		}
	case "ListRecords", "GetRecord", "ListIdentifiers":
		p.Verb = e.Name
		scope = slices.Concat(e.Attrs, scope)
		for child := range e.children() {
			switch child.Name {
			case "record":
				p.Truncated = p.Truncated || child.Truncated
				records = append(records, p.record(child, scope))
			case "header":
				records = append(records, header(child))
			case "resumptionToken":
				n := child.parse()
				size, _ := strconv.Atoi(n.Attr("completeListSize"))
				p.Token = Token{n.Value(), datestamp(n.Attr("expirationDate")), size}
			}
		}
	}
	return records
}

func header(e element) Record {
	n := e.parse()
	return Record{ID: n.Child("identifier").Value(), Changed: datestamp(n.Child("datestamp").Value()), Deleted: n.Attr("status") == "deleted"}
}

func (p *parser) record(e element, scope []xmltree.Attr) (r Record) {
	var document []byte
	for child := range e.children() {
		switch child.Name {
		case "header":
			r = header(child)
		case "metadata":
			document = child.payload(slices.Concat(e.Attrs, scope))
		}
	}
	p.line += strings.Count(p.text[p.counted:e.offset], "\n")
	p.counted = e.offset
	r.Line = p.line
	switch {
	case e.Truncated:
		r.Err = errors.New("the record is truncated")
	case r.ID == "":
		r.Err = errors.New("the record's header has no identifier")
	case r.Deleted:
	case document == nil:
		r.Err = errors.New("the record has no metadata, and is not marked as deleted")
	default:
		r.Document = document
	}
	return r
}

// datestamp returns the zero time for what it cannot read.
func datestamp(text string) time.Time {
	for _, layout := range []string{time.RFC3339, time.DateOnly, "2006-01-02T15:04:05", time.DateTime} {
		if t, err := time.Parse(layout, text); err == nil {
			return t.UTC().Truncate(time.Second)
		}
	}
	return time.Time{}
}
