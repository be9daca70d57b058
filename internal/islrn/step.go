package islrn

import (
	"context"
	"net/http"
	"slices"
	"time"
)

// An Action is an operation on a request or a number. In a person's history it is their new [Role].
type Action string

// The actions.
const (
	Submit Action = "submit"
	Amend  Action = "amend"
	Answer Action = "answer"
	Appeal Action = "appeal"
	Cancel Action = "cancel"

	Discuss Action = "discuss" // among the moderators
	Ask     Action = "ask"
	Accept  Action = "accept"
	Refuse  Action = "refuse"

	List     Action = "list" // an external number
	Update   Action = "update"
	Withdraw Action = "withdraw"
)

// An Event is an action that has been taken.
type Event struct {
	Time   time.Time `json:"time"`
	Action Action    `json:"action"`
	Actor  string    `json:"actor,omitempty" doc:"The user ID of the person who acted. Moderators' IDs are hidden from providers."`
	Text   string    `json:"text,omitempty"`
}

func (t *tx) addEvent(subject string, action Action, text string) {
	t.exec("INSERT INTO catalog_islrn_history VALUES ($1, $2, $3)", t.nextID("history"), subject, asJSON(Event{t.now, action, t.user.Identifier, text}))
}

// history omits the moderators' discussion and their IDs, unless complete is true.
func (t *tx) history(subject string, complete bool) []Event {
	events := all[Event](t, "SELECT content FROM catalog_islrn_history WHERE subject = $1 ORDER BY id", subject)
	if complete {
		return events
	}
	for i, e := range events {
		if e.Actor != t.user.Identifier {
			events[i].Actor = ""
		}
	}
	return slices.DeleteFunc(events, func(e Event) bool { return e.Action == Discuss })
}

// A Step is an action on a request.
type Step struct {
	Action   Action `json:"action" enum:"answer,appeal,cancel,discuss,ask,accept,refuse"`
	Text     string `json:"text,omitempty" doc:"Required, except for accept and cancel."`
	Revision int    `json:"revision,omitempty" doc:"If set, the step fails if the draft has been amended since this revision."`
	Distinct bool   `json:"distinct,omitempty" doc:"Accept the request even though the same resource seems to have a number."`
}

var (
	requesterActions = []Action{Answer, Appeal, Amend, Cancel}
	moderatorActions = []Action{Accept, Refuse, Ask, Discuss, Amend}

	nextState = map[Action]State{Answer: Pending, Appeal: Pending, Cancel: Cancelled, Ask: Asked, Accept: Accepted, Refuse: Refused}
)

// allows reports whether the request's state permits an action. A refusal can be appealed once.
func (q Request) allows(action Action) bool {
	appealable := q.State == Refused && !q.Appealed
	switch action {
	case Discuss:
		return true
	case Appeal:
		return appealable
	case Amend:
		return q.Open() || appealable
	}
	return q.Open()
}

// actionsOn returns the actions that the user's role permits. On their own request, a moderator counts as a provider.
func (t *tx) actionsOn(q *Request) []Action {
	switch {
	case !t.owns(q):
		return moderatorActions
	case t.user.Is(Provider):
		return requesterActions
	}
	return nil
}

func (t *tx) requestForAction(action Action, id int) (*Request, error) {
	q, err := t.request(id)
	switch {
	case err != nil:
		return nil, err
	case !slices.Contains(t.actionsOn(q), action) && t.owns(q):
		return nil, errOwnRequest
	case !slices.Contains(t.actionsOn(q), action):
		return nil, userError(http.StatusForbidden, msgNotRequester)
	case q.allows(action):
		return q, nil
	case q.Open():
		return nil, userError(http.StatusConflict, msgUndecided)
	}
	return nil, userError(http.StatusConflict, msgClosed)
}

// Perform atomically applies a step, records it in the history and queues its emails.
func (r *Registry) Perform(ctx context.Context, id int, s Step) (*Request, error) {
	return write(ctx, r, Provider, func(t *tx) (*Request, error) {
		errs := s.normalise()
		if errs.Of("action") != nil {
			return nil, errs
		}
		q, err := t.requestForAction(s.Action, id)
		switch {
		case err != nil:
			return nil, err
		case errs != nil:
			return nil, errs
		case s.Revision != 0 && s.Revision != q.Revision:
			return nil, userError(http.StatusConflict, msgAmended)
		}
		var assigned *Assignment
		if s.Action == Accept {
			assigned, err = r.assign(t, q, s.Distinct)
			if err != nil {
				return nil, err
			}
		}
		t.addEvent(q.subject(), s.Action, s.Text)
		if s.Action == Discuss {
			return q, nil
		}
		if s.Action != Answer || q.State == Asked { // an unsolicited answer sends no email
			t.announce(q, assigned, s.Action, s.Text)
		}
		q.State = nextState[s.Action]
		q.Appealed = q.Appealed || s.Action == Appeal
		t.putRequest(q)
		return q, nil
	})
}

func (s *Step) normalise() (errs FieldErrors) {
	if nextState[s.Action] == "" && s.Action != Discuss {
		errs.add("action", msgNoAction)
	}
	errs.multiline("text", &s.Text)
	if s.Action != Accept && s.Action != Cancel {
		errs.require("text", s.Text)
	}
	return errs
}

// assign checks for duplicates again, now that no other request can be accepted concurrently.
func (r *Registry) assign(t *tx, q *Request, distinct bool) (*Assignment, error) {
	for _, l := range t.findDuplicates([]Request{*q})[0] {
		if l.Same && l.Number != "" && !distinct {
			return nil, userError(http.StatusConflict, msgLikelyDuplicate.With(l.Number))
		}
	}
	number, err := r.unusedNumber(t, q.Previous)
	if err != nil {
		return nil, err
	}
	q.Number = number
	a := Assignment{Number: number, Issuer: t.Issuer.Name, Notice: t.Issuer.Notice(), Metadata: q.Metadata, Record: q.Record, Assigned: t.now}
	t.publish("assigned", a)
	return &a, nil
}
