package xmltree

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/source"
)

var (
	doctype = regexp.MustCompile(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->)*(<!DOCTYPE(?:` + quoted + `|[^\[>"'])*` +
		`(?:\[(?:<!--.*?-->|` + quoted + `|[^\]"'])*\]\s*)?>)`)
	entityValue     = regexp.MustCompile(`<!ENTITY\s+([\w.:-]+)\s+(` + quoted + `|SYSTEM|PUBLIC)`)
	entityReference = regexp.MustCompile(`(?s)<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|&[\w.:-]+;`)
)

const (
	maxProlog    = 64 << 10
	maxExpansion = 16 << 20
)

// WithoutDTD returns an XML document with its internal entities expanded, and without its document
// type declaration. Lines keep their numbers. A reference to an external entity is an error.
func WithoutDTD(text string) (string, error) {
	prolog := text[:min(len(text), maxProlog)]
	if !strings.Contains(prolog, "<!DOCTYPE") {
		return text, nil
	}
	at := doctype.FindStringSubmatchIndex(prolog)
	if at == nil {
		return text, nil
	}
	dtd := text[at[2]:at[3]]
	e := expander{values: map[string]string{}}
	for _, m := range entityValue.FindAllStringSubmatchIndex(dtd, -1) {
		name := "&" + dtd[m[2]:m[3]] + ";"
		value := dtd[m[4]:m[5]]
		if value == "SYSTEM" || value == "PUBLIC" {
			e.values[name] = external
			continue
		}
		value, _, err := e.expand(strings.ReplaceAll(value[1:len(value)-1], "\n", " "))
		if err != nil {
			return "", source.At(text, at[2]+m[0]).Wrap(err)
		}
		e.values[name] = value
	}
	body, offset, err := e.expand(text[at[3]:])
	if err != nil {
		return "", source.At(text, at[3]+offset).Wrap(err)
	}
	return text[:at[2]] + strings.Repeat("\n", strings.Count(dtd, "\n")) + body, nil
}

// external stands for the value of an entity that is in another file.
const external = "\x00"

type expander struct {
	values map[string]string // by reference
	size   int
}

// expand returns the offset of the reference that causes an error.
func (e *expander) expand(text string) (expanded string, offset int, err error) {
	var out strings.Builder
	for len(e.values) > 0 {
		m := entityReference.FindStringIndex(text[offset:])
		if m == nil {
			break
		}
		start := offset + m[0]
		name := text[start : offset+m[1]]
		value, declared := e.values[name]
		e.size += len(value)
		switch {
		case !declared:
			value = name
		case value == external:
			return "", start, fmt.Errorf("the entity %.40s is in another file, which is never read; replace the reference by its text", name)
		case e.size > maxExpansion:
			return "", start, fmt.Errorf("the entities expand to more than the limit of %d MiB; replace the references by their text", maxExpansion>>20)
		}
		out.WriteString(text[offset:start])
		out.WriteString(value)
		offset += m[1]
	}
	return out.String() + text[offset:], 0, nil
}
