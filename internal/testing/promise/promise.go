// Package promise checks that each program keeps the commands, flags, configuration keys, routes and JSON keys of
// earlier releases. It is for tests.
package promise

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
)

const file = "testdata/promised.txt"

// Keep fails for each promised line that is not among those that hold now. With LEXFED_PROMISE set,
// it promises the new ones too.
func Keep(t *testing.T, now []string) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(now, line) {
			t.Errorf("%s promises %q, which is gone; keep it working", file, line)
		}
	}
	if os.Getenv("LEXFED_PROMISE") != "" {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, now))))
		if err := os.WriteFile(file, []byte(strings.Join(all, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// Commands returns a line for each command and flag of a program, and each value that one lists.
func Commands(program any, vars kong.Vars) []string {
	return commands(kong.Must(program, kong.Vars{"version": "", "cache": "", "state": ""}, vars).Model.Node, "command")
}

func commands(node *kong.Node, name string) (lines []string) {
	for _, flag := range node.Flags {
		lines = append(lines, name+" --"+flag.Name)
		for value := range flag.EnumMap() {
			if value != "" {
				lines = append(lines, name+" --"+flag.Name+" "+value)
			}
		}
	}
	for _, child := range node.Children {
		lines = slices.Concat(lines, []string{name + " " + child.Name}, commands(child, name+" "+child.Name))
	}
	return lines
}

// Settings returns a line for each key of a configuration, at any depth.
func Settings[T any]() []string { return keys(reflect.TypeFor[T](), "setting ", nil) }

func keys(t reflect.Type, prefix string, within []reflect.Type) (lines []string) {
	for slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}, t.Kind()) {
		if t.Kind() == reflect.Map {
			prefix += "*."
		}
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || slices.Contains(within, t) {
		return nil
	}
	for _, field := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); name != "" && name != "-" {
			lines = slices.Concat(lines, []string{prefix + name}, keys(field.Type, prefix+name+".", append(slices.Clip(within), t)))
		}
	}
	return lines
}
