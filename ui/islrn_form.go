package ui

import (
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/text/message"
)

// The form that confirms a batch repeats its rows, unpacked and as JSON.
const maxRegistryForm = 10 << 20

func (d *desk) readForm(least islrn.Role) error {
	size := int64(islrn.MaxTableSize)
	if least == islrn.Provider && d.User != nil {
		size = maxRegistryForm
	}
	d.r.Body = http.MaxBytesReader(d.w, d.r.Body, size)
	err := errors.Join(d.r.ParseForm(), d.r.ParseMultipartForm(size))
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return islrn.ErrTooLarge
	} else if d.Form = d.r.PostForm; len(d.Form) == 0 && d.r.MultipartForm == nil {
		return d.badRequest("islrn.unreadable")
	}
	return nil
}

func (d *desk) badRequest(textID string) error {
	return &islrn.Refusal{Status: http.StatusBadRequest, Reason: &message.Message{Text: d.T(textID)}}
}

// takeFault reports whether an error is one that the page can explain.
func (d *desk) takeFault(err error) bool {
	refusal, refused := errors.AsType[*islrn.Refusal](err)
	faults, faulty := errors.AsType[islrn.Faults](err)
	switch {
	case refused:
		d.status, d.Alert = refusal.Status, d.translate(refusal.Reason)
	case faulty:
		d.status, d.Faults = http.StatusBadRequest, faults
	case errors.Is(err, catalog.ErrLoading):
		d.status, d.Alert = http.StatusServiceUnavailable, d.T("catalog.loading")
	default:
		return false
	}
	return true
}

// refusalPage is shown in place of another. It holds on to what was typed before a login ran out.
type refusalPage struct {
	LogIn, Apply bool
	Typed        []typed
}

type typed struct{ Name, Value string }

func (d *desk) showError(err error, least islrn.Role) error {
	if err == nil || !d.takeFault(err) {
		return err
	}
	v := refusalPage{LogIn: d.status == http.StatusUnauthorized && d.CanLogIn, Apply: least == islrn.Provider && d.Who.Is(islrn.Visitor) && !d.Who.Is(least)}
	if v.LogIn || d.status == http.StatusServiceUnavailable {
		for _, name := range slices.Sorted(maps.Keys(d.Form)) {
			for _, value := range d.Form[name] {
				v.Typed = append(v.Typed, typed{name, value})
			}
		}
	}
	return d.present("refusal", d.T("islrn.tab."+d.Tab), v)
}

// A control is a field of a form.
type control struct {
	Name, Kind, Label, Hint, Value, Fault string
	Required                              bool
	Options                               []menuItem
}

type menuItem struct{ Value, Label string }

// Control takes text, email or textarea for its kind, and a star after the name of what is required.
func (d *desk) Control(name, kind string) control {
	name, required := strings.CutSuffix(name, "*")
	c := control{Name: name, Kind: kind, Label: d.term("islrn.field", name), Value: d.Form.Get(name), Fault: d.translate(d.Faults.Of(name)), Required: required}
	if hint := d.term("islrn.hint", name); hint != name {
		c.Hint = hint
	}
	switch name {
	case "type":
		for _, kind := range islrn.Types {
			c.Options = append(c.Options, menuItem{kind, d.label("type", kind)})
		}
		if c.Value != "" && !slices.Contains(islrn.Types, c.Value) {
			c.Options = append(c.Options, menuItem{c.Value, d.label("type", c.Value)})
		}
	case "role":
		for _, role := range []islrn.Role{islrn.Moderator, islrn.Administrator, islrn.Provider} {
			c.Options = append(c.Options, menuItem{string(role), d.term("islrn.role", role)})
		}
	}
	return c
}

// prefill gives a form its first values, unless it has been typed into.
func (d *desk) prefill(draft islrn.Draft) {
	if d.Posted {
		return
	}
	for _, column := range islrn.Columns {
		if text := draft.Field(column); text != nil {
			d.Form.Set(column, *text)
		}
	}
	d.Form.Set("languages", draft.LanguageNames(d.Lang))
	d.Form.Set("record", draft.Record)
}

func (d *desk) draft() islrn.Draft {
	draft := islrn.DraftFrom(d.Form.Get)
	draft.Record = d.Form.Get("record")
	return draft
}

// As returns the control under another label.
func (c control) As(label string) control {
	c.Label = label
	return c
}
