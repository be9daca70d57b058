package source_test

import (
	"errors"
	"io"
	"io/fs"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

func TestErrorsHaveOnePosition(t *testing.T) {
	cause := errors.New("cause")
	for want, err := range map[string]error{
		"f:2: cause":    source.Position{Path: "g"}.Wrap(source.Position{Path: "f", Line: 2}.Wrap(cause)),
		"f: cause":      source.Position{Path: "f"}.Wrap(&fs.PathError{Op: "open", Path: "f", Err: cause}),
		"line 3: cause": source.At("a\nb\nc", 4).Wrap(cause),
		"f: the file is truncated or damaged (unexpected EOF); copy it again": source.Position{Path: "f"}.Wrap(io.ErrUnexpectedEOF),
	} {
		if err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestDecode(t *testing.T) {
	const latin2 = "<?xml version='1.0' encoding='ISO-8859-2'?>"
	for data, want := range map[string]string{
		"\ufeffä":            "ä",
		"\xff\xfe<\x00a\x00": "<a",
		"\x00<\x00a":         "<a",
		latin2 + "\xb3":      latin2 + "ł",
		latin2 + "ł":         latin2 + "ł",
	} {
		if got, err := source.Decode([]byte(data)); got != want || err != nil {
			t.Errorf("%q: got %q and %v", data, got, err)
		}
	}
	for _, data := range []string{"a\n\xe4", "<?xml version='1.0' encoding='UTF-8'?>\n\xe4"} {
		if _, err := source.Decode([]byte(data)); err == nil || !strings.HasPrefix(err.Error(), "line 2: the text is not UTF-8") {
			t.Errorf("%q: got %v", data, err)
		}
	}
}
