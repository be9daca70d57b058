package api_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/api"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/islrn/sample"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
)

func TestTheRegistrysRepliesFitTheDocument(t *testing.T) {
	c := catalogtest.Samples(t)
	r, err := sample.Empty(t.Context(), c, "https://portal.example/")
	if err != nil || sample.Fill(t.Context(), r) != nil {
		t.Fatal(err)
	}
	s := site{T: t, echo: echo.New()}
	s.echo.Pre(func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			c.SetRequest(c.Request().WithContext(sample.As(t.Context(), islrn.Administrator)))
			return next(c)
		}
	})
	api.Register(s.echo, nil, c, r, "")
	w := httptest.NewRecorder()
	s.echo.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/openapi.json", nil))
	s.document, err = openapi3.NewLoader().LoadFromData(w.Body.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	number := get[islrn.Listing](s, "islrn?query=letters").Assignments[0].Number
	for target, want := range map[string]string{number: "versions", "changes": "latest", "queue": "duplicates", "me": "history", "status": "staff", "outbox": "subject", "0": "13 digits"} {
		if body := s.do(http.MethodGet, "islrn/"+target, "").Body.String(); !strings.Contains(body, want) {
			t.Errorf("%s: %s", target, body)
		}
	}
	for _, c := range [][3]string{
		{"request", `{"title": "Letters", "languages": ["Qwrtz"]}`, `"location":"body.languages"`},
		{"request", `{"titel": "Letters"}`, "body.titel"},
		{"batch?dryRun=true", "title,type,creator\nSample Harbour Interviews,corpus,A\n,tool,B", `"line":3`},
		{"batch", "title\n" + strings.Repeat("x", 1<<20), "413"},
		{"requests/5/steps", `{"action": "accept"}`, "not an official ISLRN"},
	} {
		if body := s.do(http.MethodPost, "islrn/"+c[0], c[1], "Content-Type", "application/json").Body.String(); !strings.Contains(body, c[2]) {
			t.Errorf("%s: %.500s", c[0], body)
		}
	}
}
