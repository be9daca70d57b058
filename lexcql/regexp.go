package lexcql

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/regexcost"
)

// An expression is a term under the modifier regexp, in Go's syntax, which runs in linear time.
type expression struct {
	*regexp.Regexp
	ignoreAccents bool
}

// compileRegexp makes an expression that has to match a whole value, unless a partial match is allowed
// or the term has an anchor of its own, as in ness$.
func compileRegexp(term Word, ignoreCase, ignoreAccents, within, full bool) (comparer, error) {
	source := norm.NFC.String(term.Text)
	if ignoreAccents {
		source = fold.WithoutAccents(source)
	}
	tree, err := syntax.Parse(source, syntax.Perl)
	if syntaxErr, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, newError(codeTermFormat, term, msgInvalidRegexp.With(fmt.Errorf("%s in %.80q", syntaxErr.Code, syntaxErr.Expr)))
	}
	if err := regexcost.Check(tree); err != nil {
		return nil, newError(codeTermFormat, term, msgExpensiveRegexp.With(err))
	}
	if strings.Count(source, `\Q`) > strings.Count(source, `\E`) {
		source += `\E`
	}
	if full || !within && !hasAnchor(tree) {
		source = `^(?:` + source + `)$`
	}
	if ignoreCase {
		source = `(?i)` + source
	}
	compiled, err := regexp.Compile(source)
	if err != nil {
		return nil, newError(codeTermFormat, term, msgInvalidRegexp.With(err))
	}
	return expression{compiled, ignoreAccents}, nil
}

func hasAnchor(tree *syntax.Regexp) bool {
	found := tree.Op == syntax.OpBeginText || tree.Op == syntax.OpEndText
	for _, sub := range tree.Sub {
		found = found || hasAnchor(sub)
	}
	return found
}

func (e expression) grade(text string) Grade {
	if e.ignoreAccents {
		text = fold.WithoutAccents(text)
	}
	if e.MatchString(text) {
		return Partial
	}
	return NoMatch
}
