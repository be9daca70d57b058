package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/encoding/charset"
)

// A PathResolver is settings with paths that are relative to the configuration file's directory.
type PathResolver interface{ ResolvePaths(dir string) }

// A configFile supplies the flags that neither the command line nor the environment sets.
type configFile struct {
	settings any

	read   bool
	values map[string]yaml.Node
	err    error
}

// Validate implements [kong.Resolver].
func (*configFile) Validate(*kong.Application) error { return nil }

// Resolve implements [kong.Resolver].
func (c *configFile) Resolve(ctx *kong.Context, _ *kong.Path, flag *kong.Flag) (any, error) {
	if !c.read {
		c.read = true
		i := slices.IndexFunc(ctx.Flags(), func(f *kong.Flag) bool { return f.Name == "config" })
		if path, _ := ctx.FlagValue(ctx.Flags()[i]).(string); path != "" {
			if err := c.load(path, flagNames(ctx.Model.Node)); err != nil {
				c.err = fmt.Errorf("%s: %w", path, err)
			}
		}
	}
	node, found := c.values[flag.Name]
	if c.err != nil || !found || slices.ContainsFunc(flag.Envs, func(name string) bool { return os.Getenv(name) != "" }) {
		return nil, c.err
	}
	if node.Tag == "!!null" {
		c.err = fmt.Errorf("line %d of the configuration: %s has no value; set one, or remove the key", node.Line, flag.Name)
		return nil, c.err
	}
	if node.Kind == yaml.ScalarNode {
		return node.Value, nil
	}
	var list []any
	if err := node.Decode(&list); err != nil || !flag.IsSlice() {
		c.err = fmt.Errorf("line %d of the configuration: %s takes a single value", node.Line, flag.Name)
	}
	return list, c.err
}

func flagNames(command *kong.Node) []string {
	var names []string
	for _, flag := range command.Flags {
		if flag.Name != "help" && flag.Name != "version" && flag.Name != "config" {
			names = append(names, flag.Name)
		}
	}
	for _, child := range command.Children {
		names = append(names, flagNames(child)...)
	}
	return names
}

func (c *configFile) load(path string, flags []string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("cannot read the configuration file: %w", err)
	}
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(charset.Decode(data)), &document); err != nil {
		return fmt.Errorf("%s; indent with spaces, and put a value with \": \" or \" #\" in quotes", strings.TrimPrefix(err.Error(), "yaml: "))
	}
	if len(document.Content) == 0 {
		return nil
	}
	root := document.Content[0]
	if root.Kind != yaml.MappingNode {
		return fmt.Errorf("line %d: the configuration must consist of keys and values, as in \"listen: localhost:8080\"", root.Line)
	}
	if err := checkKeys(root, reflect.TypeOf(c.settings), flags); err != nil {
		return err
	}
	if err := root.Decode(&c.values); err != nil {
		return err
	}
	if err := root.Decode(c.settings); err != nil {
		return err
	}
	if relative, ok := c.settings.(PathResolver); ok {
		relative.ResolvePaths(filepath.Dir(path))
	}
	return nil
}
