package fcsql

import (
	"cmp"
	"strconv"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

var tokens = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Space", Pattern: `[\s\v\x{85}\p{Z}]+`},
	{Name: "Quoted", Pattern: `"(?:\\(?s:.)|[^"\\])*"|'(?:\\(?s:.)|[^'\\])*'`},
	{Name: "Name", Pattern: `[a-zA-Z][a-zA-Z0-9-]*`},
	{Name: "Integer", Pattern: `[0-9]+`},
	{Name: "Symbol", Pattern: `!=|(?s:.)`},
})

var (
	spaceToken  = tokens.Symbols()["Space"]
	quotedToken = tokens.Symbols()["Quoted"]
	nameToken   = tokens.Symbols()["Name"]
)

// The grammar is LL(1), so that with no lookahead the parser stops exactly at the invalid token.
var parser = participle.MustBuild[queryRule](participle.Lexer(tokens), participle.UseLookahead(0))

type queryRule struct {
	Main  alternativesRule `parser:"@@"`
	Scope lexer.Token      `parser:"('within' @Name)?"`
}

type alternativesRule struct {
	Sequences []sequenceRule `parser:"@@ ('|' @@)*"`
}

type sequenceRule struct {
	Items []itemRule `parser:"@@+"`
}

type itemRule struct {
	Group      *alternativesRule `parser:"( '(' @@ ')'"`
	Pattern    *patternRule      `parser:"| @@"`
	Condition  *orRule           `parser:"| '[' @@? ']' )"`
	Quantifier *quantifierRule   `parser:"@@?"`
}

type quantifierRule struct {
	Symbol lexer.Token `parser:"@('+' | '*' | '?') | @'{'"`
	Min    string      `parser:"(@Integer"`
	Comma  bool        `parser:" (@','"`
	Max    string      `parser:"  @Integer?)?"`
	AtMost string      `parser:"| ',' @Integer) '}'"`
}

type orRule struct {
	Terms []andRule `parser:"@@ ('|' @@)*"`
}

type andRule struct {
	Factors []factorRule `parser:"@@ ('&' @@)*"`
}

type factorRule struct {
	Group    *orRule     `parser:"  '(' @@ ')'"`
	Not      *factorRule `parser:"| '!' @@"`
	Names    []string    `parser:"| @Name (':' @Name)?"`
	Operator string      `parser:"  @('=' | '!=')"`
	Pattern  patternRule `parser:"  @@"`
}

type patternRule struct {
	Quoted lexer.Token `parser:"@Quoted"`
	Flags  lexer.Token `parser:"('/' @Name)?"`
}

var scopes = map[string]Scope{
	"": "", "s": Sentence, "sentence": Sentence, "u": Utterance, "utterance": Utterance,
	"p": Paragraph, "paragraph": Paragraph, "t": Turn, "turn": Turn, "text": Text, "session": Session,
}

// A builder turns rules into a tree, and keeps the first error that the grammar cannot detect.
type builder struct{ invalid *Error }

func (b *builder) fail(invalid *Error) { b.invalid = cmp.Or(b.invalid, invalid) }

func (b *builder) query(r *queryRule) *Query {
	root := b.alternatives(r.Main)
	scope, known := scopes[r.Scope.Value]
	if !known {
		b.fail(errorAt(position(r.Scope), msgUnknownScope.With(r.Scope.Value)))
	}
	return &Query{root, scope}
}

// combine builds each rule, and joins the results unless there is only one.
func combine[L ~[]T, R, T any](rules []R, build func(R) T) T {
	list := make(L, len(rules))
	for i, r := range rules {
		list[i] = build(r)
	}
	if len(list) == 1 {
		return list[0]
	}
	return any(list).(T)
}

func (b *builder) alternatives(r alternativesRule) Node {
	return combine[Alternatives](r.Sequences, func(r sequenceRule) Node { return combine[Sequence](r.Items, b.item) })
}

func (b *builder) or(r orRule) Expr {
	return combine[Or](r.Terms, func(r andRule) Expr { return combine[And](r.Factors, b.factor) })
}

func (b *builder) item(r itemRule) Node {
	var node Node = Segment{}
	switch {
	case r.Group != nil:
		node = b.alternatives(*r.Group)
	case r.Pattern != nil:
		node = Segment{Comparison{Pattern: b.pattern(*r.Pattern)}}
	case r.Condition != nil:
		node = Segment{b.or(*r.Condition)}
	}
	if r.Quantifier == nil {
		return node
	}
	least, most := b.bounds(r.Quantifier)
	return Repeat{node, least, most}
}

func (b *builder) bounds(r *quantifierRule) (least, most int) {
	number := func(digits string) int {
		n, err := strconv.Atoi(digits)
		if err != nil || n > maxCount {
			b.fail(errorAt(position(r.Symbol), msgCountTooLarge.With(maxCount)))
		}
		return n
	}
	switch {
	case r.Symbol.Value == "+":
		return 1, Unbounded
	case r.Symbol.Value == "*":
		return 0, Unbounded
	case r.Symbol.Value == "?":
		return 0, 1
	case r.AtMost != "":
		return 0, number(r.AtMost)
	case r.Comma && r.Max == "":
		return number(r.Min), Unbounded
	}
	least, most = number(r.Min), number(cmp.Or(r.Max, r.Min))
	if least > most {
		b.fail(errorAt(position(r.Symbol), msgCountsReversed.With(least, most)))
	}
	return least, most
}

func (b *builder) factor(r factorRule) Expr {
	switch {
	case r.Group != nil:
		return b.or(*r.Group)
	case r.Not != nil:
		return Not{b.factor(*r.Not)}
	}
	layer := Layer{Identifier: r.Names[0]}
	if len(r.Names) == 2 {
		layer = Layer{r.Names[0], r.Names[1]}
	}
	return Comparison{layer, r.Operator == "!=", b.pattern(r.Pattern)}
}

func (b *builder) pattern(r patternRule) (p Pattern) {
	b.fail(p.setFlags(r.Flags.Value, position(r.Flags)))
	b.fail(p.setText(r.Quoted.Value[1:len(r.Quoted.Value)-1], position(r.Quoted)+1))
	return p
}
