package sru

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

// maxRelated is how many of [Response.Related] a client reads.
const maxRelated = 500

// page reads the response to a search. Whatever the endpoint did, it holds only hits that req asked for.
func (r *rawResponse) page(req Request) (*Response, error) {
	resp := &Response{Total: number(r.root.Child("numberOfRecords")), Size: r.size, CutOff: r.root.Truncated}
	next := number(r.root.Child("nextRecordPosition")) - 1
	sent := slices.AppendSeq(slices.Collect(r.root.Children("record")), r.root.Child("records").Children("record"))
	sent = slices.DeleteFunc(sent, func(n *xmltree.Node) bool {
		return n.Truncated && (n.Child("recordData") == nil || n.Child("recordData").Truncated)
	})
	wanted := r.window(sent, req, resp.Total, next)
	if resp.CutOff && r.size >= minResponseLimit {
		wanted = firstOfOversized(wanted)
	}
	for _, n := range wanted {
		r.readRecord(n, resp)
	}
	if len(resp.Records) == 0 {
		if err := r.emptyResultError(len(wanted), resp, req); err != nil {
			return nil, err
		}
	}

	end := req.Offset + len(wanted)
	more := next >= end || len(wanted) < len(sent) && len(wanted) == req.Limit || resp.CutOff
	switch {
	case resp.Total < 0:
		r.violations.Add("the response has no numberOfRecords")
		if !more && len(wanted) < req.Limit && (req.Offset == 0 || len(wanted) > 0) {
			resp.Total = end
		}
	case resp.Total < end && len(wanted) > 0:
		r.violations.Add("numberOfRecords is less than the records sent")
		resp.Total = end
	case resp.Total == 0 && req.Offset > 0: // some say so past the end
		resp.Total = -1
	default:
		more = end < resp.Total
	}
	if more && len(wanted) > 0 {
		resp.Next = end
	}
	for word := range r.root.Child("extraResponseData").Child("RelatedWords").Children("Word") {
		if len(resp.Related) < maxRelated {
			rank, _ := strconv.Atoi(word.Attr("rank"))
			resp.Related = append(resp.Related, RelatedWord{word.Value(), word.Attr("type") == relatedTypes[true], min(max(rank, 1), maxRelated)})
		}
	}
	resp.Facets = r.facets(req.Facets, resp.Total)
	resp.Diagnostics, resp.Flaws = r.diagnostics, r.violations
	return resp, nil
}

// firstOfOversized returns the records that are kept of a response that never ends: one, and as many
// more as fit in 1 MiB. Decoded, they take many times that, and the rest is on the next page.
func firstOfOversized(records []*xmltree.Node) []*xmltree.Node {
	size := 0
	for i, n := range records {
		size += len(n.Child("recordData").Text())
		if size > 1<<20 && i > 0 {
			return records[:i]
		}
	}
	return records
}

// window picks the records that were asked for, from an endpoint that may ignore startRecord or maximumRecords.
func (r *rawResponse) window(sent []*xmltree.Node, req Request, total, next int) []*xmltree.Node {
	if end := req.Offset + len(sent); req.Offset > 0 && len(sent) > 0 && next != end {
		// Some number the records of each page from 1, but then their next position or total fits.
		restarted := number(sent[0].Child("recordPosition")) == 1 && (total != end || next > 0)
		if restarted || next == len(sent) || total == len(sent) {
			r.violations.Add("startRecord is ignored")
			sent = sent[min(req.Offset, len(sent)):]
		}
	}
	if len(sent) > req.Limit {
		r.violations.Add("maximumRecords is ignored")
		sent = sent[:req.Limit]
	}
	return sent
}

func (r *rawResponse) readRecord(n *xmltree.Node, resp *Response) {
	xml := n.Child("recordData").Text()
	if d := surrogate(xml); d != nil {
		r.diagnostics = append(r.diagnostics, readDiagnostic(d))
		r.violations.Add("a record is replaced by a diagnostic")
		return
	}
	record, violations, err := dataview.Decode(xml)
	r.violations.Add(violations...)
	if err != nil {
		r.violations.Add(err.Error())
		return
	}
	resp.Records = append(resp.Records, record)
}

// surrogate returns the diagnostic that stands in place of a record, or nil.
func surrogate(xml string) *xmltree.Node {
	if !strings.Contains(xml, "uri>") {
		return nil
	}
	root := xmltree.Parse(xml, new(xmltree.Violations))
	if root == nil || !strings.HasPrefix(root.Name, "diagnostic") {
		return nil
	}
	return root.Find("diagnostic")
}

// emptyResultError distinguishes a rejection or a failure from a search that has no hits.
func (r *rawResponse) emptyResultError(unreadable int, resp *Response, req Request) error {
	switch err := fatalDiagnostic(r.diagnostics); {
	case err != nil:
		if d, ok := errors.AsType[*Diagnostic](err); ok && d.Code == NotAuthenticated {
			d.Total = max(resp.Total, 0)
		}
		return err
	case unreadable > 0:
		return errUnreadable
	case resp.CutOff:
		return errCutOff
	case resp.Total > req.Offset && req.Limit > 0:
		r.violations.Add("the response reports hits, but has no records")
	case r.root.Child("records") != nil && r.root.Child("records").Child("") == nil:
		r.violations.Add("the records element is empty")
	}
	return nil
}

// number returns the whole number at the start of an element, as in "12" or "12+", or else -1.
func number(n *xmltree.Node) int {
	value, err := strconv.Atoi(strings.TrimSuffix(n.Value(), "+"))
	if err != nil {
		return -1
	}
	return max(value, -1)
}
