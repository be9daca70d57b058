package xsd

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const (
	maxQuoted = 120 // bytes
	maxListed = 10
)

// short bounds what a message repeats of a document or a schema.
func short(text string) string {
	if len(text) <= maxQuoted {
		return text
	}
	return strings.ToValidUTF8(text[:maxQuoted], "") + "…"
}

func quote(text string) string { return strconv.Quote(short(text)) }

func tag(local string) string { return "<" + short(local) + ">" }

// oneOf lists alternatives: "a, b or c".
func oneOf[T any](items []T, show func(T) string) string {
	var shown []string
	for _, item := range items[:min(len(items), maxListed)] {
		shown = append(shown, show(item))
	}
	if len(items) > maxListed {
		shown = append(shown, fmt.Sprintf("one of %d more", len(items)-maxListed))
	}
	last := len(shown) - 1
	if last < 1 {
		return strings.Join(shown, "")
	}
	return strings.Join(shown[:last], ", ") + " or " + shown[last]
}

func inSpace(space string) string {
	if space == "" {
		return "in no namespace"
	}
	return "in the namespace " + short(space)
}

// attributeName writes a name with the prefix that is usual for it.
func attributeName(n name) string {
	switch n.space {
	case "":
		return short(n.local)
	case xmltree.Namespace:
		return "xml:" + short(n.local)
	case envelopeSpace:
		return "cmd:" + short(n.local)
	}
	return "{" + short(n.space) + "}" + short(n.local)
}
