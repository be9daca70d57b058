package morphology

import "regexp"

// A pattern is a condition on a stem, or a change to it. Each of its alternatives is tried.
type pattern struct{ alternatives []alternative }

type alternative struct {
	from *regexp.Regexp
	to   string // "" for a mere condition
}

// A patternUse is a pattern as an option of a rule.
type patternUse struct {
	*pattern
	negated bool
}

func (p *pattern) rewrite(stem string) []string {
	var results []string
	for _, a := range p.alternatives {
		at := a.from.FindStringSubmatchIndex(stem)
		switch {
		case at == nil:
		case a.to == "":
			results = append(results, stem)
		default:
			head := a.from.ExpandString([]byte(stem[:at[0]]), a.to, stem, at)
			results = append(results, string(head)+stem[at[1]:])
		}
	}
	return results
}

// A rewriteCache saves matching, which takes most of the time: many rules ask the same of a stem.
type rewriteCache map[patternAndStem][]string

type patternAndStem struct {
	pattern *pattern
	stem    string
}

// apply returns what is left of a stem after each of the patterns in turn.
func (c rewriteCache) apply(patterns []patternUse, stem string) []string {
	if len(patterns) == 0 {
		return []string{stem}
	}
	first := patterns[0]
	key := patternAndStem{first.pattern, stem}
	stems, ok := c[key]
	if !ok {
		stems = first.rewrite(stem)
		c[key] = stems
	}
	if first.negated {
		if stems != nil {
			return nil
		}
		stems = []string{stem}
	}
	var results []string
	for _, stem := range stems {
		results = append(results, c.apply(patterns[1:], stem)...)
	}
	return results
}
