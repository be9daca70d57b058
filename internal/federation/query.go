package federation

import (
	"cmp"
	"errors"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/internal/text/upos"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/ranking"
	"github.com/lexfed/lexfed/sru"
)

// The default and maximum number of records requested from a resource.
const (
	DefaultLimit = 10
	WordLimit    = 100 // the default for a look-up of one word in a dictionary
	MaxLimit     = 250
)

// MaxWait is the longest that a query may ask its search to wait.
const MaxWait = 2 * time.Minute

// A Query is a search of the federation.
type Query struct {
	Text string
	Type sru.QueryType // LexCQL if empty

	// Each of these implies the next.
	Strict  bool // plain words are CQL, not a phrase
	Literal bool // typographic quotes are ordinary characters, and parentheses are always syntax
	AsTyped bool // a plain word is not searched in other forms

	// Resources are named by ID or PID, and stand for their descendants too. All are searched by default.
	Resources, Exclude []string
	Institutions       []string
	Kind               Kind // all if empty
	Lang               string
	POS                string // as in Universal Dependencies

	Sort   Order    // by score if empty
	Limit  int      // per resource; [DefaultLimit] or [WordLimit] if 0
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

type parsedQuery struct {
	Query
	text      string              // with straight quotes around any phrase
	word      *plainWord          // nil unless other forms are searched too
	matcher   *lexcql.Matcher     // nil if the text is not LexCQL
	pattern   *fcsql.Query        // nil if it is not FCS-QL
	positions map[string]position // from the cursor, by resource ID
}

func (f *Federation) parseQuery(q Query) (*parsedQuery, error) {
	q.Type = cmp.Or(q.Type, sru.LexCQL)
	q.Literal = q.Literal || q.Strict
	q.AsTyped = q.AsTyped || q.Literal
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
	parsed := &parsedQuery{Query: q}
	if err := parsed.parse(f.config.Concordance); err != nil {
		return nil, err
	}
	return parsed, parsed.readCursor()
}

// HasFilters reports whether the query is restricted by language, part of speech, resource or institution.
func (q Query) HasFilters() bool {
	return q.Lang != "" || q.POS != "" || len(q.Resources)+len(q.Exclude)+len(q.Institutions) > 0
}

func (q *Query) waitOr(timeout time.Duration) time.Duration {
	switch {
	case q.Wait != nil:
		return *q.Wait
	case q.Late, q.Retry:
		return max(MaxWait, timeout)
	}
	return timeout
}

func (q *parsedQuery) parse(concordance *ranking.Concordance) error {
	switch q.Type {
	case sru.CQL, sru.LexCQL:
		return q.parseCQL(concordance)
	case sru.FCSQL:
		return q.parseFCSQL()
	}
	return message.InvalidParameter("type", msgInvalidChoice.With("lex, cql, fcs"))
}

func (q *parsedQuery) parseFCSQL() (err error) {
	q.text = q.Text
	if !q.Literal {
		q.text = spelling.StraightenQuotes(q.Text)
	}
	q.pattern, err = fcsql.Parse(q.text)
	if cause, ok := errors.AsType[*fcsql.Error](err); ok && !q.Strict {
		err = &lexcql.Error{Pos: cause.Pos, Message: cause.Message, Err: cause.Err} // so that callers handle only one type
	}
	return err
}

func (q *parsedQuery) parseCQL(concordance *ranking.Concordance) error {
	parse := lexcql.ParsePasted
	if q.Strict {
		parse = lexcql.Parse
	} else if q.Literal {
		parse = lexcql.ParseSearchBox
	}
	tree, err := parse(q.Text)
	if err != nil {
		return err
	}
	tree = concordance.Widen(tree)
	q.text = tree.String()
	// CQL that is not LexCQL may still mean something to a plain SRU server.
	q.matcher, err = lexcql.Compile(tree, nil)
	if err != nil && (q.Type == sru.LexCQL || q.Strict) {
		return err
	}
	if !q.AsTyped {
		q.word = plainWordOf(tree, q.matcher)
	}
	return nil
}

// Values returns the query as the parameters of a URL, without those that have their default.
func (q Query) Values() url.Values {
	values := url.Values{"query": {q.Text}, "resource": q.Resources, "exclude": q.Exclude, "institution": q.Institutions}
	if q.Type != "" && q.Type != sru.LexCQL {
		values.Set("type", string(q.Type))
	}
	if q.Sort != "" && q.Sort != ByScore {
		values.Set("sort", string(q.Sort))
	}
	for name, value := range map[string]string{"lang": q.Lang, "pos": q.POS, "kind": string(q.Kind), "cursor": q.Cursor} {
		if value != "" {
			values.Set(name, value)
		}
	}
	if q.AsTyped {
		values.Set("expand", "false")
	}
	if q.Limit != 0 {
		values.Set("limit", strconv.Itoa(q.Limit))
	}
	return values
}

// QueryOf is the inverse of [Query.Values], and also reads wait, which is not part of a search's URL. A limit or
// wait that is not a number becomes a value that the search rejects.
func QueryOf(values url.Values) Query {
	q := Query{Text: values.Get("query"), Type: sru.QueryType(values.Get("type")), Lang: values.Get("lang"), Kind: Kind(values.Get("kind")), POS: values.Get("pos"), Cursor: values.Get("cursor"),
		Sort:      Order(values.Get("sort")),
		Resources: values["resource"], Exclude: values["exclude"], Institutions: slices.Concat(values["institution"], values["provider"])}
	if expand, err := strconv.ParseBool(values.Get("expand")); err == nil {
		q.AsTyped = !expand
	}
	if limit := values.Get("limit"); limit != "" {
		q.Limit, _ = strconv.Atoi(limit)
		if q.Limit == 0 {
			q.Limit = -1
		}
	}
	if wait := values.Get("wait"); wait != "" {
		seconds, err := strconv.ParseFloat(wait, 64)
		if err != nil {
			seconds = -1
		}
		q.Wait = WaitOf(seconds)
	}
	return q
}

// WaitOf returns a number of seconds as a [Query.Wait]. One that is out of range stays so.
func WaitOf(seconds float64) *time.Duration {
	if inRange := seconds >= 0 && seconds <= MaxWait.Seconds(); !inRange {
		seconds = -1
	}
	return new(time.Duration(seconds * float64(time.Second)))
}
