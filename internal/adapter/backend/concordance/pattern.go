package concordance

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/internal/index"
	"github.com/lexfed/lexfed/internal/text/fold"
	"github.com/lexfed/lexfed/internal/text/regexcost"
	"github.com/lexfed/lexfed/sru"
)

// A pattern tests values, and has the index ranges that contain all matching ones.
type pattern struct {
	matches func(value string) bool
	ranges  []index.Range
	steps   int // per test
}

func literal(text string) fcsql.Pattern { return fcsql.Pattern{Text: regexp.QuoteMeta(text)} }

// unicodeClasses makes \w and \d match Unicode, as in other corpus engines. In Go they match only ASCII.
var unicodeClasses = map[string][2]string{ // outside and inside brackets
	`\w`: {`[\pL\pM\pN_]`, `\pL\pM\pN_`}, `\W`: {`[^\pL\pM\pN_]`, `\W`},
	`\d`: {`\p{Nd}`, `\p{Nd}`}, `\D`: {`\P{Nd}`, `\P{Nd}`},
}

var escapeOrClass = regexp.MustCompile(`\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]`)

func widenClasses(source string, inside int) string {
	return escapeOrClass.ReplaceAllStringFunc(source, func(part string) string {
		if wider, ok := unicodeClasses[part]; ok {
			return wider[inside]
		}
		if part[0] == '[' && inside == 0 {
			return "[" + widenClasses(part[1:], 1)
		}
		return part
	})
}

func compilePattern(p fcsql.Pattern) (pattern, error) {
	source, flags := p.Text, syntax.Perl|syntax.DotNL
	if p.IgnoreDiacritics {
		source = fold.WithoutDiacritics(source)
	}
	if p.IgnoreCase {
		flags |= syntax.FoldCase
	}
	if p.Literal {
		source = regexp.QuoteMeta(source)
	}
	tree, err := syntax.Parse(widenClasses(source, 0), flags)
	if err != nil {
		return pattern{}, invalidPattern(p, err)
	}
	if err := regexcost.Check(tree); err != nil {
		return pattern{}, tooComplex(fmt.Sprintf("the pattern %.80q is too expensive: %v", p.Text, err))
	}
	re, err := regexp.Compile(`^(?:` + tree.String() + `)$`)
	if err != nil {
		return pattern{}, invalidPattern(p, err)
	}
	compiled := pattern{re.MatchString, ranges(tree), stepsPerValue + len(source)}
	if p.IgnoreDiacritics {
		compiled.matches = func(value string) bool { return re.MatchString(fold.WithoutDiacritics(value)) }
	}
	return compiled, nil
}

func invalidPattern(p fcsql.Pattern, err error) error {
	reason := err.Error()
	if cause, ok := errors.AsType[*syntax.Error](err); ok {
		reason = cause.Code.String()
	}
	return &sru.Diagnostic{Code: sru.FCSQLSyntaxError, Details: p.String(),
		Message: fmt.Sprintf("the regular expression is invalid: %s; correct it, or add /l to search for the literal text", reason)}
}

// find calls each with the number, text and postings of the values in a field that match a pattern.
// It may report a value twice. The arguments are valid only during the call.
func (s *search) find(field string, p pattern, each func(uint32, string, index.Postings)) error {
	for _, r := range p.ranges {
		for t := range s.index.Terms(field, r) {
			if err := s.spend(p.steps); err != nil {
				return err
			}
			detail := index.Reader(t.Detail)
			if number := detail.Number(); p.matches(string(detail)) {
				each(uint32(number), string(detail), t.Postings)
			}
		}
	}
	return nil
}
