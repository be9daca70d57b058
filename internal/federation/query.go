package federation

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/upos"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/sru"
)

// How many records a resource is asked for: unless a query says, and at most.
const (
	DefaultLimit = 10
	MaxLimit     = 250
)

// MaxWait is the longest that a query may ask its search to wait.
const MaxWait = 2 * time.Minute

// A Query is a search of the federation.
type Query struct {
	Text   string
	Type   sru.QueryType // LexCQL if empty
	Strict bool          // plain words are CQL, not a phrase

	// Resources are named by ID or PID, and stand for their descendants too. All are searched by default.
	Resources, Exclude []string
	Institutions       []string
	Kind               Kind // all if empty
	Lang               string
	POS                string // as in Universal Dependencies

	Sort   Order    // by score if empty
	Limit  int      // per resource
	Cursor string   // of an earlier result or answer, for what follows it
	Views  []string // the MIME types of further views that are wanted

	// Wait is how long the search waits for endpoints. If it is nil, that is the federation's
	// timeout, or [MaxWait] with Late or Retry.
	Wait  *time.Duration
	Late  bool // wait for late answers
	Retry bool // also wait out a short outage, as word lists and exports do
}

// A Kind is a kind of resource.
type Kind string

// The kinds. Whatever is not a dictionary counts as a corpus.
const (
	Dictionaries Kind = "dictionary"
	Corpora      Kind = "corpus"
)

// A question is a query that has been understood.
type question struct {
	Query
	cql     string           // the text with any phrase in quotes
	matcher *lexcql.Matcher  // nil if the text is not LexCQL
	pattern *fcsql.Query     // nil if it is not FCS-QL
	places  map[string]place // where its cursor has each resource go on, by ID
}

func (f *Federation) understand(q Query) (*question, error) {
	q.Type, q.Limit = cmp.Or(q.Type, sru.LexCQL), cmp.Or(q.Limit, DefaultLimit)
	if q.Limit < 0 || q.Limit > MaxLimit {
		return nil, message.InvalidParameter("limit", msgInvalidNumber.With(MaxLimit))
	}
	if q.Wait != nil && (*q.Wait < 0 || *q.Wait > MaxWait) {
		return nil, message.InvalidParameter("wait", msgInvalidWait.With(MaxWait.Seconds()))
	}
	if q.Lang != "" && langcode.ISO3(q.Lang) == "" {
		return nil, message.InvalidParameter("lang", msgInvalidLanguage.With(q.Lang))
	}
	if !slices.Contains([]Order{"", ByScore, ByProvider, ByLemma}, q.Sort) {
		return nil, message.InvalidParameter("sort", msgInvalidChoice.With("score, provider, lemma"))
	}
	if !slices.Contains([]Kind{"", Dictionaries, Corpora}, q.Kind) {
		return nil, message.InvalidParameter("kind", msgInvalidChoice.With("dictionary, corpus"))
	}
	q.Lang = langcode.ISO3(q.Lang)
	if tag, ok := upos.Of(q.POS); ok {
		q.POS = tag
	}
	understood := &question{Query: q}
	if err := understood.parse(f.config.Concordance); err != nil {
		return nil, err
	}
	return understood, understood.readCursor()
}

// waitOr returns how long a search waits in a federation with some timeout.
func (q *Query) waitOr(timeout time.Duration) time.Duration {
	switch {
	case q.Wait != nil:
		return *q.Wait
	case q.Late, q.Retry:
		return max(MaxWait, timeout)
	}
	return timeout
}

func (q *question) parse(concordance *ranking.Concordance) (err error) {
	switch q.Type {
	case sru.CQL, sru.LexCQL:
	case sru.FCSQL:
		q.pattern, err = fcsql.Parse(q.Text)
		if fault, ok := errors.AsType[*fcsql.Error](err); ok && !q.Strict {
			err = &lexcql.Error{Pos: fault.Pos, Message: fault.Message, Err: fault.Err} // so that callers know one kind of fault
		}
		return err
	default:
		return message.InvalidParameter("type", msgInvalidChoice.With("lex, cql, fcs"))
	}
	parse := lexcql.ParseSearchBox
	if q.Strict {
		parse = lexcql.Parse
	}
	tree, err := parse(q.Text)
	if err != nil {
		return err
	}
	tree = concordance.Widen(tree)
	q.cql = tree.String()
	// CQL that is not LexCQL may still mean something to a plain SRU server.
	if q.matcher, err = lexcql.Compile(tree, nil); q.Type == sru.LexCQL || q.Strict {
		return err
	}
	return nil
}
