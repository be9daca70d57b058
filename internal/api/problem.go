package api

import (
	"errors"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/lexcql"
)

// A Problem is an error as RFC 9457 has it.
type Problem struct {
	huma.ErrorModel
	Position int `json:"position,omitempty" doc:"The character of the query that is at fault, counted from 1."`
}

func problemOf(err error) error {
	bad := huma.ErrorModel{Status: http.StatusBadRequest, Title: http.StatusText(http.StatusBadRequest), Detail: err.Error()}
	if fault, ok := errors.AsType[*lexcql.Error](err); ok {
		bad.Errors = []*huma.ErrorDetail{{Location: "query.query", Message: fault.Message}}
		return &Problem{bad, fault.Pos}
	}
	if fault, ok := errors.AsType[*federation.ParameterError](err); ok {
		bad.Errors = []*huma.ErrorDetail{{Location: "query." + fault.Parameter, Message: fault.Message}}
		return &Problem{ErrorModel: bad}
	}
	return err
}
