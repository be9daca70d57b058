package ui

import (
	"context"
	"maps"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/islrn"
)

// A desk is a page of the registry.
type desk struct {
	*page
	*islrn.Registry
	ctx context.Context

	Who    islrn.Person
	Tab    string
	Form   url.Values // what has been typed
	Posted bool
	Faults islrn.Faults
	Alert  string // why what was posted has not been done
	Data   any
	status int
}

// A counter is a route. Its post either names a page to go on to, or leaves show to present the form again.
type counter struct {
	tab   string
	least islrn.Role
	show  func(*desk) error
	post  func(*desk) (next string, err error)
}

func (p *Portal) registerRegistry(e *echo.Echo) {
	counters := map[string]counter{"": {"numbers", islrn.Anyone, (*desk).numbers, nil}, "/:id": {"numbers", islrn.Anyone, (*desk).resolution, nil}}
	if p.Registry.Mode == islrn.Primary {
		maps.Copy(counters, map[string]counter{
			"/:id":               {"numbers", islrn.Anyone, (*desk).resolution, (*desk).withdraw},
			"/:id/edit":          {"numbers", islrn.Provider, (*desk).updateForm, (*desk).update},
			"/contact":           {"contact", islrn.Anyone, (*desk).contactForm, (*desk).contact},
			"/me":                {"me", islrn.Visitor, (*desk).profile, (*desk).apply},
			"/request":           {"request", islrn.Provider, (*desk).requestForm, (*desk).request},
			"/batch":             {"request", islrn.Provider, (*desk).batchForm, (*desk).batch},
			"/requests":          {"requests", islrn.Visitor, (*desk).mine, nil},
			"/requests/:id":      {"requests", islrn.Visitor, (*desk).onCase, (*desk).step},
			"/requests/:id/edit": {"requests", islrn.Provider, (*desk).amendForm, (*desk).amend},
			"/queue":             {"queue", islrn.Moderator, (*desk).queue, (*desk).acceptChosen},
			"/people":            {"people", islrn.Moderator, (*desk).people, (*desk).appoint},
			"/mail":              {"mail", islrn.Administrator, (*desk).mail, (*desk).tidyMail},
		})
	}
	var origin http.CrossOriginProtection
	if public, err := url.Parse(p.PublicURL); err == nil {
		_ = origin.AddTrustedOrigin(public.Scheme + "://" + public.Host) // there may be none
	}
	for route, c := range counters {
		serve := func(pg *page) error {
			if origin.Check(pg.r) != nil {
				return pg.notice(http.StatusForbidden, pg.T("islrn.crossSite"))
			}
			d := &desk{page: pg, Registry: p.Registry, ctx: pg.r.Context(), Tab: c.tab, Form: url.Values{}, status: http.StatusOK}
			return d.showError(d.serve(c), c.least)
		}
		if p.pages(e, map[string]func(*page) error{"/islrn" + route: serve}); c.post != nil {
			e.POST("/islrn"+route, p.handle(serve))
		}
	}
}

func (d *desk) serve(c counter) (err error) {
	if d.Posted = d.r.Method == http.MethodPost; d.Posted {
		if err := d.readForm(c.least); err != nil {
			return err
		}
	}
	if d.Mode == islrn.Primary {
		if d.User != nil {
			d.Who, _ = d.Me(d.ctx) // one with no identifier is like anyone
		}
		if !d.Who.Is(c.least) {
			return d.Admit(d.ctx, c.least)
		}
	}
	if d.Posted {
		next, err := c.post(d)
		if err == nil && next != "" {
			return d.redirect(d.Root + "islrn/" + next)
		} else if err != nil && !d.takeFault(err) {
			return err
		}
	}
	return c.show(d)
}

func (d *desk) present(template, title string, data any) error {
	d.Title, d.Main, d.Data = title, d, data
	return d.write(d.status, "top", "islrn.top", "islrn."+template, "bottom")
}

func (d *desk) id() int { return integer(d.r.PathValue("id")) }

// Tabs returns the parts of the registry that are of use to the user.
func (d *desk) Tabs() (tabs []string) {
	if d.Mode != islrn.Primary {
		return nil
	}
	for _, tab := range []struct {
		name  string
		least islrn.Role
	}{
		{"numbers", islrn.Anyone}, {"request", islrn.Anyone}, {"requests", islrn.Provider}, {"queue", islrn.Moderator},
		{"people", islrn.Moderator}, {"mail", islrn.Administrator}, {"me", islrn.Visitor}, {"contact", islrn.Anyone},
	} {
		if d.Who.Is(tab.least) && (tab.name != "request" || d.CanLogIn) {
			tabs = append(tabs, tab.name)
		}
	}
	return tabs
}

// Done returns what the page before has achieved, if anything.
func (d *desk) Done() string {
	if done := d.Params.Get("done"); !d.Posted && d.term("islrn.done", done) != done {
		return d.term("islrn.done", done)
	}
	return ""
}
