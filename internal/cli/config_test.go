package cli

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestFlagBeatsVariableBeatsFileBeatsDefault(t *testing.T) {
	const file = "listen: file\ntimeout: 3s\nendpoint: [f1, f2]\nopen: false"
	variables := []string{"LEXFED_LISTEN=variable", "LEXFED_TIMEOUT=2s", "LEXFED_ENDPOINT=v1,v2", "LEXFED_OPEN=true"}
	empty := []string{"LEXFED_LISTEN=", "LEXFED_TIMEOUT=", "LEXFED_ENDPOINT=", "LEXFED_OPEN="}
	flags := []string{"--listen=flag", "--timeout=1s", "--endpoint=a,b", "--endpoint=c", "--no-open"}
	for name, c := range map[string]struct {
		file             string
		variables, flags []string
		want             string
	}{
		"default":               {"", nil, nil, "default 10s [] true"},
		"file":                  {file, nil, nil, "file 3s [f1 f2] false"},
		"variable":              {file, variables, nil, "variable 2s [v1 v2] true"},
		"flag":                  {file, variables, flags, "flag 1s [a b c] false"},
		"each flag on its own":  {file, variables[1:2], flags[:1], "flag 2s [f1 f2] false"},
		"empty variable":        {file, empty, nil, "file 3s [f1 f2] false"},
		"one value for a list":  {"endpoint: f", nil, nil, "default 10s [f] true"},
		"another command's key": {"depth: 3", nil, nil, "default 10s [] true"},
	} {
		t.Run(name, func(t *testing.T) {
			args := append([]string{"LEXFED_CONFIG=" + writeConfig(t, c.file)}, c.variables...)
			o := run(t, succeed, append(append(args, "serve"), c.flags...)...)
			s := o.program.Serve
			if got := fmt.Sprintf("%s %s %s %t", s.Listen, s.Timeout, s.Endpoint, s.Open); got != c.want || o.status != 0 {
				t.Errorf("got %q, want %q; %s", got, c.want, o.stderr)
			}
		})
	}
}

func TestCommasStayInListItems(t *testing.T) {
	o := run(t, succeed, "LEXFED_KEY=a,b", "serve", "--config", writeConfig(t, `endpoint: ["c,d"]`))
	if got := fmt.Sprintf("%q %q", o.program.Serve.Key, o.program.Serve.Endpoint); got != `["a,b"] ["c,d"]` {
		t.Error(got, o.stderr)
	}
}

func TestFileOnlyKeysReachTheSettings(t *testing.T) {
	path := writeConfig(t, "overrides:\n  - &slow {url: a, timeout: 90s}\n  - {<<: *slow, url: b}")
	s := run(t, succeed, "serve", "--config", path).settings
	if len(s.Overrides) != 2 || s.Overrides[1].URL != "b" || s.Overrides[1].Timeout != 90*time.Second || s.dir != filepath.Dir(path) {
		t.Errorf("%+v", s)
	}
}

func TestFileEncodings(t *testing.T) {
	for name, content := range map[string]string{
		"UTF-8":        "title: Tür",
		"BOM and CRLF": "\ufeff# comment\r\ntitle: Tür\r\n",
		"Windows-1252": "title: T\xfcr",
		"UTF-16":       "\xff\xfet\x00i\x00t\x00l\x00e\x00:\x00 \x00T\x00\xfc\x00r\x00",
	} {
		if o := run(t, succeed, "serve", "--config", writeConfig(t, content)); o.settings.Title != "Tür" {
			t.Errorf("%s: %q; %s", name, o.settings.Title, o.stderr)
		}
	}
}

func TestInvalidFilesAreRejected(t *testing.T) {
	for content, want := range map[string]string{
		"listen: a\nendpoints: [b]":           `c.yaml: line 2: unknown key "endpoints"; did you mean "endpoint"?`,
		"titel: a":                            `line 1: unknown key "titel"; did you mean "title"?`,
		"overrides:\n  - url: a\n    urll: b": `line 3: unknown key "urll"; did you mean "url"?`,
		"overrides:\n  - listen: a":           `line 2: unknown key "listen"; the valid keys here are timeout, url`,
		"config: other.yaml":                  `unknown key "config"`,
		"overrides:\n  - timeout: 30":         `line 2: "30" is not a duration; write it with a unit`,
		"timeout: soon":                       `--timeout: expected duration but got "soon"`,
		"log-format: xml":                     `--log-format must be one of "text","json"`,
		"title: a\nlisten:":                   "line 2 of the configuration: listen has no value",
		"listen: [a, b]":                      "line 1 of the configuration: listen takes a single value",
		"listen: a\nlisten: b":                `line 2: mapping key "listen" already defined`,
		"overrides:\n\t- url: a":              "indent with spaces",
		"- listen":                            "line 1: the configuration must consist of keys and values",
	} {
		if o := run(t, succeed, "serve", "--config", writeConfig(t, content)); o.status != exitUsage || !strings.Contains(o.stderr, want) {
			t.Errorf("%q: status %d, %q; want %q", content, o.status, o.stderr, want)
		}
	}
	missing := filepath.Join(t.TempDir(), "missing.yaml")
	if o := run(t, succeed, "serve", "--config", missing); o.status != exitUsage || !strings.Contains(o.stderr, missing+": cannot read") {
		t.Errorf("status %d, %q", o.status, o.stderr)
	}
}
