package adapter

import (
	"cmp"
	"context"
	_ "embed"
	"io"
	"path/filepath"
	"strings"
	"text/template"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/lexcql"
)

//go:embed init.yaml.tmpl
var initText string

var initTemplate = template.Must(template.New("").Funcs(template.FuncMap{"set": setting}).Parse(initText))

// setting returns a line of YAML or, for an empty value, a commented-out example.
func setting(key, value, example string) (string, error) {
	if value == "" {
		return "# " + key + ": " + example, nil
	}
	line, err := yaml.Marshal(map[string]string{key: strings.Join(strings.Fields(value), " ")})
	return strings.TrimSpace(string(line)), err
}

// Init writes a commented configuration file, filled in with the sources' metadata.
func Init(ctx context.Context, w io.Writer, resources []ResourceConfig) error {
	type filled struct {
		*summary
		Path, PID, Lang, Encoding, Query string
	}
	var all []filled
	taken := map[string]bool{}
	for i := range resources {
		c := &resources[i]
		s, err := summarise(ctx, c)
		if err != nil {
			return err
		}
		f := filled{summary: s, PID: unique(defaultPID(s.Info), taken), Lang: cmp.Or(c.Lang, s.Lang), Encoding: c.Encoding, Query: "lemma = " + lexcql.Escape(s.Example).String()}
		f.Path, err = filepath.Abs(c.Path)
		if err != nil {
			return err
		}
		all = append(all, f)
	}
	return initTemplate.Execute(w, all)
}
