package concordance

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// Basic returns each matching sentence, with the terms that are not under NOT marked as hits.
// An unsupported query yields an [*sru.Diagnostic].
func (c *Corpus) Basic(ctx context.Context, q *lexcql.Query, offset, limit int) (Page, error) {
	s := c.search(ctx, offset, limit)
	if len(q.Sort) > 0 {
		return Page{}, &sru.Diagnostic{Code: sru.UnsupportedSort, Message: "sortBy is not supported; hits are returned in text order"}
	}
	sentences, phrases, err := s.sentences(q.Root)
	if errors.Is(err, sru.TooComplex) {
		// That diagnostic is defined only for FCS-QL.
		err = &sru.Diagnostic{Code: sru.UnsupportedFeature, Message: "the query is too complex for a corpus of this size; use fewer wildcards"}
	}
	if err != nil {
		return Page{}, err
	}
	for number := range s.onPage(sentences) {
		text := c.text(number)
		list := words(text)
		var hits []span
		for _, p := range phrases {
			hits = slices.AppendSeq(hits, p.in(text, list))
		}
		s.page.Records = append(s.page.Records, c.markedSentence(int(number), text, hits))
	}
	return s.page, ctx.Err()
}

func (s *search) sentences(node lexcql.Node) (*roaring.Bitmap, []phrase, error) {
	switch n := node.(type) {
	case *lexcql.Scope:
		return s.sentences(n.Node)
	case *lexcql.Boolean:
		return s.boolean(n)
	default:
		found, p, err := s.phrase(node.(*lexcql.Clause))
		return found, []phrase{p}, err
	}
}

func (s *search) boolean(b *lexcql.Boolean) (*roaring.Bitmap, []phrase, error) {
	switch {
	case b.Op == lexcql.Prox:
		return nil, nil, diagnostic(codeProximity, "", "PROX is not supported; use AND, a phrase in quotes, or FCS-QL")
	case len(b.Modifiers) > 0:
		return nil, nil, diagnostic(codeBooleanModifier, b.Modifiers[0].Name.Text, string(b.Op)+" does not support modifiers")
	}
	left, phrases, err := s.sentences(b.Left)
	if err != nil {
		return nil, nil, err
	}
	right, more, err := s.sentences(b.Right)
	switch {
	case err != nil:
		return nil, nil, err
	case b.Op == lexcql.Not:
		left.AndNot(right)
		return left, phrases, nil
	case b.Op == lexcql.And:
		left.And(right)
	default:
		left.Or(right)
	}
	return left, append(phrases, more...), nil
}

// SRU diagnostics that have no constant in [sru].
const (
	codeRelation        = 19
	codeModifier        = 20
	codeEmptyTerm       = 27
	codeProximity       = 39
	codeBooleanModifier = 46
)

func diagnostic(code int, details, message string) error {
	return &sru.Diagnostic{Code: sru.Code(fmt.Sprint("info:srw/diagnostic/1/", code)), Details: details, Message: message}
}
