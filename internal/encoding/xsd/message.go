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

// truncate limits how much of a document or a schema a message quotes.
func truncate(text string) string {
	if len(text) <= maxQuoted {
		return text
	}
	return strings.ToValidUTF8(text[:maxQuoted], "") + "…"
}

func quote(text string) string { return strconv.Quote(truncate(text)) }

func tag(local string) string { return "<" + truncate(local) + ">" }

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

func inNamespace(space string) string {
	if space == "" {
		return "in no namespace"
	}
	return "in the namespace " + truncate(space)
}

func attributeName(n name) string {
	switch n.space {
	case "":
		return truncate(n.local)
	case xmltree.Namespace:
		return "xml:" + truncate(n.local)
	case envelopeNamespace:
		return "cmd:" + truncate(n.local)
	}
	return "{" + truncate(n.space) + "}" + truncate(n.local)
}
