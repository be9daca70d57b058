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

// A pattern is a regular expression of XSD, translated.
type pattern struct {
	*regexp.Regexp
	source  string
	size    int    // of its program
	unknown string // why it is not judged
}

// An unsupportedError names a part of a pattern that is sound, but past what is translated.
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
		p.unknown = c.unknown(n, string(what))
	} else if err != nil {
		c.fail(n, "%s is no regular expression of XSD: %v", short(source), err)
	}
	if t.needless != 0 {
		c.warn(n, `%s has "\%c", which XSD does not allow; remove the backslash`, short(source), t.needless)
	}
	return p
}

func (c *compiler) compilePattern(n node, p *pattern, t *translator) error {
	if len(p.source) > maxPattern {
		return unsupportedError(fmt.Sprintf("a pattern of more than %d bytes", maxPattern))
	}
	expression := t.translate()
	if !c.spend(n, t.cost+len(expression)) || t.err != nil {
		return t.err
	}
	tree, err := syntax.Parse(expression, syntax.Perl)
	if err != nil || regexcost.Check(tree) != nil { // what is translated fails only by its size
		return unsupportedError("a pattern with such large counts or such deep nesting")
	}
	program, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return err
	}
	p.size = len(program.Inst)
	for _, instruction := range program.Inst {
		c.spend(n, 8+len(instruction.Rune)/2)
	}
	if c.err == nil {
		p.Regexp, err = regexp.Compile(expression)
	}
	return err
}

// A translator turns the syntax of XSD into that of Go. In XSD an expression matches the whole text,
// "^" and "$" are plain characters, \d and \w reach beyond ASCII, and classes can be subtracted.
type translator struct {
	rest     string
	needless rune // a character that was escaped, though XSD has no such escape
	cost     int  // ranges of characters handled
	err      error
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
		t.fail(errors.New("it ends too early; close each bracket"))
	}
	return r
}

func (t *translator) translate() string {
	expression := t.branches()
	if t.rest != "" {
		t.fail(errors.New(`a ")" closes nothing; write \) for the character`))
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
		t.fail(fmt.Errorf(`a "%c" is out of place; write \%[1]c for the character`, r))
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
		t.fail(errors.New(`a "{" starts no count such as {2,5}; write \{ for the character`))
	case len(m[1]) > 4 || len(m[3]) > 4:
		t.fail(unsupportedError("a pattern with such large counts"))
	default:
		t.take(m[0])
		return "{" + strings.Join(m[1:], "") + "}"
	}
	return ""
}
