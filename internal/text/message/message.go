// Package message gives the texts that users see a stable code and named arguments. Programs test
// the code, and the portal translates by it, so the English wording is free to change.
package message

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Message is an immutable text for users. It is also an error. A nil *Message is the empty text.
type Message struct {
	Code string            `json:"code"`
	Text string            `json:"message"` // in English
	Args map[string]string `json:"args,omitempty"`

	// parts is the template of a definition: literal text and argument names in turn.
	parts []string
}

var (
	placeholder = regexp.MustCompile(`\{\{\.(\w+)\}\}`)
	defined     = map[string]*Message{}
)

// Define declares a message at package level. In its English text, {{.name}} stands for an
// argument, as in the portal's translations.
func Define(code, text string) *Message {
	if defined[code] != nil {
		panic("message: " + code + " is defined twice")
	}
	m := &Message{Code: code, Text: text}
	end := 0
	for _, at := range placeholder.FindAllStringSubmatchIndex(text, -1) {
		m.parts = append(m.parts, text[end:at[0]], text[at[2]:at[3]])
		end = at[1]
	}
	m.parts = append(m.parts, text[end:])
	defined[code] = m
	return m
}

// Defined returns the definitions in all packages of the program.
func Defined() []*Message { return slices.Collect(maps.Values(defined)) }

// Of returns the message that an error wraps, or else the error's text without a code.
func Of(err error) *Message {
	if m, ok := errors.AsType[*Message](err); ok {
		return m
	}
	return &Message{Text: err.Error()}
}

// With fills in a definition's arguments, in the order in which its text first names them.
// A string may come from a user or a server, so it is shortened and made printable. A []string
// becomes a list, and any other value is printed in full.
func (m *Message) With(values ...any) *Message {
	args := make(map[string]string, len(values))
	var text strings.Builder
	for i, part := range m.parts {
		if i%2 == 0 {
			text.WriteString(part)
			continue
		}
		if _, seen := args[part]; !seen && len(args) < len(values) {
			args[part] = format(values[len(args)])
		}
		text.WriteString(args[part])
	}
	return &Message{Code: m.Code, Text: text.String(), Args: args}
}

func format(value any) string {
	switch v := value.(type) {
	case string:
		return excerpt(v)
	case []string:
		return strings.Join(v, ", ")
	}
	return fmt.Sprint(value)
}

func excerpt(text string) string {
	const maxCharacters = 80
	var out strings.Builder
	count := 0
	for _, r := range text {
		switch {
		case count == maxCharacters:
			return out.String() + "…"
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		default:
			out.WriteRune(r)
		}
		count++
	}
	return out.String()
}

// Error returns the English text.
func (m *Message) Error() string {
	text, _ := m.TextAndCode()
	return text
}

// TextAndCode returns the two fields that a JSON response has for a message.
func (m *Message) TextAndCode() (text, code string) {
	if m == nil {
		return "", ""
	}
	return m.Text, m.Code
}

// Is reports whether target is a message with the same code, whatever its arguments.
func (m *Message) Is(target error) bool {
	other, ok := target.(*Message)
	return ok && m != nil && other != nil && m.Code == other.Code
}

// A ParameterError is an invalid value of a request's parameter.
type ParameterError struct {
	Parameter string
	Reason    *Message
}

// InvalidParameter returns a [*ParameterError].
func InvalidParameter(name string, reason *Message) error { return &ParameterError{name, reason} }

func (e *ParameterError) Error() string { return e.Parameter + ": " + e.Reason.Text }

// Unwrap returns the reason.
func (e *ParameterError) Unwrap() error { return e.Reason }
