package cli

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/text/suggest"
)

// checkKeys refuses a key that the struct it would go to lacks, at any depth, and a duration
// that cannot be read, which YAML would report by the name of its Go type.
func checkKeys(node *yaml.Node, t reflect.Type, also []string) error {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch {
	case node.Kind == yaml.SequenceNode && t.Kind() == reflect.Slice:
		for _, item := range node.Content {
			if err := checkKeys(item, t.Elem(), nil); err != nil {
				return err
			}
		}
	case node.Kind == yaml.MappingNode && t.Kind() == reflect.Struct:
		return checkFields(node, t, also)
	case t == reflect.TypeFor[time.Duration]() && node.Decode(new(time.Duration)) != nil:
		return fmt.Errorf("line %d: %q is not a duration; write it with a unit, as in 45s or 2m", node.Line, node.Value)
	}
	return nil
}

func checkFields(node *yaml.Node, t reflect.Type, known []string) error {
	fields := map[string]reflect.Type{}
	for _, field := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); name != "" && name != "-" {
			fields[name], known = field.Type, append(known, name)
		}
	}
	for pair := range slices.Chunk(node.Content, 2) {
		key, value := pair[0], pair[1]
		if field, ok := fields[key.Value]; ok {
			if err := checkKeys(value, field, nil); err != nil {
				return err
			}
		} else if !slices.Contains(known, key.Value) && key.Value != "<<" {
			return unknownKey(key, known)
		}
	}
	return nil
}

func unknownKey(key *yaml.Node, known []string) error {
	if meant := suggest.Closest(key.Value, known); meant != "" {
		return fmt.Errorf("line %d: there is no key %q; did you mean %q?", key.Line, key.Value, meant)
	}
	slices.Sort(known)
	return fmt.Errorf("line %d: there is no key %q; here you can use %s", key.Line, key.Value, strings.Join(slices.Compact(known), ", "))
}
