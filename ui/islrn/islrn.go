// Package islrn has the pages of the ISLRN registry: look-up, requests and moderation.
package islrn

import (
	"context"
	"embed"
	"maps"
	"net/http"
	"net/url"

	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/ui"
)

type registryPage struct {
	*ui.Page
	*islrn.Registry
	ctx context.Context

	Person      islrn.Person
	Tab         string
	Form        url.Values // the user's input
	Posted      bool
	FieldErrors islrn.FieldErrors
	Alert       string // why the submission failed
	Data        any
	status      int
}

// A route has the handlers of a path. If post returns no path to redirect to, show renders the form again.
type route struct {
	tab     string
	minRole islrn.Role
	show    func(*registryPage) error
	post    func(*registryPage) (next string, err error)
}

//go:embed templates
var templates embed.FS

// Register adds the pages that the registry's mode allows to a portal.
func Register(portal *ui.Portal, registry *islrn.Registry) {
	portal.AddTemplates(templates)
	routes := map[string]route{"": {"numbers", islrn.Anyone, (*registryPage).numbers, nil}, "/:id": {"numbers", islrn.Anyone, (*registryPage).resolution, nil}}
	if registry.Mode == islrn.Primary {
		maps.Copy(routes, map[string]route{
			"/:id":               {"numbers", islrn.Anyone, (*registryPage).resolution, (*registryPage).withdraw},
			"/:id/edit":          {"numbers", islrn.Provider, (*registryPage).updateForm, (*registryPage).update},
			"/contact":           {"contact", islrn.Anyone, (*registryPage).contactForm, (*registryPage).contact},
			"/me":                {"me", islrn.Visitor, (*registryPage).profile, (*registryPage).apply},
			"/request":           {"request", islrn.Provider, (*registryPage).requestForm, (*registryPage).request},
			"/batch":             {"request", islrn.Provider, (*registryPage).batchForm, (*registryPage).batch},
			"/requests":          {"requests", islrn.Visitor, (*registryPage).ownRequests, nil},
			"/requests/:id":      {"requests", islrn.Visitor, (*registryPage).requestDetails, (*registryPage).step},
			"/requests/:id/edit": {"requests", islrn.Provider, (*registryPage).amendForm, (*registryPage).amend},
			"/queue":             {"queue", islrn.Moderator, (*registryPage).queue, (*registryPage).acceptChosen},
			"/people":            {"people", islrn.Moderator, (*registryPage).people, (*registryPage).appoint},
			"/mail":              {"mail", islrn.Administrator, (*registryPage).mail, (*registryPage).deleteOrRetryMail},
		})
	}
	var origin http.CrossOriginProtection
	if public, err := url.Parse(portal.PublicURL); err == nil {
		_ = origin.AddTrustedOrigin(public.Scheme + "://" + public.Host) // fails if there is no public URL
	}
	for path, c := range routes {
		serve := func(pg *ui.Page) error {
			if origin.Check(pg.Request) != nil {
				return pg.RenderError(http.StatusForbidden, pg.T("islrn.crossSite"))
			}
			d := &registryPage{Page: pg, Registry: registry, ctx: pg.Request.Context(), Tab: c.tab, Form: url.Values{}, status: http.StatusOK}
			return d.showError(d.serve(c), c.minRole)
		}
		portal.Get("/islrn"+path, serve)
		if c.post != nil {
			portal.Post("/islrn"+path, serve)
		}
	}
}

func (d *registryPage) serve(c route) (err error) {
	d.Posted = d.Request.Method == http.MethodPost
	if d.Posted {
		if err := d.readForm(c.minRole); err != nil {
			return err
		}
	}
	if d.Mode == islrn.Primary {
		if d.User != nil {
			d.Person, _ = d.Me(d.ctx) // a user without an ID counts as anonymous
		}
		if !d.Person.Is(c.minRole) {
			return d.RequireRole(d.ctx, c.minRole)
		}
	}
	if d.Posted {
		next, err := c.post(d)
		if err == nil && next != "" {
			return d.Redirect(d.Root + "islrn/" + next)
		} else if err != nil && !d.handleError(err) {
			return err
		}
	}
	return c.show(d)
}

func (d *registryPage) render(template, title string, data any) error {
	d.Title, d.Main, d.Data = title, d, data
	return d.Write(d.status, "top", "islrn.top", "islrn."+template, "bottom")
}

func (d *registryPage) id() int { return integer(d.Request.PathValue("id")) }

// Tabs returns the sections of the registry that the user has access to.
func (d *registryPage) Tabs() (tabs []string) {
	if d.Mode != islrn.Primary {
		return nil
	}
	for _, tab := range []struct {
		name    string
		minRole islrn.Role
	}{
		{"numbers", islrn.Anyone}, {"request", islrn.Anyone}, {"requests", islrn.Provider}, {"queue", islrn.Moderator},
		{"people", islrn.Moderator}, {"mail", islrn.Administrator}, {"me", islrn.Visitor}, {"contact", islrn.Anyone},
	} {
		if d.Person.Is(tab.minRole) && (tab.name != "request" || d.CanLogIn) {
			tabs = append(tabs, tab.name)
		}
	}
	return tabs
}

// Done returns the confirmation of the previous action, if any.
func (d *registryPage) Done() string {
	if done := d.Params.Get("done"); !d.Posted && d.Term("islrn.done", done) != done {
		return d.Term("islrn.done", done)
	}
	return ""
}
