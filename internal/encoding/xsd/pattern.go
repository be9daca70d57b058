package xsd

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/internal/text/regexcost"
)

// A pattern is an XSD regular expression, translated to Go's syntax.
type pattern struct {
	*regexp.Regexp
	source      string
	size        int    // of its program
	unsupported string // why it cannot be validated
}

// An unsupportedError names a valid part of a pattern that cannot be translated.
type unsupportedError string

func (e unsupportedError) Error() string { return string(e) }

func (c *compiler) pattern(n node, source string) *pattern {
	p := c.patterns[source]
	if p != nil {
		return p
	}
	p = &pattern{source: source}
	c.patterns[source] = p
	if c.err != nil {
		return p
	}
	t := translator{rest: source}
	err := c.compilePattern(n, p, &t)
	if what, ok := errors.AsType[unsupportedError](err); ok {
		p.unsupported = c.unsupported(n, string(what))
	} else if err != nil {
		c.fail(n, "%s is not a valid XSD regular expression: %v", truncate(source), err)
	}
	if t.needlessEscape != 0 {
		c.warn(n, `%s has "\%c", which XSD does not allow; remove the backslash`, truncate(source), t.needlessEscape)
	}
	return p
}

func (c *compiler) compilePattern(n node, p *pattern, t *translator) error {
	if len(p.source) > maxPattern {
		return unsupportedError(fmt.Sprintf("a pattern of more than %d bytes", maxPattern))
	}
	expression := t.translate()
	if !c.charge(n, t.cost+len(expression)) || t.err != nil {
		return t.err
	}
	tree, err := syntax.Parse(expression, syntax.Perl)
	if err != nil || regexcost.Check(tree) != nil { // a translated pattern can fail only because of its size
		return unsupportedError("a pattern with such large counts or such deep nesting")
	}
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return err
	}
	p.size = len(program.Inst)
	for _, instruction := range program.Inst {
		c.charge(n, 8+len(instruction.Rune)/2)
	}
	if c.err == nil {
		p.Regexp, err = regexp.Compile(expression)
	}
	return err
}

// A translator turns the syntax of XSD into that of Go. In XSD an expression matches the whole text,
// "^" and "$" are plain characters, \d and \w reach beyond ASCII, and classes can be subtracted.
type translator struct {
	rest           string
	needlessEscape rune // a character that was escaped, though XSD has no such escape
	cost           int  // ranges of characters handled
	err            error
}

func (t *translator) fail(err error) {
	t.rest = ""
	if t.err == nil {
		t.err = err
	}
}

func (t *translator) take(prefix string) (found bool) {
	t.rest, found = strings.CutPrefix(t.rest, prefix)
	return found
}

func (t *translator) next() rune {
	r, size := utf8.DecodeRuneInString(t.rest)
	t.rest = t.rest[size:]
	if size == 0 {
		t.fail(errors.New("the pattern ends too early; close all brackets"))
	}
	return r
}

func (t *translator) translate() string {
	expression := t.branches()
	if t.rest != "" {
		t.fail(errors.New(`unmatched ")"; write \) for the literal character`))
	}
	return `^(?:` + expression + `)$`
}

func (t *translator) branches() string {
	var out strings.Builder
	for t.rest != "" && t.rest[0] != ')' {
		if t.take("|") {
			out.WriteByte('|')
		} else {
			out.WriteString(t.atom())
			out.WriteString(t.quantifier())
		}
	}
	return out.String()
}

func (t *translator) atom() string {
	switch r := t.next(); r {
	case '(':
		inner := t.branches()
		t.next()
		return "(?:" + inner + ")"
	case '[':
		return t.class()
	case '.':
		return `[^\n\r]`
	case '\\':
		set, _ := t.escape()
		return "[" + set + "]"
	case '?', '*', '+', ']':
		t.fail(fmt.Errorf(`unexpected "%c"; write \%[1]c for the literal character`, r))
		return ""
	default:
		return literal(r)
	}
}

func literal(r rune) string { return fmt.Sprintf(`\x{%X}`, r) }

var quantity = regexp.MustCompile(`^\{0*(\d+)(?:(,)0*(\d+)|(,))?\}`)

func (t *translator) quantifier() string {
	for _, sign := range []string{"?", "*", "+"} {
		if t.take(sign) {
			return sign
		}
	}
	if !strings.HasPrefix(t.rest, "{") {
		return ""
	}
	m := quantity.FindStringSubmatch(t.rest)
	switch {
	case m == nil || m[3] != "" && (decimal{whole: m[1]}).compare(decimal{whole: m[3]}) > 0:
		t.fail(errors.New(`"{" does not start a quantifier such as {2,5}; write \{ for the literal character`))
	case len(m[1]) > 4 || len(m[3]) > 4:
		t.fail(unsupportedError("a pattern with such large counts"))
	default:
		t.take(m[0])
		return "{" + strings.Join(m[1:], "") + "}"
	}
	return ""
}
