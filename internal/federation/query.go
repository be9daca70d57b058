package federation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/langcode"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// How many records a resource is asked for: unless a query says, and at most.
const (
	DefaultLimit = 10
	MaxLimit     = 250
)

// A Query is a search of the federation.
type Query struct {
	Text   string
	Type   sru.QueryType // LexCQL if empty
	Strict bool          // plain words are CQL, not a phrase

	// Resources are named by ID or PID, and stand for their descendants too. All are searched by default.
	Resources, Exclude []string
	Institutions       []string
	Lang               string

	Sort    Order          // by score if empty
	Limit   int            // per resource
	Offsets map[string]int // by the ID of a resource
	Views   []string       // the MIME types of further views that are wanted
}

// A ParameterError is a fault in a query other than in its text, for which there is [lexcql.Error].
type ParameterError struct{ Parameter, Message string }

func (e *ParameterError) Error() string { return e.Parameter + ": " + e.Message }

// A question is a query that has been understood.
type question struct {
	Query
	cql     string          // the text with any phrase in quotes
	matcher *lexcql.Matcher // nil if the text is not LexCQL
	pattern *fcsql.Query    // nil if it is not FCS-QL
}

func (f *Federation) understand(q Query) (*question, error) {
	q.Type, q.Limit = cmp.Or(q.Type, sru.LexCQL), cmp.Or(q.Limit, DefaultLimit)
	if q.Limit < 0 || q.Limit > MaxLimit {
		return nil, &ParameterError{"limit", fmt.Sprintf("give a number from 1 to %d", MaxLimit)}
	}
	if q.Lang != "" && langcode.ISO3(q.Lang) == "" {
		return nil, &ParameterError{"lang", fmt.Sprintf("%.40q is not a language; give an ISO 639 code such as deu", q.Lang)}
	}
	if !slices.Contains([]Order{"", ByScore, ByProvider, ByLemma}, q.Sort) {
		return nil, &ParameterError{"sort", "give score, provider or lemma"}
	}
	q.Lang = langcode.ISO3(q.Lang)
	switch q.Type {
	case sru.FCSQL:
		tree, err := fcsql.Parse(q.Text)
		if fault, ok := errors.AsType[*fcsql.Error](err); ok && !q.Strict {
			err = &lexcql.Error{Pos: fault.Pos, Message: fault.Message} // so that callers know one kind of fault
		}
		return &question{Query: q, pattern: tree}, err
	case sru.CQL, sru.LexCQL:
		return f.understandCQL(q)
	}
	return nil, &ParameterError{"type", "give lex, cql or fcs"}
}

func (f *Federation) understandCQL(q Query) (*question, error) {
	parse := lexcql.ParseSearchBox
	if q.Strict {
		parse = lexcql.Parse
	}
	tree, err := parse(q.Text)
	if err != nil {
		return nil, err
	}
	tree = f.config.Concordance.Widen(tree)
	// CQL that is not LexCQL may still mean something to a plain SRU server.
	matcher, err := lexcql.Compile(tree, nil)
	if err != nil && (q.Type == sru.LexCQL || q.Strict) {
		return nil, err
	}
	return &question{Query: q, cql: tree.String(), matcher: matcher}, nil
}

// draftFields are those of the first LexFCS draft, whose endpoints do not list theirs.
var draftFields = []dataview.Field{
	dataview.Lemma, dataview.POS, dataview.Definition, dataview.SenseRef,
	dataview.Synonym, dataview.Antonym, dataview.Hyponym, dataview.Hypernym, dataview.Meronym, dataview.Holonym,
}

// dialect returns the kind of LexCQL that r takes, and the fields that it may have.
func (r *Resource) dialect() (lexcql.Dialect, []dataview.Field) {
	_, lexView := r.View(dataview.LexType)
	switch {
	case !r.Takes(sru.LexCQL):
		return lexcql.Basic, []dataview.Field{dataview.Lemma}
	case r.Fields != nil:
		return lexcql.Current, r.Fields
	case lexView:
		return lexcql.Current, append(dataview.Fields(), dataview.Lang)
	}
	return lexcql.Draft, draftFields
}

// phrase returns the question as a resource can take it, or else the reason why it cannot.
func (q *question) phrase(r *Resource) (text string, t sru.QueryType, reason string) {
	if q.Lang != "" && len(r.Languages) > 0 && !slices.Contains(r.Languages, q.Lang) && !slices.Contains(r.Languages, langcode.Undetermined) {
		return "", "", "has nothing in " + langcode.Name(q.Lang)
	}
	switch {
	case q.Type == sru.FCSQL && (!r.Takes(sru.FCSQL) || r.protocol.SRU != sru.Version20):
		return "", "", "has no annotation layers to search"
	case q.Type == sru.FCSQL && r.Lacks(q.pattern) != "":
		return "", "", "has no " + r.Lacks(q.pattern) + " layer"
	case q.Type == sru.FCSQL:
		return q.Text, sru.FCSQL, ""
	case q.Type == sru.CQL && (r.protocol.FCS == "" || q.isBasic()):
		return q.cql, sru.CQL, ""
	case q.matcher == nil, q.Type == sru.CQL && !r.Takes(sru.LexCQL):
		return "", "", "takes only words and phrases, with AND, OR and NOT"
	case !r.Takes(sru.LexCQL) && r.protocol.FCS != "":
		return "", "", "is not a dictionary; search it as a corpus"
	}
	return q.phraseLex(r)
}

func (q *question) isBasic() bool {
	if q.matcher == nil {
		return false
	}
	text, ok := q.matcher.In(lexcql.Basic)
	return ok && text == q.cql
}

func (q *question) phraseLex(r *Resource) (text string, t sru.QueryType, reason string) {
	dialect, fields := r.dialect()
	m := q.matcher.Within(fields)
	if m == nil {
		var missing []string
		for _, f := range q.matcher.Fields() {
			if !slices.Contains(fields, f) {
				missing = append(missing, string(f))
			}
		}
		return "", "", "has no " + strings.Join(missing, " or ") + " field"
	}
	text, ok := m.In(dialect)
	switch {
	case !ok:
		return "", "", "does not take this query's relations or modifiers"
	case dialect == lexcql.Basic:
		return text, sru.CQL, ""
	case q.Lang != "" && len(r.Languages) > 1 && slices.Contains(r.Fields, dataview.Lang):
		text += " AND lang = " + q.Lang
	}
	return text, sru.LexCQL, ""
}
