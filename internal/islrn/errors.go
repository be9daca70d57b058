package islrn

import (
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/text/message"
)

// A Refusal is an error that the user can act on.
type Refusal struct {
	Status int // of HTTP
	Reason *message.Message
}

func (r *Refusal) Error() string { return r.Reason.Text }

// Unwrap returns the reason.
func (r *Refusal) Unwrap() error { return r.Reason }

func refuse(status int, reason *message.Message) error { return &Refusal{status, reason} }

var (
	errOff    = refuse(http.StatusNotFound, msgDisabled)
	errMirror = refuse(http.StatusForbidden, msgReadOnly)
	errLogin  = refuse(http.StatusUnauthorized, msgLoginRequired)
	errOwn    = refuse(http.StatusForbidden, msgOwnRequest)

	errNoIdentifier = refuse(http.StatusForbidden, msgNoUserID)
)

// A Fault is an error in one field.
type Fault struct {
	Field   string           `json:"field"`
	Message string           `json:"message"`
	Code    string           `json:"code,omitempty" doc:"Identifies the message."`
	Reason  *message.Message `json:"-"`
}

// Faults are all that is wrong with some input.
type Faults []Fault

func (fs Faults) Error() string {
	var parts []string
	for _, f := range fs {
		parts = append(parts, f.Field+": "+f.Message)
	}
	return strings.Join(parts, " ")
}

// Unwrap returns the first error.
func (fs Faults) Unwrap() error { return fs[0].Reason }

// Of returns the error in a field, or nil.
func (fs Faults) Of(field string) *message.Message {
	if i := slices.IndexFunc(fs, func(f Fault) bool { return f.Field == field }); i >= 0 {
		return fs[i].Reason
	}
	return nil
}

// add keeps the first error of each field.
func (fs *Faults) add(field string, reason *message.Message) {
	if fs.Of(field) == nil {
		*fs = append(*fs, Fault{field, reason.Text, reason.Code, reason})
	}
}

func (fs Faults) orNil() error {
	if len(fs) == 0 {
		return nil
	}
	return fs
}
