package input

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/internal/text/suggest"
)

// A Mapping says where a source has each field. Its paths are XPath for XML, dotted keys for JSON,
// and the names or numbers of columns for a table. docs/formats.md is its reference.
type Mapping struct {
	// Entries selects the entries. Without it, the mapping overrides fields of a built-in format.
	Entries string `yaml:"entries,omitempty"`
	// Record selects the XML elements that are read as a whole, if entries need what is around them.
	Record string `yaml:"record,omitempty"`
	// Title selects the title of the whole source.
	Title string `yaml:"title,omitempty"`
	// IDs selects, in an entry, the ids by which rules with Link refer to it.
	IDs string `yaml:"ids,omitempty"`

	Separator string `yaml:"separator,omitempty"` // of the cells in a table
	Header    *bool  `yaml:"header,omitempty"`    // whether a table has one

	// Fields has the Lex fields as keys, and lang and page for an entry's language and home page.
	Fields map[string]Rules `yaml:"fields,omitempty"`
	Senses *SenseMapping    `yaml:"senses,omitempty"`
}

// A SenseMapping says where an entry has its senses, and they their fields.
type SenseMapping struct {
	Path      string           `yaml:"path,omitempty"`
	Subsenses string           `yaml:"subsenses,omitempty"` // relative to a sense
	Fields    map[string]Rules `yaml:"fields,omitempty"`
}

// Rules give the values of one field. In YAML, one rule may stand for the list.
type Rules []Rule

// A Rule selects values and reshapes them: Split, then Pattern, then Map, then Link.
// In YAML, a path may stand for the rule.
type Rule struct {
	Path  string `yaml:"path,omitempty"`
	Value string `yaml:"value,omitempty"` // a constant in place of a path
	Omit  string `yaml:"omit,omitempty"`  // names of elements whose text is left out

	Split   string            `yaml:"split,omitempty"`
	Pattern string            `yaml:"pattern,omitempty"`
	Map     map[string]string `yaml:"map,omitempty"`
	Link    bool              `yaml:"link,omitempty"`

	Lang       string `yaml:"lang,omitempty"`
	Type       string `yaml:"type,omitempty"`
	Vocabulary string `yaml:"vocabulary,omitempty"`

	// These are paths from what Path selects.
	Text        string `yaml:"text,omitempty"`
	LangFrom    string `yaml:"langFrom,omitempty"`
	Ref         string `yaml:"ref,omitempty"`
	Source      string `yaml:"source,omitempty"`
	Translation string `yaml:"translation,omitempty"`
}

// UnmarshalYAML refuses unknown keys.
func (m *Mapping) UnmarshalYAML(node *yaml.Node) error {
	type plain Mapping
	return decodeStrictly(node, (*plain)(m), "mapping")
}

// UnmarshalYAML refuses unknown keys.
func (s *SenseMapping) UnmarshalYAML(node *yaml.Node) error {
	type plain SenseMapping
	return decodeStrictly(node, (*plain)(s), "mapping.senses")
}

// UnmarshalYAML takes a list or a single rule.
func (r *Rules) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.SequenceNode {
		return node.Decode((*[]Rule)(r))
	}
	*r = make(Rules, 1)
	return node.Decode(&(*r)[0])
}

// UnmarshalYAML takes a path or a whole rule, and refuses unknown keys.
func (r *Rule) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		r.Path = node.Value
		return nil
	}
	type plain Rule
	return decodeStrictly(node, (*plain)(r), "a rule of the mapping")
}

// decodeStrictly is needed because a node forgets that its decoder knows all fields.
func decodeStrictly[T any](node *yaml.Node, into *T, what string) error {
	var known []string
	for field := range reflect.TypeFor[T]().Fields() {
		known = append(known, strings.TrimSuffix(field.Tag.Get("yaml"), ",omitempty"))
	}
	if node.Kind != yaml.MappingNode {
		return fmt.Errorf("line %d: %s must have keys, which are %s", node.Line, what, strings.Join(known, ", "))
	}
	for pair := range slices.Chunk(node.Content, 2) {
		if key := pair[0]; !slices.Contains(known, key.Value) && key.Value != "<<" {
			return fmt.Errorf("line %d: %s has no key %q; %s", key.Line, what, key.Value, Choices(key.Value, known))
		}
	}
	return node.Decode(into)
}

// Choices returns the remedy for a name that is not among the known ones.
func Choices(typed string, known []string) string {
	if closest := suggest.Closest(typed, known); closest != "" {
		return fmt.Sprintf("did you mean %q?", closest)
	}
	return "there are " + strings.Join(known, ", ")
}
