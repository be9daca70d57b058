package islrn

import (
	"slices"
	"time"
)

// An Action is something that is done to a request or a number. For a person it is their new [Role].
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

	List     Action = "list" // an outside number
	Update   Action = "update"
	Withdraw Action = "withdraw"
)

// An Event is an action that has been taken.
type Event struct {
	Time   time.Time `json:"time"`
	Action Action    `json:"action"`
	Actor  string    `json:"actor,omitempty" doc:"Providers are not told which moderator it was."`
	Text   string    `json:"text,omitempty"`
}

func (t *tx) note(subject string, action Action, text string) {
	t.exec("INSERT INTO catalog_islrn_history VALUES ($1, $2, $3)", t.nextID("history"), subject, asJSON(Event{t.now, action, t.who.Identifier, text}))
}

// history is either whole, or has neither the moderators' discussion nor their names.
func (t *tx) history(subject string, whole bool) []Event {
	events := all[Event](t, "SELECT content FROM catalog_islrn_history WHERE subject = $1 ORDER BY id", subject)
	if whole {
		return events
	}
	for i, e := range events {
		if e.Actor != t.who.Identifier {
			events[i].Actor = ""
		}
	}
	return slices.DeleteFunc(events, func(e Event) bool { return e.Action == Discuss })
}
