package message_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/text/message"
)

var (
	unknown = message.Define("test.unknown", `"{{.name}}" is unknown; use {{.choices}} in place of {{.name}}`)
	late    = message.Define("test.late", "no response within {{.wait}}")
)

func Example() {
	m := late.With(3 * time.Second)
	fmt.Println(m.Code, "|", m.Text, "|", m.Args["wait"])
	// Output: test.late | no response within 3s | 3s
}

func TestArgumentsFollowTheOrderOfFirstUse(t *testing.T) {
	if got, want := unknown.With("x", []string{"a", "b"}).Text, `"x" is unknown; use a, b in place of x`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOtherPeoplesTextStaysText(t *testing.T) {
	for input, want := range map[string]string{
		"{{.wait}} %d":           "{{.wait}} %d",
		"a\x1b[2J\nb\u202e":      `a\x1b[2J\nb\u202e`,
		"می\u200cخواهم\xff":      "می\u200cخواهم\ufffd",
		strings.Repeat("ä", 80):  strings.Repeat("ä", 80),
		strings.Repeat("ä", 500): strings.Repeat("ä", 80) + "…",
	} {
		if got := late.With(input).Text; got != "no response within "+want {
			t.Errorf("%q gives %q", input, got)
		}
	}
}

func TestErrorsMatchByCode(t *testing.T) {
	err := fmt.Errorf("searching: %w", late.With(time.Second))
	if !errors.Is(err, late) || errors.Is(err, unknown) {
		t.Errorf("%v must match its own definition, and no other", err)
	}
}

func TestACodeIsDefinedOnce(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("a second definition was accepted")
		}
	}()
	_ = message.Define("test.late", "another text")
}
