package search

import (
	"errors"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/spelling"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
	"github.com/lexfed/lexfed/ui"
)

type queryError struct {
	Message           string
	Before, At, After string
	Correction        ui.Choice
}

func queryErrorOf(v *results, err error) *queryError {
	e, placed := errors.AsType[*lexcql.Error](err)
	if !placed {
		return &queryError{Message: v.Explain(err), Correction: ui.Choice{Label: v.query.Text, Link: v.LinkTo("search", nil, "query", v.query.Text)}}
	}
	const maxContext = 60
	text := []rune(v.query.Text + " ")
	from := min(e.Pos, len(text)) - 1
	to := from + 1
	if strings.HasPrefix(string(text[from:]), e.Subject) {
		to = max(to, from+len([]rune(e.Subject)))
	}
	f := &queryError{Message: v.Explain(err), Before: string(text[max(from-maxContext, 0):from]), At: string(text[from:to]), After: string(text[to:min(to+maxContext, len(text))])}
	for _, guess := range corrections(string(text[:from]), f.At, string(text[to:]), e.Suggestion, v.query.Type) {
		guess = strings.TrimSpace(guess)
		if len(guess) < 500 && isValidQuery(guess, v.query.Type) {
			f.Correction = ui.Choice{Label: guess, Link: v.Refined("query", guess)}
			break
		}
	}
	return f
}

var (
	lastOperator = regexp.MustCompile(`(?i)\s+(and|or|not)\s*$|\s*[=&|(]+\s*$`)
	looseValue   = regexp.MustCompile(`(?i)^(\s*[\w$]+\s*==?\s*)([^"=()]+)$`)
	bareValue    = regexp.MustCompile(`=\s*([^\s"'\]&|)]+)`)
)

// corrections returns guesses at what was meant, the likeliest first.
func corrections(before, at, after, suggestion string, t sru.QueryType) (guesses []string) {
	whole := strings.TrimSpace(before + at + after)
	if suggestion != "" {
		guesses = append(guesses, before+suggestion+after)
	}
	closed := whole + strings.Repeat(`"`, strings.Count(whole, `"`)%2)
	closed += strings.Repeat("]", max(strings.Count(closed, "[")-strings.Count(closed, "]"), 0))
	closed += strings.Repeat(")", max(strings.Count(closed, "(")-strings.Count(closed, ")"), 0))
	if t == sru.FCSQL {
		return append(guesses, closed, strings.TrimSuffix(whole, "]")+`"]`, bareValue.ReplaceAllString(closed, `= "$1"`), before+after, `"`+whole+`"`)
	}
	return append(guesses, closed, lastOperator.ReplaceAllString(whole, ""), looseValue.ReplaceAllString(whole, `$1"$2"`), before+after, lexcql.Escape(whole).String())
}

func isValidQuery(query string, t sru.QueryType) bool {
	if t == sru.FCSQL {
		_, err := fcsql.Parse(spelling.StraightenQuotes(query))
		return err == nil
	}
	q, err := lexcql.ParsePasted(query)
	if err == nil {
		_, err = lexcql.Compile(q, nil)
	}
	return err == nil
}

// plainWord returns the term of a query that only looks up a word, or else "".
func plainWord(q federation.Query) string {
	tree, err := lexcql.ParsePasted(q.Text)
	if err != nil || q.Type == sru.FCSQL {
		return ""
	}
	if c, ok := tree.Root.(*lexcql.Clause); ok && (c.Index.Text == "" || strings.EqualFold(c.Index.Text, string(dataview.Lemma))) {
		return c.Term.String()
	}
	return ""
}

func (v *results) suggestAlternatives() {
	offer := func(label, link string) {
		v.Alternatives = append(v.Alternatives, ui.Choice{Label: v.T("none." + label), Link: link})
	}
	word := plainWord(v.query)
	if v.query.HasFilters() {
		offer("everywhere", v.Refined("lang", "", "pos", "", "resource", "", "exclude", "", "institution", "", "provider", ""))
	}
	if word == "" {
		return
	}
	bare := strings.Trim(word, `"`)
	if !strings.HasSuffix(bare, "*") {
		offer("prefix", v.Refined("query", lexcql.Word{Text: bare + "*"}.String()))
	}
	if v.Box.Corpora {
		offer("dictionaries", v.Box.DictionaryTab)
		return
	}
	if v.search.Word() == "" { // so its other forms have not been searched
		offer("forms", v.Refined("query", word, "expand", ""))
	}
	offer("definitions", v.Refined("query", "definition = "+word))
	offer("translations", v.Refined("query", "translation = "+word))
	offer("corpora", v.Box.CorpusTab)
	for _, headword := range v.Result.DidYouMean {
		v.DidYouMean = append(v.DidYouMean, v.choiceOf(headword))
	}
}

// choiceOf links to this search with another word.
func (v *results) choiceOf(word string) ui.Choice {
	return ui.Choice{Label: word, Link: v.Refined("query", lexcql.Escape(word).String())}
}
