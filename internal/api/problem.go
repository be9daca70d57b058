package api

import (
	"cmp"
	"errors"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/problem"
	"github.com/lexfed/lexfed/lexcql"
)

// A Problem is an error response in the format of RFC 9457.
type Problem struct {
	huma.ErrorModel
	Code     string `json:"code" doc:"Identifies the cause. Unlike the wording of detail, it does not change. The most general codes repeat the status, as in http.404."`
	Position int    `json:"position,omitempty" doc:"The position of the error in the query, in characters from 1."`
}

func newProblem(status int, err error, details ...*huma.ErrorDetail) *Problem {
	code := cmp.Or(message.Of(err).Code, problem.Code(status))
	return &Problem{Code: code, ErrorModel: huma.ErrorModel{Status: status, Title: http.StatusText(status), Detail: err.Error(), Errors: details}}
}

// addProblemCode is a [huma.Transformer] for the errors that are made without [newProblem].
func addProblemCode(_ huma.Context, _ string, body any) (any, error) {
	if model, ok := body.(*huma.ErrorModel); ok {
		return &Problem{ErrorModel: *model, Code: problem.Code(model.Status)}, nil
	}
	return body, nil
}

// problemOf turns an error in a query or parameter into a 400, and returns any other unchanged.
func problemOf(err error) error {
	if e, ok := errors.AsType[*lexcql.Error](err); ok {
		p := newProblem(http.StatusBadRequest, err, &huma.ErrorDetail{Location: "query.query", Message: e.Message})
		p.Position = e.Pos
		return p
	}
	if e, ok := errors.AsType[*message.ParameterError](err); ok {
		return newProblem(http.StatusBadRequest, err, &huma.ErrorDetail{Location: "query." + e.Parameter, Message: e.Reason.Text})
	}
	return err
}

const problemType = problem.Type

func writeProblem(c echo.Context, status int, detail string) error {
	problem.Write(c.Response(), status, detail)
	return nil
}

// asProblems turns the router's errors below /api/ into problems.
func asProblems(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		err := next(c)
		if cause, ok := errors.AsType[*echo.HTTPError](err); ok && strings.HasPrefix(c.Request().URL.Path, "/api/") {
			return writeProblem(c, cause.Code, "there is no such route, or not for this method; /docs lists them")
		}
		return err
	}
}
