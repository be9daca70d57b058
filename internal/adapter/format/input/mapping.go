package input

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/text/suggest"
)

// A Mapping describes where a source has each field. Its paths are XPath for XML, dotted keys for JSON,
// and the names or numbers of columns for a table. docs/formats.md has examples.
type Mapping struct {
	Entries string `yaml:"entries,omitempty"` // Path to the entries; in JSON, each top-level value or array item by default. Without it, the mapping overrides fields of a built-in format.
	Record  string `yaml:"record,omitempty"`  // XML: path to a larger element that is read as a whole, if entries need their siblings.
	Title   string `yaml:"title,omitempty"`   // Path to the title of the whole file.
	IDs     string `yaml:"ids,omitempty"`     // Path from an entry to the IDs by which `link` refers to it.

	Separator string `yaml:"separator,omitempty"` // Tables: the cell separator, as one character or `tab`. Default: detected.
	Header    *bool  `yaml:"header,omitempty"`    // Tables: whether the first row is a header. Default: detected.

	Fields map[string]Rules `yaml:"fields,omitempty"` // Rules for each Lex field, and for `lang` and `page` (the entry's language and web page).
	Senses *SenseMapping    `yaml:"senses,omitempty"` // Where an entry has its senses.
}

// A SenseMapping describes where an entry has its senses, and where a sense has its fields.
type SenseMapping struct {
	Path      string           `yaml:"path,omitempty"`      // Path from an entry to its senses.
	Subsenses string           `yaml:"subsenses,omitempty"` // Path from a sense to its sub-senses.
	Fields    map[string]Rules `yaml:"fields,omitempty"`    // Rules for each Lex field, with paths that start at the sense.
}

// Rules give the values of one field. In YAML, one rule may stand for the list.
type Rules []Rule

// A Rule selects values and reshapes them: Split, then Pattern, then Map, then Link.
// In YAML, a path may stand for the rule.
type Rule struct {
	Path  string `yaml:"path,omitempty"`  // Path to the values.
	Value string `yaml:"value,omitempty"` // Constant value, instead of a path.
	Omit  string `yaml:"omit,omitempty"`  // Names of elements or keys whose text is left out.

	Split   string            `yaml:"split,omitempty"`   // Separator at which the text is split into several values.
	Pattern string            `yaml:"pattern,omitempty"` // Regular expression. The match, or its first group, is kept; values that do not match are dropped.
	Map     map[string]string `yaml:"map,omitempty"`     // Replacements for the listed values; `""` drops a value.
	Link    bool              `yaml:"link,omitempty"`    // Treat the value as the ID of an entry, and use that entry's headword.

	Lang       string `yaml:"lang,omitempty"`       // Language of the values.
	Type       string `yaml:"type,omitempty"`       // Type attribute of the values, such as `inflected`.
	Vocabulary string `yaml:"vocabulary,omitempty"` // Vocabulary attribute of the values.

	Text        string `yaml:"text,omitempty"`        // Path from each match of `path` to its text.
	LangFrom    string `yaml:"langFrom,omitempty"`    // Path from each match of `path` to its language.
	Ref         string `yaml:"ref,omitempty"`         // Path from each match of `path` to its URL.
	Source      string `yaml:"source,omitempty"`      // Path from a citation to its source.
	Translation string `yaml:"translation,omitempty"` // Path from a citation to its translation.
}

// UnmarshalYAML rejects unknown keys.
func (m *Mapping) UnmarshalYAML(node *yaml.Node) error {
	type plain Mapping
	return decodeStrictly(node, (*plain)(m), "mapping")
}

// UnmarshalYAML rejects unknown keys.
func (s *SenseMapping) UnmarshalYAML(node *yaml.Node) error {
	type plain SenseMapping
	return decodeStrictly(node, (*plain)(s), "mapping.senses")
}

// UnmarshalYAML accepts a list or a single rule.
func (r *Rules) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.SequenceNode {
		return node.Decode((*[]Rule)(r))
	}
	*r = make(Rules, 1)
	return node.Decode(&(*r)[0])
}

// UnmarshalYAML accepts a path or a whole rule, and rejects unknown keys.
func (r *Rule) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		r.Path = node.Value
		return nil
	}
	type plain Rule
	return decodeStrictly(node, (*plain)(r), "a rule of the mapping")
}

// decodeStrictly is needed because [yaml.Node.Decode] ignores the decoder's KnownFields setting.
func decodeStrictly[T any](node *yaml.Node, into *T, what string) error {
	var known []string
	for field := range reflect.TypeFor[T]().Fields() {
		known = append(known, strings.TrimSuffix(field.Tag.Get("yaml"), ",omitempty"))
	}
	if node.Kind != yaml.MappingNode {
		return fmt.Errorf("line %d: %s must be a map; its keys are %s", node.Line, what, strings.Join(known, ", "))
	}
	for pair := range slices.Chunk(node.Content, 2) {
		if key := pair[0]; !slices.Contains(known, key.Value) && key.Value != "<<" {
			return fmt.Errorf("line %d: %s has no key %q; %s", key.Line, what, key.Value, Suggestion(key.Value, known))
		}
	}
	return node.Decode(into)
}

// Suggestion returns the remedy for an unknown name: the closest known name, or else all of them.
func Suggestion(typed string, known []string) string {
	if closest := suggest.Closest(typed, known); closest != "" {
		return fmt.Sprintf("did you mean %q?", closest)
	}
	return "use one of " + strings.Join(known, ", ")
}
