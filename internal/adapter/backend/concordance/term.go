package concordance

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// wordPatterns splits a term into words, each of which matches as a headword would in LexCQL.
func wordPatterns(clause *lexcql.Clause) ([]pattern, error) {
	single, masked, err := asLexCQL(clause)
	if err != nil {
		return nil, err
	}
	if _, err := compile(single); err != nil {
		return nil, err
	}
	// Each word is escaped again below, so the modifier unmasked no longer applies.
	single.Modifiers = slices.DeleteFunc(slices.Clone(single.Modifiers), func(m lexcql.Modifier) bool { return local(m.Name) == "unmasked" })
	var patterns []pattern
	text, masks := unescape(clause.Term.Text, masked)
	for _, w := range words(text) {
		var term strings.Builder
		keys := index.Range{Whole: true}
		for i, r := range text[w.start:w.end] {
			if mask := masks[w.start+i]; mask != 0 {
				term.WriteRune(mask)
				keys = concatRange(keys, index.Range{})
			} else {
				term.WriteString(lexcql.Escape(string(r)).Text)
				keys = concatRange(keys, index.Range{Prefix: fold.IndexKey(string(r)), Whole: true})
			}
		}
		single.Term.Text = term.String()
		m, err := compile(single)
		if err != nil {
			return nil, err
		}
		headword := []dataview.Value{{}}
		entry := &dataview.Entry{Fields: map[dataview.Field][]dataview.Value{dataview.Lemma: headword}}
		patterns = append(patterns, pattern{ranges: []index.Range{keys}, steps: stepsPerValue, matches: func(value string) bool {
			headword[0].Text = value
			return m.Match(entry)
		}})
	}
	if patterns == nil {
		return nil, diagnostic(codeEmptyTerm, "", "the term is empty; enter a word")
	}
	return patterns, nil
}

func compile(clause lexcql.Clause) (*lexcql.Matcher, error) {
	m, err := lexcql.Compile(&lexcql.Query{Root: &clause}, nil)
	if cause, ok := errors.AsType[*lexcql.Error](err); ok {
		err = diagnostic(cause.Code, cause.Subject, cause.Error())
	}
	return m, err
}

var (
	indexes   = []string{"", "serverchoice", "text", "word"}
	relations = map[string]string{"": "=", "=": "=", "scr": "=", "adj": "=", "==": "==", "exact": "=="}
	modifiers = []string{"masked", "unmasked", "ignorecase", "respectcase", "ignoreaccents", "respectaccents"}
)

func local(name lexcql.Word) string { return strings.TrimPrefix(strings.ToLower(name.Text), "cql.") }

// asLexCQL converts a clause on the text to one on the lemma, and reports whether it may contain wildcards.
func asLexCQL(c *lexcql.Clause) (single lexcql.Clause, masked bool, err error) {
	relation := relations[local(c.Relation)]
	switch {
	case !slices.Contains(indexes, local(c.Index)):
		return single, false, &sru.Diagnostic{Code: sru.UnsupportedIndex, Details: c.Index.Text,
			Message: "a corpus has no fields; search for the term alone, or search its layers with FCS-QL"}
	case relation == "":
		return single, false, diagnostic(codeRelation, c.Relation.Text, fmt.Sprintf("the relation %q is not supported; use = or ==", c.Relation.Text))
	}
	single = lexcql.Clause{Index: lexcql.Word{Text: "lemma"}, Relation: lexcql.Word{Text: relation}, Modifiers: c.Modifiers, Term: c.Term}
	masked = true
	for _, m := range c.Modifiers {
		if !slices.Contains(modifiers, local(m.Name)) {
			return single, false, diagnostic(codeModifier, m.Name.Text, fmt.Sprintf("a corpus does not support the modifier %q; use FCS-QL", m.Name.Text))
		}
		masked = masked && local(m.Name) != "unmasked"
	}
	return single, masked, nil
}

// unescape returns a term's text with a letter in place of each wildcard, and the wildcards by offset.
func unescape(term string, masked bool) (string, map[int]rune) {
	var text strings.Builder
	masks := map[int]rune{}
	escaped := false
	for _, r := range norm.NFC.String(term) {
		if masked && !escaped && (r == '*' || r == '?') {
			masks[text.Len()] = r
			r = 'x'
		}
		escaped = !escaped && r == '\\'
		if !escaped {
			text.WriteRune(r)
		}
	}
	return text.String(), masks
}
