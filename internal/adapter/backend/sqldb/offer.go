package sqldb

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/adapter/backend/live"
)

// Offer implements [live.Store].
func (s *store) Offer(ctx context.Context, c *live.Clause) error {
	if c.Field == dataview.Lang {
		return s.offerLanguages(ctx, c)
	}
	for _, t := range s.tables {
		for _, r := range t.rules {
			if r.field != c.Field {
				continue
			}
			if err := s.offer(ctx, c, t, r); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *store) offer(ctx context.Context, c *live.Clause, t *relation, r *rule) error {
	q := s.newQuery()
	var sieve live.Sieve
	var where string
	if live.IsTag(r.field) || r.Map != nil || r.column == "" {
		tags := s.newQuery()
		lang, values := tags.language(s.tables[0]), tags.values(r)
		var err error
		if where, err = q.among(ctx, tags, t, r.column, func(cells row) bool {
			return slices.ContainsFunc(values(cells), func(v dataview.Value) bool { return c.Accepts(lang(cells), v) })
		}); err != nil {
			return err
		}
	} else {
		if sieve = c.Sieve(); r.split != nil {
			sieve = c.ListSieve()
		}
		where = q.sift(r, sieve)
	}
	candidate, cell, values := q.candidate(), q.cell(r.column), q.values(r)
	return q.each(ctx, "", t.from+" WHERE "+where, func(cells row) error {
		if !sieve.Passes(cell(cells)) {
			return nil
		}
		offer := candidate(cells)
		for _, offer.Value = range values(cells) {
			if err := c.Offer(offer); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *store) offerLanguages(ctx context.Context, c *live.Clause) error {
	q, tags, entries := s.newQuery(), s.newQuery(), s.tables[0]
	lang, column := tags.language(entries), ""
	if i := slices.IndexFunc(entries.heads, func(r *rule) bool { return r.field == dataview.Lang }); i >= 0 {
		column = entries.heads[i].column
	}
	where, err := q.among(ctx, tags, entries, column, func(cells row) bool { return c.Accepts(lang(cells), dataview.Value{}) })
	if err != nil {
		return err
	}
	candidate := q.candidate()
	return q.each(ctx, "", entries.from+" WHERE "+where, func(cells row) error { return c.Offer(candidate(cells)) })
}

func (q *query) candidate() func(row) live.Candidate {
	entries := q.tables[0]
	id, headword, lang := q.cell(entries.key), q.first(entries, dataview.Lemma), q.language(entries)
	return func(r row) live.Candidate { return live.Candidate{ID: id(r), Headword: headword(r), Lang: lang(r)} }
}

const always, never = "1 = 1", "1 = 0"

// among returns the condition that a column has a value which it has in a wanted row of tags.
func (q *query) among(ctx context.Context, tags *query, t *relation, column string, wanted func(row) bool) (string, error) {
	var accepted []any
	cell, seen := tags.cell(column), 0
	err := tags.each(ctx, "DISTINCT", t.from+limit(live.MaxTags), func(r row) error {
		if seen++; wanted(r) {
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

// sift returns a condition that holds for all rows that pass a sieve, and for few others.
func (q *query) sift(r *rule, sieve live.Sieve) string {
	conditions := []string{r.column + " IS NOT NULL"}
	each := func(condition func(live.Part) string) {
		for _, need := range sieve.Needs {
			var alternatives []string
			for _, p := range need {
				alternatives = append(alternatives, condition(p))
			}
			conditions = append(conditions, "("+strings.Join(alternatives, " OR ")+")")
		}
	}
	switch {
	case q.narrow: // the term may have no form in its encoding
	case r.folded != "" && sieve.Literal():
		each(func(p live.Part) string {
			if p.Start == live.OfText && p.End == live.OfText {
				return r.folded + " = " + q.bind(p.Key)
			}
			return q.like(r.folded, wildcard(p.Start)+likeEscaper.Replace(p.Key)+wildcard(p.End))
		})
	case q.regexp != "":
		for _, expr := range sieve.Regexps() {
			conditions = append(conditions, q.text(r.column)+" "+q.regexp+" "+q.bind(expr))
		}
	default:
		// SQLite's LIKE ignores the case of ASCII. Rows with anything else are left to the sieve.
		each(func(p live.Part) string {
			foreign := "length(" + q.text(r.column) + ") <> octet_length(" + r.column + ")"
			if strings.ContainsFunc(p.Key, func(r rune) bool { return r >= utf8.RuneSelf }) {
				return foreign
			}
			letters := strings.Split(p.Key, "") // spaces may lie between them
			for i := range letters {
				letters[i] = likeEscaper.Replace(letters[i])
			}
			return q.like(q.text(r.column), "%"+strings.Join(letters, "%")+"%") + " OR " + foreign
		})
	}
	return strings.Join(conditions, " AND ")
}

// The escape is no backslash, which MariaDB reads differently from one sql_mode to another.
var likeEscaper = strings.NewReplacer("!", "!!", "%", "!%", "_", "!_")

func (q *query) like(column, pattern string) string {
	return column + " LIKE " + q.bind(pattern) + " ESCAPE '!'"
}

func wildcard(e live.Edge) string {
	if e == live.OfText {
		return ""
	}
	return "%"
}
