package islrn

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/islrn"
)

// integer returns 0, which is no valid ID, if text is not a number.
func integer(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

type requestListPage struct {
	*islrn.CaseList
	State  islrn.State
	States []islrn.State
}

// Acceptable reports whether a request can be accepted from the list, without a closer look.
func (requestListPage) Acceptable(c islrn.Case) bool {
	return c.State == islrn.Pending && slices.Contains(c.Allowed, islrn.Accept) && !slices.ContainsFunc(c.Duplicates, islrn.Duplicate.Redundant)
}

// AnyAcceptable reports whether any request on the page is acceptable.
func (v requestListPage) AnyAcceptable() bool { return slices.ContainsFunc(v.Cases, v.Acceptable) }

func (d *registryPage) ownRequests() error {
	docket, err := d.OwnRequests(d.ctx, islrn.RequestFilter{Offset: d.offset(), Limit: registryPageSize})
	if err != nil {
		return err
	}
	return d.render("requestList", d.T("islrn.tab.requests"), requestListPage{CaseList: docket})
}

func (d *registryPage) queue() (err error) {
	v := requestListPage{State: islrn.Pending, States: []islrn.State{islrn.Pending, islrn.Asked, islrn.Accepted, islrn.Refused, islrn.Cancelled}}
	if state := islrn.State(d.Params.Get("state")); slices.Contains(v.States, state) {
		v.State = state
	}
	v.CaseList, err = d.Queue(d.ctx, islrn.RequestFilter{State: v.State, Offset: d.offset(), Limit: registryPageSize})
	if err != nil {
		return err
	}
	return d.render("requestList", d.T("islrn.tab.queue"), v)
}

// acceptChosen stops at the first request that cannot be accepted.
func (d *registryPage) acceptChosen() (string, error) {
	for _, chosen := range d.Form["chosen"] {
		id, revision, _ := strings.Cut(chosen, " ")
		if _, err := d.Perform(d.ctx, integer(id), islrn.Step{Action: islrn.Accept, Revision: integer(revision)}); err != nil {
			if !d.handleError(err) {
				return "", err
			}
			d.Alert = d.T("islrn.stoppedAt", integer(id)) + " " + d.Alert
			return "", nil
		}
	}
	if !d.Form.Has("chosen") {
		return "queue", nil
	}
	return "queue?done=chosen", nil
}

type casePage struct {
	*islrn.Case
	Steps              []islrn.Action
	MayAmend, Numbered bool // Numbered: the same resource seems to have a number
}

func (d *registryPage) requestDetails() error {
	c, err := d.Case(d.ctx, d.id())
	if err != nil {
		return err
	}
	if c.Requester != d.Person.Identifier {
		d.Tab = "queue"
	}
	return d.render("case", c.Title, casePage{c, slices.DeleteFunc(slices.Clone(c.Allowed), func(a islrn.Action) bool { return a == islrn.Amend || a == islrn.Discuss }),
		slices.Contains(c.Allowed, islrn.Amend), slices.ContainsFunc(c.Duplicates, func(l islrn.Duplicate) bool { return l.Same && l.Among == "assigned" })})
}

// step reads internal notes from a separate field, so that a wrong button cannot send them to the provider.
func (d *registryPage) step() (string, error) {
	s := islrn.Step{Action: islrn.Action(d.Form.Get("action")), Text: d.Form.Get("text"), Revision: integer(d.Form.Get("revision")), Distinct: d.Form.Has("distinct")}
	if s.Action == islrn.Discuss {
		s.Text = d.Form.Get("comment")
	}
	_, err := d.Perform(d.ctx, d.id(), s)
	if d.handleError(err) && s.Action == islrn.Discuss && d.FieldErrors != nil {
		d.FieldErrors[0].Field = "comment"
	}
	return fmt.Sprint("requests/", d.id(), "?done=", s.Action), err
}

func (d *registryPage) profile() error {
	if p := d.Person.Profile; !d.Posted {
		d.Form = url.Values{"name": {p.Name}, "organisation": {p.Organisation}, "mail": {p.Mail}, "statement": {p.Statement}}
	}
	return d.render("profile", d.T("islrn.tab.me"), nil)
}

func (d *registryPage) apply() (string, error) {
	_, err := d.Apply(d.ctx, islrn.Profile{Name: d.Form.Get("name"), Organisation: d.Form.Get("organisation"), Mail: d.Form.Get("mail"),
		Statement: d.Form.Get("statement"), Locale: d.Lang})
	if d.Person.Is(islrn.Applicant) {
		return "me?done=saved", err
	}
	return "me?done=apply", err
}

func (d *registryPage) people() error {
	people, err := d.People(d.ctx)
	if err != nil {
		return err
	}
	return d.render("people", d.T("islrn.tab.people"), people)
}

func (d *registryPage) appoint() (string, error) {
	_, err := d.Appoint(d.ctx, islrn.Appointment{Identifier: d.Form.Get("person") + d.Form.Get("account"), Role: islrn.Role(d.Form.Get("role")),
		Reason: d.Form.Get("reason"), Mail: d.Form.Get("mail")})
	if d.handleError(err) && d.FieldErrors.Of("identifier") != nil {
		d.FieldErrors[0].Field = "account" // a resource has an identifier too
	}
	return "people?done=saved", err
}

type mailPage struct {
	Messages []islrn.Message
	Outbox   []islrn.Mail
	Rejected bool
}

func (d *registryPage) mail() (err error) {
	var v mailPage
	v.Messages, err = d.Messages(d.ctx)
	if err != nil {
		return err
	}
	v.Outbox, err = d.Outbox(d.ctx)
	if err != nil {
		return err
	}
	v.Rejected = slices.ContainsFunc(v.Outbox, func(m islrn.Mail) bool { return m.Rejected })
	return d.render("mail", d.T("islrn.tab.mail"), v)
}

func (d *registryPage) deleteOrRetryMail() (next string, err error) {
	if d.Form.Has("rejected") {
		_, err = d.ResolveRejected(d.ctx, d.Form.Get("rejected") == "retry")
		return "mail", err
	}
	var ids []int
	for _, id := range d.Form["message"] {
		ids = append(ids, integer(id))
	}
	_, err = d.Discard(d.ctx, ids)
	return "mail", err
}
