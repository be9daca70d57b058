package islrn

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
)

// A Refusal says why something cannot be done, in words for whoever has tried.
type Refusal struct {
	Status  int // of HTTP
	Message string
}

func (r *Refusal) Error() string { return r.Message }

func refuse(status int, format string, args ...any) error {
	return &Refusal{status, fmt.Sprintf(format, args...)}
}

var (
	errOff    = refuse(http.StatusNotFound, "The registry is not switched on here.")
	errMirror = refuse(http.StatusForbidden, "This is a mirror, which can only be read. Please turn to the registry itself.")
	errLogin  = refuse(http.StatusUnauthorized, "Please log in for this.")
	errOwn    = refuse(http.StatusForbidden, "Nobody decides their own case. Please leave this to a colleague.")

	errNoIdentifier = refuse(http.StatusForbidden, "Your institution has released no identifier for you. Please ask it to release eduPersonPrincipalName.")
)

// A Fault is what is wrong with a field, and how to mend it.
type Fault struct {
	Field   string `json:"field"`
	Message string `json:"message"`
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

// Of returns the fault of a field, or "".
func (fs Faults) Of(field string) string {
	if i := slices.IndexFunc(fs, func(f Fault) bool { return f.Field == field }); i >= 0 {
		return fs[i].Message
	}
	return ""
}

// add keeps the first fault of each field.
func (fs *Faults) add(field, format string, args ...any) {
	if fs.Of(field) == "" {
		*fs = append(*fs, Fault{field, fmt.Sprintf(format, args...)})
	}
}

func (fs Faults) orNil() error {
	if len(fs) == 0 {
		return nil
	}
	return fs
}
