package sru

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
)

const (
	defaultTerms = 20
	lexSet       = "http://text-plus.org/cql/lexres/1.0/"
)

func (h *Handler) scan(r *http.Request, c *call) *Response {
	scanner, ok := h.Endpoint.(Scanner)
	if !ok {
		c.declineScan()
		return new(Response)
	}
	req := c.scan()
	if c.err != nil {
		return new(Response)
	}
	req.Token = bearerToken(r)
	resp, err := scanner.Scan(r.Context(), req)
	if err != nil {
		h.fail(r, c, err)
		return &Response{Diagnostics: joinedDiagnostics(err)}
	}
	return resp
}

// declineScan checks the parameters first, as CLARIN's validator expects.
func (c *call) declineScan() {
	clause := c.required("scanClause")
	c.number("maximumTerms", 0, 0)
	c.number("responsePosition", 0, 0)
	_, err := lexcql.Parse(clause)
	c.err = cmp.Or(c.err, diagnose(err))
	c.reject(UnsupportedOperation, opScan, "scan is not supported; explain with "+paramDescription+"=true lists the resources")
}

func (c *call) scan() ScanRequest {
	clause := c.required("scanClause")
	req := ScanRequest{
		Limit:    c.number("maximumTerms", 1, defaultTerms),
		Position: c.number("responsePosition", 0, 1),
		Context:  list(c.params[paramContext]),
	}
	if req.Limit > MaxTerms {
		c.reject(TooManyTerms, strconv.Itoa(MaxTerms), fmt.Sprintf("maximumTerms must be at most %d; scan again from the last term for more", MaxTerms))
	}
	if req.Position > MaxTerms+1 {
		c.reject(PositionOutOfRange, strconv.Itoa(req.Position), fmt.Sprintf("responsePosition must be at most %d; scan again from an earlier term", MaxTerms+1))
	}
	term, err := startTerm(clause)
	c.err = cmp.Or(c.err, diagnose(err))
	req.Term = term
	return req
}

// startTerm returns the term of a scan clause without its escapes.
func startTerm(text string) (string, error) {
	q, err := lexcql.Parse(text)
	if err != nil {
		return "", err
	}
	node := q.Root
	for scope, ok := node.(*lexcql.Scope); ok; scope, ok = node.(*lexcql.Scope) {
		node = scope.Node
	}
	clause, ok := node.(*lexcql.Clause)
	if !ok {
		return "", &Diagnostic{Code: SyntaxError, Message: "a scanClause has no operators; use one clause, such as lemma = dog"}
	}
	// Clients that are configured for other servers know the context set as lex.
	q.Root = &lexcql.Scope{Prefix: lexcql.Word{Text: "lex"}, URI: lexcql.Word{Text: lexSet}, Node: q.Root}
	m, err := lexcql.Compile(q, nil)
	switch {
	case err != nil:
		return "", err
	case m.Condition.Field() != dataview.Lemma:
		return "", &Diagnostic{Code: UnsupportedIndex, Details: clause.Index.Text, Message: "only the index lemma can be scanned"}
	case len(clause.Modifiers) > 0:
		return "", &Diagnostic{Code: UnsupportedModifier, Details: clause.Modifiers[0].Name.Text, Message: "a scan takes no modifiers; remove them"}
	case m.Condition.Word() != "", strings.TrimSpace(clause.Term.Text) == "":
		return m.Condition.Word(), nil
	case strings.HasSuffix(strings.ToLower(clause.Relation.Text), "is"):
		return "", &Diagnostic{Code: UnsupportedRelation, Details: clause.Relation.Text, Message: "a scan takes the relation = or =="}
	}
	return "", &Diagnostic{Code: UnsupportedMasking, Details: clause.Term.Text, Message: `a scan starts at a word, not a mask; remove * and ?, or write \* and \?`}
}

func (w *envelope) scan(resp *Response) {
	w.diagnostics = resp.Diagnostics
	if len(resp.Terms) == 0 {
		return // the schema allows no empty list
	}
	w.Start("sru:terms")
	for _, t := range resp.Terms {
		w.Start("sru:term")
		w.Leaf("sru:value", t.Value)
		if t.Records > 0 {
			w.Leaf("sru:numberOfRecords", strconv.Itoa(t.Records))
		}
		optional(w.Writer, "sru:displayTerm", t.Display)
		w.Leaf("sru:whereInList", places[[2]bool{t.First, t.Last}])
		w.End()
	}
	w.End()
}

func (d *Description) hasScan() bool {
	return slices.ContainsFunc(slices.Collect(d.All()), func(r *Resource) bool { return r.Scan })
}

// withoutScan is for an endpoint that passes on the descriptions of others, but not their scan.
func withoutScan(resources []Resource) []Resource {
	resources = slices.Clone(resources)
	for i := range resources {
		resources[i].Scan = false
		resources[i].Children = withoutScan(resources[i].Children)
	}
	return resources
}

// indexInfo announces the scan in an explain record.
func (w *envelope) indexInfo() {
	w.Start("zr:indexInfo")
	w.Leaf("zr:set", "", "name", "lexres", "identifier", lexSet)
	w.Start("zr:index", "search", "true", "scan", "true", "sort", "false")
	w.Leaf("zr:title", "Lemma", "lang", "en", "primary", "true")
	w.Start("zr:map", "primary", "true")
	w.Leaf("zr:name", string(dataview.Lemma), "set", "lexres")
	w.End()
	w.End()
	w.End()
}
