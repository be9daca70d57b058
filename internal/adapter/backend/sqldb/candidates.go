package sqldb

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
)

func (s *store) FindCandidates(ctx context.Context, c *live.Clause) error {
	if c.Field == dataview.Lang {
		return s.findByLanguage(ctx, c)
	}
	for _, t := range s.tables {
		for _, r := range t.rules {
			if r.field != c.Field {
				continue
			}
			if err := s.findByRule(ctx, c, t, r); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *store) findByRule(ctx context.Context, c *live.Clause, t *relation, r *rule) error {
	q := s.newQuery()
	var prefilter live.Prefilter
	var where string
	if live.IsTag(r.field) || r.Map != nil || r.column == "" {
		tags := s.newQuery()
		lang, values := tags.language(s.tables[0]), tags.values(r)
		var err error
		where, err = q.tagCondition(ctx, tags, t, r.column, func(cells row) bool {
			return slices.ContainsFunc(values(cells), func(v dataview.Value) bool { return c.Accepts(lang(cells), v) })
		})
		if err != nil {
			return err
		}
	} else {
		prefilter = c.Prefilter(r.split != nil)
		where = q.prefilterCondition(r, prefilter)
	}
	candidate, cell, values := q.candidate(), q.cell(r.column), q.values(r)
	return q.each(ctx, "", t.from+" WHERE "+where, func(cells row) error {
		if !prefilter.Passes(cell(cells)) {
			return nil
		}
		found := candidate(cells)
		for _, found.Value = range values(cells) {
			if err := c.Add(found); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *store) findByLanguage(ctx context.Context, c *live.Clause) error {
	q := s.newQuery()
	tags := s.newQuery()
	entries := s.tables[0]
	lang := tags.language(entries)
	column := ""
	if i := slices.IndexFunc(entries.heads, func(r *rule) bool { return r.field == dataview.Lang }); i >= 0 {
		column = entries.heads[i].column
	}
	where, err := q.tagCondition(ctx, tags, entries, column, func(cells row) bool { return c.Accepts(lang(cells), dataview.Value{}) })
	if err != nil {
		return err
	}
	candidate := q.candidate()
	return q.each(ctx, "", entries.from+" WHERE "+where, func(cells row) error { return c.Add(candidate(cells)) })
}

func (q *query) candidate() func(row) live.Candidate {
	entries := q.tables[0]
	id, headword, lang := q.cell(entries.key), q.first(entries, dataview.Lemma), q.language(entries)
	return func(r row) live.Candidate { return live.Candidate{ID: id(r), Headword: headword(r), Lang: lang(r)} }
}

const always, never = "1 = 1", "1 = 0"

// tagCondition returns the condition that a column has a value from one of the wanted rows of the query tags.
func (q *query) tagCondition(ctx context.Context, tags *query, t *relation, column string, wanted func(row) bool) (string, error) {
	var accepted []any
	cell := tags.cell(column)
	seen := 0
	err := tags.each(ctx, "DISTINCT", t.from+limit(live.MaxTags), func(r row) error {
		seen++
		if wanted(r) {
			accepted = append(accepted, cell(r))
		}
		return nil
	})
	switch {
	case seen < live.MaxTags && accepted == nil:
		return never, err
	case seen == live.MaxTags, column == "":
		return always, err
	}
	return q.in("COALESCE("+q.text(column)+", '')", accepted), err
}

// prefilterCondition returns a condition that holds for all rows that pass the prefilter, and for few others.
func (q *query) prefilterCondition(r *rule, prefilter live.Prefilter) string {
	conditions := []string{r.column + " IS NOT NULL"}
	each := func(condition func(live.Part) string) {
		for _, requirement := range prefilter.Requirements {
			var alternatives []string
			for _, p := range requirement {
				alternatives = append(alternatives, condition(p))
			}
			conditions = append(conditions, "("+strings.Join(alternatives, " OR ")+")")
		}
	}
	switch {
	case q.legacyEncoding: // the term may not be representable in the database's encoding
	case r.folded != "" && prefilter.Literal():
		each(func(p live.Part) string {
			if p.Start == live.AtTextEdge && p.End == live.AtTextEdge {
				return r.folded + " = " + q.bind(p.Key)
			}
			return q.like(r.folded, wildcard(p.Start)+likeEscaper.Replace(p.Key)+wildcard(p.End))
		})
	case q.regexp != "":
		for _, expr := range prefilter.Regexps() {
			conditions = append(conditions, q.text(r.column)+" "+q.regexp+" "+q.bind(expr))
		}
	default:
		// SQLite's LIKE ignores case only in ASCII. Rows with other characters are prefiltered in Go.
		each(func(p live.Part) string {
			nonASCII := "length(" + q.text(r.column) + ") <> octet_length(" + r.column + ")"
			if strings.ContainsFunc(p.Key, func(r rune) bool { return r >= utf8.RuneSelf }) {
				return nonASCII
			}
			letters := strings.Split(p.Key, "") // spaces may occur between them
			for i := range letters {
				letters[i] = likeEscaper.Replace(letters[i])
			}
			return q.like(q.text(r.column), "%"+strings.Join(letters, "%")+"%") + " OR " + nonASCII
		})
	}
	return strings.Join(conditions, " AND ")
}

// The escape character is not a backslash, whose meaning in MariaDB depends on sql_mode.
var likeEscaper = strings.NewReplacer("!", "!!", "%", "!%", "_", "!_")

func (q *query) like(column, pattern string) string {
	return column + " LIKE " + q.bind(pattern) + " ESCAPE '!'"
}

func wildcard(e live.Anchor) string {
	if e == live.AtTextEdge {
		return ""
	}
	return "%"
}
