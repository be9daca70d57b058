package record

import "testing"

func TestWebURL(t *testing.T) {
	for link, want := range map[string]string{
		" <HTTPS://example.org/a> ": "HTTPS://example.org/a",
		"www.example.org":           "http://www.example.org",
		"192.0.2.1/corpus":          "http://192.0.2.1/corpus",
		"hdl:11022/0000-1@format=x": "https://hdl.handle.net/11022/0000-1@format=x",
		"21.11101/0000":             "https://hdl.handle.net/21.11101/0000",
		"doi: 10.1000/a#b<c":        "https://doi.org/10.1000/a%23b%3Cc",
		"info:doi/10.1000/a":        "https://doi.org/10.1000/a",
		"javascript:alert(1)":       "",
		"file:///etc/hostname":      "",
		"../recording.wav":          "",
	} {
		if got := WebURL(link); got != want {
			t.Errorf("%q gives %q, want %q", link, got, want)
		}
	}
}
