package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ranking"
)

// A hit is a ranked hit with its result and resource.
type hit struct {
	*ranking.Hit
	result *federation.Result
	from   *federation.Answer
}

func (e *Export) hits() (hits []hit) {
	for _, r := range e.Results {
		answers := map[string]*federation.Answer{}
		for i := range r.Resources {
			answers[r.Resources[i].ID] = &r.Resources[i]
		}
		for i := range r.Hits {
			h := &r.Hits[i]
			from := answers[h.Resource]
			if from == nil {
				from = &federation.Answer{ID: h.Resource, Title: h.Resource}
			}
			hits = append(hits, hit{h, r, from})
		}
	}
	return hits
}

func (h hit) isEntry() bool { return h.Entry != nil }
func (h hit) isLine() bool  { return h.Entry == nil }

// only returns the hits that a format can hold, and the gaps of a file that has just those.
func (e *Export) only(fits func(hit) bool, others string) (hits []hit, gaps []string) {
	all, gaps := e.hits(), e.Gaps()
	hits = slices.DeleteFunc(all, func(h hit) bool { return !fits(h) })
	if n := len(all) - len(hits); n > 0 {
		gaps = append(gaps, fmt.Sprintf("this format cannot hold %s, and leaves out %d; jsonl has them", others, n))
	}
	return hits, gaps
}

// sources returns the resources that have answered, each once.
func (e *Export) sources() (sources []federation.Answer) {
	seen := map[string]bool{}
	for _, r := range e.Results {
		for _, a := range r.Resources {
			if a.Status == federation.OK && !seen[a.ID] {
				sources = append(sources, a)
				seen[a.ID] = true
			}
		}
	}
	return sources
}

func (e *Export) queries() string {
	return joined(e.Results, ", ", func(r *federation.Result) string { return r.Query })
}

func (e *Export) title() string { return "Lexfed search for " + e.queries() }

// credit names a resource for a reader.
func credit(a federation.Answer) string {
	return strings.TrimSuffix(a.Title+" ("+strings.Trim(a.Institution+", "+cmp.Or(a.PID, a.Endpoint), ", ")+")", " ()")
}

// incomplete is the notice of gaps that all formats use. It is empty if there are none.
func incomplete(gaps []string) string {
	if len(gaps) == 0 {
		return ""
	}
	return "incomplete: " + strings.Join(gaps, separator)
}

// separator stands between values. Commas and semicolons are too common within them.
const separator = " | "

func joined[T any](list []T, between string, text func(T) string) string {
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = text(item)
	}
	return strings.Join(texts, between)
}

// valueText gives a quotation with its source.
func valueText(v dataview.Value) string {
	if source := strings.Trim(v.Source+", "+v.Date, ", "); source != "" {
		return v.Text + " (" + source + ")"
	}
	return v.Text
}

func layerName(l dataview.Layer) string { return cmp.Or(l.Name, l.ID) }

// layerText gives a layer's tokens, with the hits in brackets.
func layerText(l dataview.Layer) string {
	return joined(l.Tokens, " ", func(t dataview.Token) string {
		if t.Hit {
			return "[" + cmp.Or(t.Value, "_") + "]"
		}
		return cmp.Or(t.Value, "_")
	})
}
