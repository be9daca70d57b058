package api

import (
	"errors"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/web/problem"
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

const problemType = problem.Type

func writeProblem(c echo.Context, status int, detail string) error {
	problem.Write(c.Response(), status, detail)
	return nil
}

// asProblems gives the router's own errors the form of all others.
func asProblems(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		err := next(c)
		if fault, ok := errors.AsType[*echo.HTTPError](err); ok && strings.HasPrefix(c.Request().URL.Path, "/api/") {
			return writeProblem(c, fault.Code, "there is no such route, or not for this method; /docs lists them")
		}
		return err
	}
}
