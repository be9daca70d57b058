package adapter

import (
	"context"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A holding is a dictionary or a corpus.
type holding interface {
	// about returns what the source says of itself, and what can be asked of it.
	about() (format.Info, sru.Resource)
	// search returns an [unfit] error for a question that is meant for other holdings.
	search(ctx context.Context, q *question) ([]tier, error)
}

// A question is a request with its query parsed, in one language or the other.
type question struct {
	sru.Request
	cql   *lexcql.Query
	fcsql *fcsql.Query
}

// A tier is the hits of one grade in one holding.
type tier struct {
	grade   lexcql.Grade
	count   int
	records func(offset, limit int) ([]dataview.Record, error)
}

// unfit is the refusal of a holding that lacks what a query names. It counts only if all refuse.
type unfit struct{ *sru.Diagnostic }

func (u unfit) Unwrap() error { return u.Diagnostic }

func wrongType(message string) unfit {
	return unfit{&sru.Diagnostic{Code: sru.UnsupportedValue, Details: "queryType", Message: message}}
}
