package concordance

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/fcsql"
	"github.com/lexfed/lexfed/sru"
)

var (
	forms    = strings.Fields("a A ab abc b bä Bä ba straße ΙΔΙΟΣ ιδιος")
	tags     = strings.Fields("NOUN VERB ADJ")
	patterns = append(strings.Fields("a.* .*a .*b.* a|b[aä] (a|b)(b|a)c? [^a]+ ab? stra.e ιδ.* .*ß. none"), forms...)
)

type naiveToken struct {
	values map[string]string
	unit   map[fcsql.Scope]int
}

// randomCorpus returns a vertical file, and its tokens.
func randomCorpus() (string, []naiveToken) {
	random := rand.New(rand.NewPCG(1, 2))
	var tokens []naiveToken
	text := "<!-- #vrt positional-attributes: word pos -->\n"
	for s := range 24 {
		if s%6 == 0 {
			text += "<doc>\n"
		}
		if s%2 == 0 {
			text += "<p>\n"
		}
		text += "<s>\n"
		for range 1 + random.IntN(6) {
			form, tag := forms[random.IntN(len(forms))], tags[random.IntN(len(tags))]
			text += form + "\t" + tag + "\n"
			tokens = append(tokens, naiveToken{map[string]string{"text": form, "pos": tag},
				map[fcsql.Scope]int{"": s, fcsql.Paragraph: s / 2, fcsql.Text: s / 6}})
		}
	}
	return text, tokens
}

func matches(expr fcsql.Expr, t naiveToken) bool {
	switch e := expr.(type) {
	case fcsql.Comparison:
		source, value := "^(?:"+e.Pattern.Text+")$", t.values[e.Layer.String()]
		if e.Pattern.IgnoreCase {
			source = "(?i)" + source
		}
		if e.Pattern.IgnoreDiacritics {
			source, value = strings.ReplaceAll(source, "ä", "a"), strings.ReplaceAll(value, "ä", "a")
		}
		return regexp.MustCompile(source).MatchString(value) != e.Negated
	case fcsql.Not:
		return !matches(e.Expr, t)
	case fcsql.And:
		return matches(e[0], t) && matches(e[1], t)
	case fcsql.Or:
		return matches(e[0], t) || matches(e[1], t)
	}
	return true
}

// ends returns where a node can end in tokens, if it starts at one of these places.
func ends(node fcsql.Node, tokens []naiveToken, starts map[int]bool) map[int]bool {
	found := map[int]bool{}
	switch n := node.(type) {
	case fcsql.Segment:
		for i := range starts {
			if i < len(tokens) && matches(n.Expr, tokens[i]) {
				found[i+1] = true
			}
		}
	case fcsql.Sequence:
		return ends(n[1], tokens, ends(n[0], tokens, starts))
	case fcsql.Alternatives:
		found = ends(n[0], tokens, starts)
		maps.Copy(found, ends(n[1], tokens, starts))
	case fcsql.Repeat:
		for i := 0; len(starts) > 0 && (i <= n.Max || n.Max == fcsql.Unbounded); i++ {
			if i >= n.Min {
				starts = maps.Clone(starts)
				maps.DeleteFunc(starts, func(at int, _ bool) bool { return found[at] })
				maps.Copy(found, starts)
			}
			starts = ends(n.Node, tokens, starts)
		}
	}
	return found
}

func drawExpr(t *rapid.T, depth int) fcsql.Expr {
	switch rapid.IntRange(0, min(1+3*depth, 4)).Draw(t, "expr") {
	case 0:
		return fcsql.Comparison{Layer: fcsql.Layer{Identifier: "text"}, Negated: rapid.IntRange(0, 4).Draw(t, "negated") == 4,
			Pattern: fcsql.Pattern{Text: rapid.SampledFrom(patterns).Draw(t, "pattern"),
				IgnoreCase: rapid.Bool().Draw(t, "c"), IgnoreDiacritics: rapid.Bool().Draw(t, "d")}}
	case 1:
		return fcsql.Comparison{Layer: fcsql.Layer{Identifier: "pos"}, Pattern: fcsql.Pattern{Text: rapid.SampledFrom(tags).Draw(t, "tag")}}
	case 2:
		return fcsql.Not{Expr: drawExpr(t, depth-1)}
	case 3:
		return fcsql.And{drawExpr(t, depth-1), drawExpr(t, depth-1)}
	}
	return fcsql.Or{drawExpr(t, depth-1), drawExpr(t, depth-1)}
}

func drawNode(t *rapid.T, depth int) fcsql.Node {
	switch rapid.IntRange(0, min(1+3*depth, 4)).Draw(t, "node") {
	case 0:
		return fcsql.Segment{Expr: drawExpr(t, 2)}
	case 1:
		return fcsql.Segment{}
	case 2:
		return fcsql.Sequence{drawNode(t, depth-1), drawNode(t, depth-1)}
	case 3:
		return fcsql.Alternatives{drawNode(t, depth-1), drawNode(t, depth-1)}
	}
	minCount := rapid.IntRange(0, 2).Draw(t, "min")
	maxCount := rapid.SampledFrom([]int{fcsql.Unbounded, minCount, minCount + 2}).Draw(t, "max")
	return fcsql.Repeat{Node: drawNode(t, depth-1), Min: minCount, Max: maxCount}
}

func naiveHits(q fcsql.Query, tokens []naiveToken) (hits []string) {
	for start, first := range tokens {
		rest := slices.DeleteFunc(slices.Clone(tokens[start:]), func(t naiveToken) bool { return t.unit[q.Within] != first.unit[q.Within] })
		longest := 0
		for end := range ends(q.Root, rest, map[int]bool{0: true}) {
			longest = max(longest, end)
		}
		var hit []string
		for _, t := range rest[:longest] {
			hit = append(hit, t.values["text"])
		}
		if hit != nil {
			hits = append(hits, strings.Join(hit, " "))
		}
	}
	return hits
}

func TestAgainstNaiveMatcher(t *testing.T) {
	text, tokens := randomCorpus()
	c := active(t, save(t, text))
	rapid.Check(t, func(r *rapid.T) {
		for range 5 {
			q := fcsql.Query{Root: drawNode(r, 3), Within: rapid.SampledFrom([]fcsql.Scope{"", fcsql.Paragraph, fcsql.Text}).Draw(r, "within")}
			want := naiveHits(q, tokens)
			offset := rapid.IntRange(0, len(want)).Draw(r, "offset")
			limit := rapid.IntRange(0, 100).Draw(r, "limit")
			page, err := runQuery(t.Context(), c, sru.FCSQL, q.String(), offset, limit)
			var got []string
			for _, record := range page.Records {
				for _, span := range record.Text {
					if span.Hit {
						got = append(got, span.Text)
					}
				}
			}
			if err != nil || page.Total != len(want) || !slices.Equal(got, want[offset:min(offset+limit, len(want))]) {
				r.Fatalf("%s gives %d hits, from %d on %q, %v; want %q", &q, page.Total, offset, got, err, want)
			}
		}
	})
}
