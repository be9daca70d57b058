package search

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/federation"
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
		_, err := fcsql.Parse(query)
		return err == nil
	}
	q, err := lexcql.ParseSearchBox(query)
	if err == nil {
		_, err = lexcql.Compile(q, nil)
	}
	return err == nil
}

// plainWord returns the term of a query that only looks up a word, or else "".
func plainWord(q federation.Query) string {
	tree, err := lexcql.ParseSearchBox(q.Text)
	if err != nil || q.Type == sru.FCSQL {
		return ""
	}
	if c, ok := tree.Root.(*lexcql.Clause); ok && (c.Index.Text == "" || strings.EqualFold(c.Index.Text, string(dataview.Lemma))) {
		return c.Term.String()
	}
	return ""
}

func (v *results) suggestAlternatives(f *federation.Federation) {
	offer := func(label, link string) {
		v.Alternatives = append(v.Alternatives, ui.Choice{Label: v.T("none." + label), Link: link})
	}
	q := v.query
	word := plainWord(v.query)
	if q.Lang != "" || q.POS != "" || len(q.Resources)+len(q.Exclude)+len(q.Institutions) > 0 {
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
	if similar := oneEditAway(bare); similar != "" {
		offer("similar", v.Refined("query", similar))
	}
	offer("accents", v.Refined("query", "lemma =/ignoreAccents "+word))
	offer("definitions", v.Refined("query", "definition = "+word))
	offer("translations", v.Refined("query", "translation = "+word))
	offer("corpora", v.Box.CorpusTab)
	for _, near := range f.Similar(v.Request.Context(), bare, 4) {
		v.Near = append(v.Near, ui.Choice{Label: near, Link: v.Refined("query", lexcql.Escape(near).String())})
	}
}

// oneEditAway returns a query for the words with one letter more, less or changed, or with two swapped.
func oneEditAway(word string) string {
	letters := []rune(word)
	if len(letters) < 3 || len(letters) > 24 || slices.ContainsFunc(letters, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) }) {
		return ""
	}
	terms := []string{word + "?"}
	for i, letter := range letters {
		before, after := string(letters[:i]), string(letters[i+1:])
		terms = append(terms, before+"?"+after, before+"?"+string(letter)+after, lexcql.Escape(before+after).String())
		if i > 0 {
			terms = append(terms, lexcql.Escape(string(letters[:i-1])+string(letter)+string(letters[i-1])+after).String())
		}
	}
	return strings.Join(terms, " OR ")
}
