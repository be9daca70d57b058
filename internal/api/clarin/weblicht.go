package clarin

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/export/weblicht"
)

func (s *service) weblichtLanguages() []string {
	if s.weblicht == nil {
		return []string{}
	}
	return weblicht.Languages
}

func (s *service) requireWebLicht(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if s.weblicht == nil {
			return echo.NewHTTPError(http.StatusServiceUnavailable, "this aggregator runs without --weblicht; download the format tcf, and upload it to WebLicht")
		}
		return next(c)
	}
}

// toWebLicht hands over the hits that the search has loaded.
func (s *service) toWebLicht(c echo.Context, search *search) error {
	e, err := exportOf(c, search)
	if err != nil {
		return err
	}
	link, err := s.weblicht.Link(c.Request(), *e)
	if errors.Is(err, weblicht.ErrNoHits) || errors.Is(err, weblicht.ErrTooLarge) {
		return echo.NewHTTPError(http.StatusUnprocessableEntity, err.Error())
	} else if err != nil {
		return err
	}
	return c.Redirect(http.StatusSeeOther, link)
}
