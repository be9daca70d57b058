package adapter

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/adapter/backend/sparql"
	"github.com/lexfed/lexfed/internal/adapter/backend/sqldb"
	"github.com/lexfed/lexfed/internal/adapter/backend/webapi"
	"github.com/lexfed/lexfed/internal/adapter/corpus"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/lexcql"
	"github.com/lexfed/lexfed/sru"
)

// A Config is the part of the configuration file that no flag can set.
type Config struct {
	Title       Names            `yaml:"title"`       // Title of the endpoint.
	Description Names            `yaml:"description"` // Description of the endpoint.
	Institution Names            `yaml:"institution"` // Institution that runs the endpoint. It also applies to each resource that has none.
	Trust       []token.Trust    `yaml:"trust"`       // Aggregators whose users may search restricted resources.
	Resources   []ResourceConfig `yaml:"resources"`   // Dictionaries and corpora to serve. An item may be just a path.
}

// A ResourceConfig is a dictionary, a corpus, or a collection of them. Missing metadata is taken from the source.
type ResourceConfig struct {
	Path           string          `yaml:"path"`     // File or directory with a dictionary or corpus.
	Lang           string          `yaml:"lang"`     // Language of entries that do not declare one, as an ISO 639 code. In a corpus it overrides what the files declare. Default: --lang.
	Encoding       string          `yaml:"encoding"` // Character encoding of files that are not UTF-8 and do not declare one. Default: --encoding.
	Mapping        *format.Mapping `yaml:"mapping"`  // Where the source has each field, for a format that is not built in or to override one that is.
	corpus.Options `yaml:",inline"`

	SQL    *sqldb.Config  `yaml:"sql"`    // SQL database to search, instead of a path.
	SPARQL *sparql.Config `yaml:"sparql"` // SPARQL endpoint to search, instead of a path.
	HTTP   *webapi.Config `yaml:"http"`   // JSON web API to search, instead of a path.

	PID         string    `yaml:"pid"`          // Persistent identifier, such as a handle. Default: from the source, or derived from the title or file name.
	Title       Names     `yaml:"title"`        // Title of the resource. Default: from the source.
	Description Names     `yaml:"description"`  // Description of the resource. Default: from the source.
	Institution Names     `yaml:"institution"`  // Institution that provides the resource. Default: the endpoint's, or from the source.
	Licence     string    `yaml:"licence"`      // Licence of the resource. Default: from the source.
	LandingPage string    `yaml:"landing-page"` // URL of the resource's home page. Default: from the source.
	EntryURL    string    `yaml:"entry-url"`    // URL template for each entry's web page, with `{lemma}` or `{entryId}` in it.
	Examples    []Example `yaml:"examples"`     // Example queries for portals to offer.

	Access `yaml:",inline"`

	IgnoreAccents bool              `yaml:"ignore-accents"` // Make the relation `=` ignore accents.
	Spelling      map[string]string `yaml:"spelling"`       // Spelling variants that `=` treats as equal: with `{th: t}`, Tür finds Thür and vice versa.

	Resources []ResourceConfig `yaml:"resources"` // Sub-resources, which a search of this resource includes.
}

// An Example is an example query.
type Example struct {
	Query       string        `yaml:"query"`       // Text of the query.
	Type        sru.QueryType `yaml:"type"`        // Query language: `lex`, `cql` or `fcs`. Default: `lex` for a dictionary, `cql` for a corpus.
	Description Names         `yaml:"description"` // Explanation of the query.
}

func (e Example) validate(c *ResourceConfig) (err error) {
	switch e.Type {
	case sru.FCSQL:
		_, err = fcsql.Parse(e.Query)
	case "", sru.CQL, sru.LexCQL:
		_, err = c.Compile(e.Query)
	default:
		err = errors.New("in its type; use lex, cql or fcs")
	}
	return err
}

// Names is a text by language. A plain string counts as English.
type Names sru.Names

