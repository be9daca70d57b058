package clarin

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/federation"
)

const (
	paramResource = "resourceId"
	maxFormSize   = 1 << 20
)

func formOf(c echo.Context) (url.Values, error) {
	r := c.Request()
	r.Body = http.MaxBytesReader(c.Response(), r.Body, maxFormSize)
	if r.ParseForm() != nil {
		return nil, badRequest("the form cannot be read, or is larger than 1 MiB")
	}
	return r.Form, nil
}

func badRequest(format string, args ...any) error {
	return echo.NewHTTPError(http.StatusBadRequest, fmt.Sprintf(format, args...))
}

// number clamps a value to its range, as the official aggregator does.
func number(form url.Values, name string, least, most int) (int, error) {
	n, err := strconv.Atoi(cmp.Or(form.Get(name), "0"))
	if err != nil {
		return 0, badRequest("%s: must be a whole number", name)
	}
	return min(max(n, least), most), nil
}

func pageSize(form url.Values) (int, error) {
	return number(form, "numberOfResults", federation.DefaultLimit, federation.MaxLimit)
}

func (s *service) start(c echo.Context) error {
	form, err := formOf(c)
	if err != nil {
		return err
	}
	query := queryOf(form)
	query.Literal = true // as in CLARIN's aggregator
	ids := form["resourceIds[]"]
	limit, limitErr := pageSize(form)
	first, firstErr := number(form, "firstResultIndex", 1, 1<<29)
	switch {
	case query.Text == "":
		return badRequest("query: must not be empty")
	case len(ids) == 0:
		return badRequest("resourceIds[]: must contain at least one resource ID; /rest/resources lists them")
	case limitErr != nil || firstErr != nil:
		return cmp.Or(limitErr, firstErr)
	}
	resources := s.named(ids)
	if resources == nil {
		return echo.NewHTTPError(http.StatusServiceUnavailable, "resourceIds[]: none of these resources is currently available; /rest/resources lists those that are")
	}
	ctx := c.Request().Context()
	begun, err := s.federation.Begin(ctx, query)
	if err != nil {
		return badRequest("%v", err)
	}
	user := auth.UserFrom(ctx)
	n := sharedState{Query: query, Owner: cmp.Or(user, new(auth.User)).Key, Started: time.Now(), Offset: first - 1}
	started := s.searches.add(newSearch(rand.Text(), n, begun, user, resources))
	s.exchangeBeforeReply(c, started)
	return fetch(c, started, started.find(""), limit)
}

func (s *service) named(ids []string) (resources []*federation.Resource) {
	slices.Sort(ids)
	for r := range federation.All(s.federation.Resources()) {
		if _, found := slices.BinarySearch(ids, idOf(r)); found {
			resources = append(resources, r)
		}
	}
	return resources
}

func fetch(c echo.Context, search *search, parts []*part, limit int) error {
	search.wantMore(parts, limit)
	c.Response().Header().Set(echo.HeaderLocation, root+"/search/"+search.id)
	return c.JSONBlob(http.StatusCreated, []byte(strconv.Quote(search.id)))
}

// exchangeBeforeReply tells other replicas of a change before the client, whose next request may go to one of them.
func (s *service) exchangeBeforeReply(c echo.Context, search *search) {
	c.Response().Before(func() { s.exchange(c.Request().Context(), search) })
}

// with finds the search that a route names.
func (s *service) with(handle func(echo.Context, *search) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx := c.Request().Context()
		user := auth.UserFrom(ctx)
		caching := "private, no-cache"
		if user != nil {
			caching = "private, no-store"
		}
		c.Response().Header().Set(echo.HeaderCacheControl, caching)
		found := s.searches.get(c.Param("id"), user)
		if found == nil {
			found = s.restore(ctx, c.Param("id"))
		}
		if found == nil {
			return echo.NewHTTPError(http.StatusNotFound, "there is no such search, or it has expired; start it again")
		}
		s.exchange(ctx, found)
		found.catchUp(ctx)
		s.exchangeBeforeReply(c, found)
		return handle(c, found)
	}
}

var errNotSearched = badRequest("%s: must be the ID of a resource in this search", paramResource)

func more(c echo.Context, search *search) error {
	form, err := formOf(c)
	if err != nil {
		return err
	}
	limit, err := pageSize(form)
	if err != nil {
		return err
	}
	parts := search.find(form.Get(paramResource))
	if form.Get(paramResource) == "" || len(parts) == 0 {
		return errNotSearched
	}
	return fetch(c, search, parts, limit)
}

func stop(c echo.Context, s *search) error {
	if s.stop() {
		return c.NoContent(http.StatusAccepted)
	}
	return c.NoContent(http.StatusNoContent)
}

func report(c echo.Context, s *search, describe func(part) object) error {
	parts := s.snapshot("")
	running, cancelled := countRequests(parts)
	if id := c.QueryParam(paramResource); id != "" {
		parts = slices.DeleteFunc(parts, func(p part) bool { return idOf(p.Resource) != id })
	}
	return c.JSON(http.StatusOK, object{"inProgress": running, "cancelled": cancelled, "results": array(each(parts, describe))})
}

func progress(c echo.Context, s *search) error { return report(c, s, describePart) }

func (s *service) results(c echo.Context, search *search) error {
	all := directoryOf(s.federation, "")
	return report(c, search, func(p part) object {
		result := describePart(p)
		result["resource"] = all.describe(p.Resource)
		result["records"] = array(each(p.Records, p.describeRecord))
		return result
	})
}

func (s *service) status(c echo.Context, search *search) error {
	parts := search.snapshot("")
	running, cancelled := countRequests(parts)
	state := "done"
	left := time.Duration(0)
	if running > 0 {
		state = "in-progress"
		left = s.federation.RequestTimeout()
	} else if cancelled > 0 {
		state = "cancelled"
	}
	// Searches take turns instead of queueing behind each other, so the only forecast is the time that one request may take.
	return c.JSON(http.StatusOK, object{"status": state, "startDate": search.shared.Started.UnixMilli(), "numRequests": len(parts),
		"numRequestsCancelled": cancelled, "numRequestsInProgress": running, "numRequestsFinished": len(parts) - running - cancelled,
		"numSearchesBefore": 0, "numRequestsBefore": 0, "expectedTimeToCompletion": left.Seconds(),
		"expectedTimeToCompletionPerEndpoint": nil, "expectedTimeToCompletionPerEndpointBefore": nil})
}
