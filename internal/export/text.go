package export

import (
	"bufio"
	"fmt"
	"io"
	"time"
)

// writeText gives each hit a paragraph of "label: value" lines. Only lines on the whole export start with #.
func writeText(w io.Writer, e *Export) error {
	out := bufio.NewWriter(w)
	say := func(label, value string) {
		if value != "" {
			fmt.Fprintf(out, "%s: %s\n", Printable(label), Printable(value))
		}
	}
	say("# search", e.queries())
	for _, sentence := range e.alsoSearched() {
		say("# also searched", sentence)
	}
	say("# date", e.Date.UTC().Format(time.RFC3339))
	say("# url", e.URL)
	for _, gap := range e.Gaps() {
		say("# incomplete", gap)
	}
	for _, h := range e.hits() {
		fmt.Fprintln(out)
		if e.isList() {
			say("query", h.result.Query)
		}
		if h.isEntry() {
			for field, values := range h.Entry.All() {
				for _, v := range values {
					say(string(field), valueText(v))
				}
			}
			say("lang", h.Entry.Lang)
		} else if left, keyword, right := h.Text.KWIC(); keyword != "" {
			say("text", left+"["+keyword+"]"+right)
		} else {
			say("text", h.Text.String())
		}
		for _, l := range h.Layers {
			say("layer:"+layerName(l), layerText(l))
		}
		say("resource", credit(*h.from))
		say("url", h.Ref)
	}
	return out.Flush()
}