// UnmarshalYAML implements [yaml.Unmarshaler].
func (n *Names) UnmarshalYAML(node *yaml.Node) error {
	texts := map[string]string{"en": node.Value}
	if node.Kind != yaml.ScalarNode {
		clear(texts)
		if err := node.Decode(&texts); err != nil {
			return err
		}
	}
	*n = Names{}
	for lang, text := range texts {
		if langcode.Short(lang) == "" {
			return fmt.Errorf("line %d: %q is not a language; use a code such as en or de", node.Line, lang)
		}
		if text != "" {
			(*n)[langcode.Short(lang)] = text
		}
	}
	return nil
}

// UnmarshalYAML also accepts a plain path.
func (c *ResourceConfig) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		c.Path = node.Value
		return nil
	}
	type plain ResourceConfig
	if err := node.Decode((*plain)(c)); err != nil {
		return err
	}
	// A blank key must not leave the resource unrestricted.
	for pair := range slices.Chunk(node.Content, 2) {
		key, value := pair[0], pair[1]
		blank := value.Kind == yaml.ScalarNode && (value.Tag == "!!null" || value.Value == "")
		if blank && slices.Contains([]string{"restrict", "users", "domains"}, key.Value) {
			return fmt.Errorf("line %d: %s is blank; fill it in, or remove it", key.Line, key.Value)
		}
	}
	if err := c.validate(); err != nil {
		return fmt.Errorf("line %d: %w", node.Line, err)
	}
	return nil
}

func (c *ResourceConfig) validate() error {
	sources := slices.DeleteFunc([]bool{c.Path != "", c.SQL != nil, c.SPARQL != nil, c.HTTP != nil}, func(given bool) bool { return !given })
	switch {
	case len(sources) == 0 && len(c.Resources) == 0:
		return errors.New("this resource has no source; set path, sql, sparql, http or resources")
	case len(sources) > 1:
		return errors.New("this resource has several sources; keep one of path, sql, sparql and http")
	case len(sources) == 0 && len(c.Title) == 0:
		return errors.New("a collection of resources needs a title")
	case strings.ContainsAny(c.PID, ", \t"):
		return fmt.Errorf("the pid %q contains a comma or space, which FCS does not allow; percent-encode it", c.PID)
	case c.EntryURL != "" && !strings.Contains(c.EntryURL, "{lemma}") && !strings.Contains(c.EntryURL, "{entryId}"):
		return errors.New("entry-url must contain {lemma} or {entryId}")
	}
	for _, example := range c.Examples {
		if err := example.validate(c); err != nil {
			return fmt.Errorf("the example %q is invalid %w", example.Query, err)
		}
	}
	return nil
}

// Compile compiles a query with the resource's accent and spelling settings.
func (c *ResourceConfig) Compile(query string) (*lexcql.Matcher, error) {
	q, err := lexcql.Parse(query)
	if err != nil {
		return nil, err
	}
	return lexcql.Compile(q, c.leniency())
}

func (c *ResourceConfig) leniency() *lexcql.Leniency {
	return lexcql.NewLeniency(c.IgnoreAccents, c.Spelling)
}

// Each calls f for every resource, parents before their sub-resources.
func (c *Config) Each(f func(*ResourceConfig)) { each(c.Resources, f) }

func each(resources []ResourceConfig, f func(*ResourceConfig)) {
	for i := range resources {
		f(&resources[i])
		each(resources[i].Resources, f)
	}
}

// ResolvePaths resolves relative paths against dir, the directory of the configuration file.
func (c *Config) ResolvePaths(dir string) {
	for i, t := range c.Trust {
		if t.Key != "" && !netguard.IsURL(t.Key) && !filepath.IsAbs(t.Key) {
			c.Trust[i].Key = filepath.Join(dir, t.Key)
		}
	}
	c.Each(func(r *ResourceConfig) {
		if r.Path != "" && !filepath.IsAbs(r.Path) {
			r.Path = filepath.Join(dir, r.Path)
		}
		if r.SQL != nil {
			r.SQL.ResolvePath(dir)
		}
	})
}
