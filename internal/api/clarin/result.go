package clarin

import (
	"cmp"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/sru"
)

func diagnostic(d sru.Diagnostic) object {
	return object{"uri": d.Code, "message": d.Message, "diagnostic": orNull(d.Details)}
}

// Clients expect the name of a Java class.
func exception(class, message string) object {
	return object{"klass": class, "message": message, "cause": nil}
}

const (
	ioException      = "java.io.IOException"
	timeoutException = "java.net.SocketTimeoutException"
)

// errorsOf reports the aggregator's own reasons for skipping a resource as the diagnostics that the endpoint would
// have sent.
func (p part) errorsOf() (diagnostics []sru.Diagnostic, failure object) {
	switch {
	case len(p.Diagnostics) > 0:
		return p.Diagnostics, nil
	case p.Status == federation.Skipped:
		return []sru.Diagnostic{{Code: sru.UnsupportedFeature, Message: p.Message}}, nil
	case p.Status == federation.Restricted:
		return []sru.Diagnostic{{Code: sru.NotAuthenticated, Message: p.Message}}, nil
	case p.Status == federation.Timeout:
		return nil, exception(timeoutException, p.Message)
	case p.Status == federation.Failed:
		return nil, exception(ioException, p.Message)
	case p.Message != "":
		return []sru.Diagnostic{{Code: sru.PartialResults, Message: p.Message}}, nil
	}
	return nil, nil
}

func describePart(p part) object {
	total := p.Total
	if p.Status != federation.OK && len(p.Records) == 0 {
		total = -1
	}
	some := func(has func(dataview.Record) bool) bool { return slices.ContainsFunc(p.Records, has) }
	diagnostics, failure := p.errorsOf()
	return object{"id": idOf(p.Resource), "resourceHandle": p.PID, "endpointUrl": p.Endpoint,
		"inProgress": p.request != nil, "cancelled": p.Cancelled,
		"nextRecordPosition": p.Next + 1, "numberOfRecords": total, "numberOfRecordsLoaded": len(p.Records),
		"hasAdvResults": some(func(r dataview.Record) bool { return len(r.Layers) > 0 }),
		"hasLexResults": some(func(r dataview.Record) bool { return r.Entry != nil }),
		"isLexHits": some(func(r dataview.Record) bool {
			return slices.ContainsFunc(r.Text, func(s dataview.Span) bool { return s.Kind != "" })
		}),
		"diagnostics": array(each(diagnostics, diagnostic)), "exception": failure}
}

func (p part) describeRecord(r dataview.Record) object {
	left, keyword, right := r.Text.KWIC()
	record := object{"pid": orNull(cmp.Or(r.PID, p.PID)), "ref": orNull(r.Ref), "adv": each(r.Layers, describeSpans), "lex": describeEntry(r.Entry),
		"hits": object{"fragments": array(each(r.Text, fragment)), "left": left, "keyword": keyword, "right": right}}
	if lang := p.Resource.LanguageOf(r); lang != "" {
		record["lang"] = lang
	}
	return record
}

// fragment counts every span with a kind as a hit, as LexHITS does.
func fragment(s dataview.Span) object {
	if s.Kind != "" {
		return object{"text": s.Text, "hit": true, "hitKind": "lex-" + s.Kind}
	}
	return object{"text": s.Text, "hit": s.Hit, "hitKind": nil}
}

func describeSpans(l dataview.Layer) object {
	return object{"id": l.ID, "spans": array(each(l.Tokens, func(t dataview.Token) object {
		return object{"text": orNull(t.Value), "hit": t.Hit, "range": [2]int{t.Start, t.End}}
	}))}
}

// A lexValue repeats two attributes under the names that the npm client's types have.
type lexValue struct {
	dataview.Value
	XMLID   string `json:"xmlId,omitempty"`
	XMLLang string `json:"xmlLang,omitempty"`
}

func describeEntry(e *dataview.Entry) object {
	if e == nil {
		return nil
	}
	fields := []object{}
	for f, values := range e.All() {
		fields = append(fields, object{"type": f, "values": each(values, func(v dataview.Value) lexValue { return lexValue{v, v.ID, v.Lang} })})
	}
	return object{"fields": fields, "lang": orNull(e.Lang), "langUri": orNull(e.LangURI)}
}
