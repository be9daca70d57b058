package main

import (
	"cmp"
	"os"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/cli"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

// sourceFlags are defaults for sources that do not declare a language or an encoding.
type sourceFlags struct {
	Lang     string `help:"Language of entries that do not declare one, as an ISO 639 code such as deu." placeholder:"CODE"`
	Encoding string `help:"Character encoding of files that do not declare one, such as windows-1250." placeholder:"NAME"`
}

// findResource returns the configured resource that has this path or PID, or else a new one.
func findResource(config *adapter.Config, path string) (r *adapter.ResourceConfig, configured bool) {
	wanted, _ := os.Stat(path)
	config.Each(func(c *adapter.ResourceConfig) {
		if info, err := os.Stat(c.Path); r == nil && path != "" && (c.Path == path || c.PID == path || err == nil && wanted != nil && os.SameFile(info, wanted)) {
			r = c
		}
	})
	return cmp.Or(r, &adapter.ResourceConfig{Path: path}), r != nil
}

// apply adds the paths to the configuration, and the defaults to its resources.
func (f sourceFlags) apply(config *adapter.Config, paths ...string) error {
	if f.Lang != "" && langcode.Tag(f.Lang) == "" {
		return cli.Usagef("--lang: %q is not a language; use an ISO 639 code such as deu", f.Lang)
	}
	for _, path := range paths {
		if r, configured := findResource(config, path); !configured && path != "" {
			// The error omits the URL, which may contain a password.
			if strings.Contains(path, "://") {
				return cli.Usagef("expected a file or directory, not a URL; configure a database or API in --config, as a resource with sql, sparql or http")
			}
			config.Resources = append(config.Resources, *r)
		}
	}
	if len(config.Resources) == 0 {
		return cli.Usagef("no resources are configured; pass a file or directory, or a --config that lists resources")
	}
	config.Each(func(r *adapter.ResourceConfig) {
		r.Lang, r.Encoding = cmp.Or(r.Lang, f.Lang), cmp.Or(r.Encoding, f.Encoding)
	})
	return nil
}

// selectResource returns the resource at path. Without a path, the configuration must have just one.
func (f sourceFlags) selectResource(config *adapter.Config, path string) (*adapter.ResourceConfig, error) {
	if err := f.apply(config, path); err != nil {
		return nil, err
	}
	if path != "" {
		r, _ := findResource(config, path)
		return r, nil
	}
	if len(config.Resources) > 1 || config.Resources[0].Resources != nil {
		return nil, cli.Usagef("the configuration has several resources; pass the path or pid of one")
	}
	return &config.Resources[0], nil
}
