package islrn

import (
	"net/http"
	"net/mail"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// A UserError is an error that the user can act on.
type UserError struct {
	Status int // HTTP status code
	Reason *message.Message
}

func (r *UserError) Error() string { return r.Reason.Text }

// Unwrap returns the reason.
func (r *UserError) Unwrap() error { return r.Reason }

func userError(status int, reason *message.Message) error { return &UserError{status, reason} }

var (
	errOff        = userError(http.StatusNotFound, msgDisabled)
	errMirror     = userError(http.StatusForbidden, msgReadOnly)
	errLogin      = userError(http.StatusUnauthorized, msgLoginRequired)
	errOwnRequest = userError(http.StatusForbidden, msgOwnRequest)

	errNoUserID = userError(http.StatusForbidden, msgNoUserID)
)

// A FieldError is a validation error in one field.
type FieldError struct {
	Field   string           `json:"field"`
	Message string           `json:"message"`
	Code    string           `json:"code,omitempty" doc:"Identifies the message."`
	Reason  *message.Message `json:"-"`
}

// FieldErrors are all validation errors of some input.
type FieldErrors []FieldError

func (errs FieldErrors) Error() string {
	var parts []string
	for _, f := range errs {
		parts = append(parts, f.Field+": "+f.Message)
	}
	return strings.Join(parts, " ")
}

// Unwrap returns the first error.
func (errs FieldErrors) Unwrap() error { return errs[0].Reason }

// Of returns the error in a field, or nil.
func (errs FieldErrors) Of(field string) *message.Message {
	if i := slices.IndexFunc(errs, func(f FieldError) bool { return f.Field == field }); i >= 0 {
		return errs[i].Reason
	}
	return nil
}

// add keeps the first error of each field.
func (errs *FieldErrors) add(field string, reason *message.Message) {
	if errs.Of(field) == nil {
		*errs = append(*errs, FieldError{field, reason.Text, reason.Code, reason})
	}
}

func (errs FieldErrors) orNil() error {
	if len(errs) == 0 {
		return nil
	}
	return errs
}

// The limits on texts, in characters.
const (
	maxLineLength = 300
	maxURLLength  = 1000
	maxTextLength = 10_000
)

// cleanText removes invisible characters, including those that change the direction of surrounding text.
func cleanText(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.ToValidUTF8(text, "\uFFFD"))
	return strings.TrimSpace(norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' || r == '\uFEFF' || r == '\u200B' || r >= '\u202A' && r <= '\u202E' {
			return -1
		}
		return r
	}, text)))
}

func cleanLine(text string) string { return strings.Join(strings.Fields(cleanText(text)), " ") }

func (errs *FieldErrors) limit(field, text string, maxLength int) string {
	if n := utf8.RuneCountInString(text); n > maxLength {
		errs.add(field, msgTooLong.With(n, maxLength))
	}
	return text
}

func (errs *FieldErrors) line(field string, text *string) {
	*text = errs.limit(field, cleanLine(*text), maxLineLength)
}
func (errs *FieldErrors) multiline(field string, text *string) {
	*text = errs.limit(field, cleanText(*text), maxTextLength)
}

func (errs *FieldErrors) require(field, text string) {
	if text == "" {
		errs.add(field, msgRequired)
	}
}

// email reduces the text to a bare email address.
func (errs *FieldErrors) email(field string, text *string) {
	errs.line(field, text)
	if *text == "" {
		return
	}
	address, err := mail.ParseAddress(strings.TrimPrefix(*text, "mailto:"))
	if err != nil || strings.ContainsAny(address.Address, ` "<>,;:\()[]`) || strings.Count(address.Address, "@") != 1 {
		errs.add(field, msgInvalidEmail)
		return
	}
	*text = address.Address
}

func isHTTPURL(address string) bool { return netguard.ParseHTTP(address) != nil }
