package islrn

import (
	"context"
	"net/http"
	"slices"
)

// A Step is an action on a request.
type Step struct {
	Action   Action `json:"action" enum:"answer,appeal,cancel,discuss,ask,accept,refuse"`
	Text     string `json:"text,omitempty" doc:"Required, except to accept or cancel."`
	Revision int    `json:"revision,omitempty" doc:"If given, the step fails when the draft has since been amended."`
	Distinct bool   `json:"distinct,omitempty" doc:"Accept although the same resource seems to have a number."`
}

var (
	ofRequesters = []Action{Answer, Appeal, Amend, Cancel}
	ofModerators = []Action{Accept, Refuse, Ask, Discuss, Amend}

	leadsTo = map[Action]State{Answer: Pending, Appeal: Pending, Cancel: Cancelled, Ask: Asked, Accept: Accepted, Refuse: Refused}
)

// allows says what fits the state of a request. A refusal can be appealed once.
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

// actionsOn says what fits the user. For their own request, a moderator is a provider like any other.
func (t *tx) actionsOn(q *Request) []Action {
	switch {
	case !t.owns(q):
		return ofModerators
	case t.who.Is(Provider):
		return ofRequesters
	}
	return nil
}

func (t *tx) requestTo(action Action, id int) (*Request, error) {
	q, err := t.request(id)
	switch {
	case err != nil:
		return nil, err
	case !slices.Contains(t.actionsOn(q), action) && t.owns(q):
		return nil, errOwn
	case !slices.Contains(t.actionsOn(q), action):
		return nil, refuse(http.StatusForbidden, msgNotRequester)
	case q.allows(action):
		return q, nil
	case q.Open():
		return nil, refuse(http.StatusConflict, msgUndecided)
	}
	return nil, refuse(http.StatusConflict, msgClosed)
}

// Take does a step, notes it in the history and puts its mail in the outbox: all of that, or none.
func (r *Registry) Take(ctx context.Context, id int, s Step) (*Request, error) {
	return write(ctx, r, Provider, func(t *tx) (*Request, error) {
		if fs := s.tidy(); fs.Of("action") != nil {
			return nil, fs
		}
		q, err := t.requestTo(s.Action, id)
		if err != nil {
			return nil, err
		} else if fs := s.tidy(); fs != nil {
			return nil, fs
		} else if s.Revision != 0 && s.Revision != q.Revision {
			return nil, refuse(http.StatusConflict, msgAmended)
		}
		var assigned *Assignment
		if s.Action == Accept {
			if assigned, err = r.assign(t, q, s.Distinct); err != nil {
				return nil, err
			}
		}
		t.note(q.subject(), s.Action, s.Text)
		if s.Action == Discuss {
			return q, nil
		}
		if s.Action != Answer || q.State == Asked { // a remark that nobody waits for needs no mail
			t.announce(q, assigned, s.Action, s.Text)
		}
		q.State, q.Appealed = leadsTo[s.Action], q.Appealed || s.Action == Appeal
		t.putRequest(q)
		return q, nil
	})
}

func (s *Step) tidy() (fs Faults) {
	if leadsTo[s.Action] == "" && s.Action != Discuss {
		fs.add("action", msgNoAction)
	}
	if fs.prose("text", &s.Text); s.Action != Accept && s.Action != Cancel {
		fs.need("text", s.Text)
	}
	return fs
}

// assign looks for duplicates once more, now that no other request can be accepted meanwhile.
func (r *Registry) assign(t *tx, q *Request, distinct bool) (*Assignment, error) {
	for _, l := range t.likely([]Request{*q})[0] {
		if l.Same && l.Number != "" && !distinct {
			return nil, refuse(http.StatusConflict, msgLikelyDuplicate.With(l.Number))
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
