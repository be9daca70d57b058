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

// checkKeys rejects unknown keys at any depth, and invalid durations, which the YAML library
// would report by the name of their Go type.
func checkKeys(node *yaml.Node, t reflect.Type, flags []string) error {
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
		return checkFields(node, t, flags)
	case t == reflect.TypeFor[time.Duration]() && node.Decode(new(time.Duration)) != nil:
		return fmt.Errorf("line %d: %q is not a duration; write it with a unit, as in 45s or 2m", node.Line, node.Value)
	}
	return nil
}

func checkFields(node *yaml.Node, t reflect.Type, known []string) error {
	fields := map[string]reflect.Type{}
	for _, field := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); name != "" && name != "-" {
			fields[name] = field.Type
			known = append(known, name)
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
	if closest := suggest.Closest(key.Value, known); closest != "" {
		return fmt.Errorf("line %d: unknown key %q; did you mean %q?", key.Line, key.Value, closest)
	}
	slices.Sort(known)
	return fmt.Errorf("line %d: unknown key %q; the valid keys here are %s", key.Line, key.Value, strings.Join(slices.Compact(known), ", "))
}
