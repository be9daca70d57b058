package lexcql

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar is LL(1), so that with no lookahead the parser stops exactly at the invalid token.
var parser = participle.MustBuild[queryRule](
	participle.Lexer(tokenNames{}),
	participle.CaseInsensitive("Keyword"),
	participle.UseLookahead(0),
)

type queryRule struct {
	Scoped scopedRule    `parser:"@@"`
	Sort   []sortKeyRule `parser:"('sortby':Keyword @@+)?"`
}

type scopedRule struct {
	Prefixes []prefixRule  `parser:"@@*"`
	First    clauseRule    `parser:"@@"`
	Rest     []booleanRule `parser:"@@*"`
}

type prefixRule struct {
	First  wordRule  `parser:"'>':Symbol @@"`
	Second *wordRule `parser:"('=':Symbol @@)?"`
}

type booleanRule struct {
	Op        lexer.Token    `parser:"@('and':Keyword | 'or':Keyword | 'not':Keyword | 'prox':Keyword)"`
	Modifiers []modifierRule `parser:"@@*"`
	Clause    clauseRule     `parser:"@@"`
}

type clauseRule struct {
	Group    *scopedRule   `parser:"  '(':Punctuation @@ ')':Punctuation"`
	First    wordRule      `parser:"| @@"`
	Relation *relationRule `parser:"  @@?"`
}

type relationRule struct {
	Name      lexer.Token    `parser:"@(Symbol | Bare | Quoted)"`
	Modifiers []modifierRule `parser:"@@*"`
	Term      wordRule       `parser:"@@"`
}

type modifierRule struct {
	Name       wordRule `parser:"'/':Punctuation @@"`
	Comparison string   `parser:"(@Symbol"`
	Value      wordRule `parser:" @@)?"`
}

type sortKeyRule struct {
	Index     wordRule       `parser:"@@"`
	Modifiers []modifierRule `parser:"@@*"`
}

type wordRule struct {
	Token lexer.Token `parser:"@(Bare | Quoted | Empty | Keyword)"`
}

func (r *queryRule) tree() *Query {
	q := &Query{Root: r.Scoped.tree()}
	for _, key := range r.Sort {
		q.Sort = append(q.Sort, SortKey{word(key.Index.Token), modifiers(key.Modifiers)})
	}
	return q
}

func (r *scopedRule) tree() Node {
	node := r.First.tree()
	for _, b := range r.Rest {
		node = &Boolean{Op(strings.ToUpper(b.Op.Value)), position(b.Op), modifiers(b.Modifiers), node, b.Clause.tree()}
	}
	for _, p := range slices.Backward(r.Prefixes) {
		if p.Second == nil {
			node = &Scope{URI: word(p.First.Token), Node: node}
		} else {
			node = &Scope{word(p.First.Token), word(p.Second.Token), node}
		}
	}
	return node
}

func (r *clauseRule) tree() Node {
	switch {
	case r.Group != nil:
		return r.Group.tree()
	case r.Relation == nil:
		return &Clause{Term: word(r.First.Token)}
	}
	return &Clause{word(r.First.Token), word(r.Relation.Name), modifiers(r.Relation.Modifiers), word(r.Relation.Term.Token)}
}

func modifiers(rules []modifierRule) []Modifier {
	var list []Modifier
	for _, r := range rules {
		m := Modifier{Name: word(r.Name.Token), Comparison: r.Comparison}
		if m.Comparison != "" {
			m.Value = word(r.Value.Token)
		}
		list = append(list, m)
	}
	return list
}

func word(t lexer.Token) Word {
	if strings.HasPrefix(t.Value, `"`) {
		return Word{t.Value[1 : len(t.Value)-1], position(t) + 1}
	}
	return Word{t.Value, position(t)}
}
