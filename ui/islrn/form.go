package islrn

import (
	"errors"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/ui"
)

// The form that confirms a batch repeats its rows, unpacked and as JSON.
const maxRegistryForm = 10 << 20

func (d *registryPage) readForm(minRole islrn.Role) error {
	size := int64(islrn.MaxTableSize)
	if minRole == islrn.Provider && d.User != nil {
		size = maxRegistryForm
	}
	d.Request.Body = http.MaxBytesReader(d.Writer, d.Request.Body, size)
	err := errors.Join(d.Request.ParseForm(), d.Request.ParseMultipartForm(size))
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return islrn.ErrTooLarge
	}
	d.Form = d.Request.PostForm
	if len(d.Form) == 0 && d.Request.MultipartForm == nil {
		return d.badRequest("islrn.unreadable")
	}
	return nil
}

func (d *registryPage) badRequest(textID string) error {
	return &islrn.UserError{Status: http.StatusBadRequest, Reason: &message.Message{Text: d.T(textID)}}
}

// handleError records an error for display, and reports whether the page can explain it.
func (d *registryPage) handleError(err error) bool {
	refusal, refused := errors.AsType[*islrn.UserError](err)
	fieldErrors, invalid := errors.AsType[islrn.FieldErrors](err)
	switch {
	case refused:
		d.status = refusal.Status
		d.Alert = d.Translate(refusal.Reason)
	case invalid:
		d.status = http.StatusBadRequest
		d.FieldErrors = fieldErrors
	case errors.Is(err, catalog.ErrLoading):
		d.status = http.StatusServiceUnavailable
		d.Alert = d.T("catalog.loading")
	default:
		return false
	}
	return true
}

// refusalPage replaces a page that cannot be shown. It keeps the user's input if the session has expired.
type refusalPage struct {
	LogIn, Apply bool
	Submitted    []ui.Parameter
}

func (d *registryPage) showError(err error, minRole islrn.Role) error {
	if err == nil || !d.handleError(err) {
		return err
	}
	v := refusalPage{LogIn: d.status == http.StatusUnauthorized && d.CanLogIn, Apply: minRole == islrn.Provider && d.Person.Is(islrn.Visitor) && !d.Person.Is(minRole)}
	if v.LogIn || d.status == http.StatusServiceUnavailable {
		for _, name := range slices.Sorted(maps.Keys(d.Form)) {
			for _, value := range d.Form[name] {
				v.Submitted = append(v.Submitted, ui.Parameter{Name: name, Value: value})
			}
		}
	}
	return d.render("refusal", d.T("islrn.tab."+d.Tab), v)
}

type formField struct {
	Name, Kind, Label, Hint, Value, Error string
	Required                              bool
	Options                               []option
}

type option struct{ Value, Label string }

// Control takes the kind text, email or textarea. A star after the name marks a required field.
func (d *registryPage) Control(name, kind string) formField {
	name, required := strings.CutSuffix(name, "*")
	c := formField{Name: name, Kind: kind, Label: d.Term("islrn.field", name), Value: d.Form.Get(name), Error: d.Translate(d.FieldErrors.Of(name)), Required: required}
	if hint := d.Term("islrn.hint", name); hint != name {
		c.Hint = hint
	}
	switch name {
	case "type":
		for _, kind := range islrn.Types {
			c.Options = append(c.Options, option{kind, d.FacetLabel("type", kind)})
		}
		if c.Value != "" && !slices.Contains(islrn.Types, c.Value) {
			c.Options = append(c.Options, option{c.Value, d.FacetLabel("type", c.Value)})
		}
	case "role":
		for _, role := range []islrn.Role{islrn.Moderator, islrn.Administrator, islrn.Provider} {
			c.Options = append(c.Options, option{string(role), d.Term("islrn.role", role)})
		}
	}
	return c
}

func (d *registryPage) prefill(draft islrn.Draft) {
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

func (d *registryPage) draft() islrn.Draft {
	draft := islrn.DraftFrom(d.Form.Get)
	draft.Record = d.Form.Get("record")
	return draft
}

// As returns the field with another label.
func (c formField) As(label string) formField {
	c.Label = label
	return c
}
