package lexcql

import (
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/internal/text/suggest"
)

// The context sets of LexCQL, and of CQL in any version.
const (
	lexSet = "http://text-plus.org/cql/lexres/1.0/"
	cqlSet = "info:srw/cql-context-set/1/cql-v"
)

// Compile gives q its LexCQL meaning, under a resource's leniency, which may be nil.
// It also takes the names of the first LexFCS draft: def, xr$synonymy and =/exact.
func Compile(q *Query, leniency *Leniency) (*Matcher, error) {
	m, err := defaultSets.compile(q.Root, leniency)
	if err != nil {
		return nil, err
	}
	if len(q.Sort) > 0 {
		return nil, newError(codeSort, q.Sort[0].Index, msgSortBy)
	}
	return m, nil
}

// contextSets maps the prefixes in scope, "" among them, to their URIs.
type contextSets map[string]string

var defaultSets = contextSets{"": lexSet, "lexres": lexSet, "cql": cqlSet + "1.2"}

func (sets contextSets) compile(node Node, leniency *Leniency) (*Matcher, error) {
	switch n := node.(type) {
	case *Scope:
		inner := maps.Clone(sets)
		inner[strings.ToLower(n.Prefix.Text)] = n.URI.Text
		return inner.compile(n.Node, leniency)
	case *Boolean:
		if n.Op == Prox {
			return nil, newError(codeProximity, Word{Pos: n.Pos}, msgProximity)
		}
		if len(n.Modifiers) > 0 {
			return nil, newError(codeBooleanModifier, n.Modifiers[0].Name, msgOperatorModifier.With(n.Op))
		}
		left, err := sets.compile(n.Left, leniency)
		if err != nil {
			return nil, err
		}
		right, err := sets.compile(n.Right, leniency)
		if err != nil {
			return nil, err
		}
		return &Matcher{Op: n.Op, Left: left, Right: right}, nil
	default:
		c, err := sets.condition(node.(*Clause), leniency)
		return &Matcher{Condition: c}, err
	}
}

func (sets contextSets) condition(clause *Clause, leniency *Leniency) (*Condition, error) {
	c := &Condition{field: dataview.Lemma, relation: lenient, term: clause.Term}
	if clause.Relation.Text != "" {
		var err error
		c.field, err = sets.field(clause.Index)
		if err != nil {
			return nil, err
		}
		c.relation, err = sets.relation(clause.Relation)
		if err != nil {
			return nil, err
		}
	}
	for _, m := range clause.Modifiers {
		if err := sets.modify(c, m); err != nil {
			return nil, err
		}
	}
	if err := c.prepare(leniency); err != nil {
		return nil, err
	}
	return c, c.checkExpansion(clause)
}

// localName strips the prefix from a name in the LexCQL or CQL context set, and lowers its case.
func (sets contextSets) localName(name Word) (string, error) {
	prefix, local, found := strings.Cut(strings.ToLower(name.Text), ".")
	if !found {
		return prefix, nil
	}
	return local, sets.check(Word{prefix, name.Pos})
}

func (sets contextSets) check(prefix Word) error {
	uri, assigned := sets[prefix.Text]
	if strings.TrimSuffix(uri, "/")+"/" == lexSet || strings.HasPrefix(uri, cqlSet) {
		return nil
	}
	if assigned {
		prefix.Text = uri
	}
	return newError(codeContextSet, prefix, msgUnsupportedSet.With(prefix.Text))
}

func (sets contextSets) field(index Word) (dataview.Field, error) {
	name, err := sets.localName(index)
	if !strings.Contains(index.Text, ".") {
		err = sets.check(Word{Pos: index.Pos})
	}
	if err != nil {
		return "", err
	}
	if name == "serverchoice" {
		return dataview.Lemma, nil
	}
	if f, ok := dataview.ParseField(name); ok {
		return f, nil
	}
	names := []string{string(dataview.Lang)}
	for _, f := range dataview.Fields() {
		names = append(names, string(f))
	}
	return "", unknownName(codeIndex, index, names, msgMisspeltField, msgUnknownField)
}

func (sets contextSets) relation(name Word) (relation, error) {
	local, err := sets.localName(name)
	if err != nil {
		return "", err
	}
	switch local {
	case "=", "scr":
		return lenient, nil
	case "==", "exact":
		return exact, nil
	case "is":
		return identity, nil
	}
	return "", newError(codeRelation, name, msgUnsupportedRelation.With(name.Text))
}

// modifierGroups holds the modifiers that take no value. Those of a group exclude each other.
var modifierGroups = [][]string{
	{"masked", "unmasked", "regexp"},
	{"ignoreCase", "respectCase"},
	{"ignoreAccents", "respectAccents"},
	{"partialMatch", "fullMatch"},
	{"honorWhitespace"},
	{string(Stem), string(Fuzzy)},
}

func (sets contextSets) modify(c *Condition, m Modifier) error {
	name, err := sets.localName(m.Name)
	if err != nil {
		return newError(codeModifier, m.Name, msgUnsupportedModifier.With(m.Name.Text))
	}
	if name == "lang" {
		c.lang = m.Value.Text
		if m.Comparison != "=" || langcode.Tag(c.lang) == "" {
			return newError(codeModifier, m.Name, msgMissingLanguage)
		}
		return nil
	}
	if name == "exact" && m.Comparison == "" && c.relation != identity {
		c.relation = exact
		return nil
	}
	for _, group := range modifierGroups {
		i := slices.IndexFunc(group, func(known string) bool { return strings.EqualFold(known, name) })
		if i < 0 {
			continue
		}
		if m.Comparison != "" {
			return newError(codeModifier, m.Name, msgModifierValue.With(group[i]))
		}
		if conflicting := slices.IndexFunc(group, c.has); conflicting < 0 {
			c.modifiers = append(c.modifiers, group[i])
		} else if conflicting != i {
			return newError(codeModifierClash, m.Name, msgModifierConflict.With(group[i], group[conflicting]))
		}
		return nil
	}
	return unknownName(codeModifier, m.Name, append(slices.Concat(modifierGroups...), "lang"), msgMisspeltModifier, msgUnknownModifier)
}

// unknownName suggests the closest known name, or else lists them all.
func unknownName(code int, name Word, known []string, misspelt, unknown *message.Message) error {
	closest := suggest.Closest(name.Text, known)
	if closest == "" {
		return newError(code, name, unknown.With(name.Text, known))
	}
	err := newError(code, name, misspelt.With(name.Text, closest))
	err.Suggestion = closest
	return err
}
