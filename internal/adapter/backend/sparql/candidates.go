package sparql

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/sru"
)

func (s *store) FindCandidates(ctx context.Context, c *live.Clause) error {
	if c.Field == dataview.Lang {
		return s.findByPattern(ctx, c, s.patterns[0])
	}
	for _, p := range s.patterns {
		if p.field != c.Field {
			continue
		}
		if err := s.findByPattern(ctx, c, p); err != nil {
			return err
		}
	}
	return nil
}

func (s *store) findByPattern(ctx context.Context, c *live.Clause, p pattern) error {
	filter, err := s.filter(ctx, c, p)
	if filter == "" || err != nil {
		return err
	}
	// The subquery keeps the variables of the two patterns apart.
	rows, err := s.all(ctx, selection{"?entry ?headword ?found", fmt.Sprintf("{ SELECT ?entry (?%s AS ?found) { %s FILTER(%s) } }\n%s",
		p.variable, p.group(), filter, s.ids().where)}, c.Limit)
	if err != nil {
		return err
	}
	headwords := map[string]term{}
	for _, b := range rows {
		headwords[b[entry].Value] = firstOf(headwords[b[entry].Value], b[headword])
	}
	for _, b := range rows {
		id := b[entry].Value
		head := s.patterns[0].value(headwords[id])
		if err := c.Add(live.Candidate{ID: id, Lang: head.Lang, Headword: head, Value: p.value(b["found"])}); err != nil {
			return err
		}
	}
	return nil
}

// firstOf picks the headword among an entry's written forms, which are unordered.
func firstOf(a, b term) term {
	if !format.IsBlank(b.Value) && (a.Value == "" || compareTerms(b, a) < 0) {
		return b
	}
	return a
}

// filter returns a condition that every possibly matching value satisfies, or "" if no value can match.
func (s *store) filter(ctx context.Context, c *live.Clause, p pattern) (string, error) {
	if !s.unicode {
		return p.usable(), nil
	}
	if live.IsTag(c.Field) {
		return s.tagFilter(ctx, c, p)
	}
	prefilter := c.Prefilter(c.Field == dataview.SenseRef) // a sense reference may be the end of an IRI
	if len(prefilter.Requirements) == 0 {
		return p.usable(), nil
	}
	var conditions []string
	for _, expr := range prefilter.Regexps() {
		// An expression that the endpoint cannot compile must not count as "no match".
		conditions = append(conditions, "COALESCE("+regex("?"+p.variable, expr)+", true)")
	}
	// Virtuoso's time per value grows with the size of the expression, so a short one is tested first.
	return fmt.Sprintf(`%s && IF(REGEX(STR(?%s), %s, "i"), %s, false)`,
		p.usable(), p.variable, literal(coarseRegexp(prefilter)), strings.Join(conditions, " && ")), nil
}

// coarseRegexp matches all texts that are not plain ASCII, and those that satisfy the first requirement.
func coarseRegexp(prefilter live.Prefilter) string {
	if !prefilter.Literal() { // other letters may come between those of a part
		return "."
	}
	alternatives := []string{"[^ -~]"}
	for _, p := range prefilter.Requirements[0] {
		letters := strings.Split(p.Key, "")
		if len(letters) < len(p.Key) {
			continue
		}
		for i := range letters {
			letters[i] = regexp.QuoteMeta(letters[i])
		}
		alternatives = append(alternatives, strings.Join(letters, " *"))
	}
	return strings.Join(alternatives, "|")
}

func (s *store) tagFilter(ctx context.Context, c *live.Clause, p pattern) (string, error) {
	where := fmt.Sprintf("{ SELECT ?entry (?%s AS ?found) %s }\n%s BIND(LANG(?headword) AS ?lang)", p.variable, p.group(), s.entries)
	tags := selection{"?lang ?found", where}
	tested := "?" + p.variable
	if c.Field == dataview.Lang {
		tags = s.languages()
		tested = "LANG(?headword)"
	}
	rows, err := s.all(ctx, tags, live.MaxTags)
	if errors.Is(err, sru.TooManyHits) {
		return p.usable(), nil
	}
	var accepted []string
	for _, b := range rows {
		tag, ok := b["found"]
		if !ok {
			tag = b["lang"]
		}
		if c.Accepts(term{Lang: b["lang"].Value}.language(), p.value(tag)) {
			accepted = append(accepted, tag.Value)
		}
	}
	if accepted == nil {
		return "", err
	}
	return oneOf(tested, accepted), nil
}

func (s *store) languages() selection {
	return selection{"?lang", s.entries + " BIND(LANG(?headword) AS ?lang)"}
}
