package cmdi

import (
	"iter"
	"strings"

	"github.com/lexfed/lexfed/internal/encoding/xsd"
)

// A Version is a version of CMDI.
type Version string

// The versions.
const (
	V11 Version = "1.1"
	V12 Version = "1.2"
)

// A Profile is the structure that an XSD gives to the payload of records. It must not be changed.
type Profile struct {
	ID          string // such as clarin.eu:cr1:p_1288172614026
	Name        string
	Description string
	Status      string // such as "production" or "deprecated"; only in CMDI 1.2
	Successor   string // the ID of the profile that replaces a deprecated one
	Version     Version
	Root        *Element
	Fetched     bool // it was downloaded from a Component Registry, now or earlier

	// Schema returns the validator, which it compiles when that is first needed.
	Schema func() (*xsd.Schema, error)
}

// An Element is a component, an element or an attribute of a profile.
type Element struct {
	Name          string // an attribute's name starts with "@"
	Path          string // in local names, such as /CMD/Components/Session/Title
	Label         string // for display
	Documentation string
	Concept       Concept
	ConceptLink   string // as written in the XSD
	ComponentID   string
	Required      bool
	IsComponent   bool            // it holds elements, and no text
	Vocabulary    map[string]Term // the values that it may have, if they are listed

	Parent   *Element
	Children []*Element
}

// A Term is the concept and label of a value in a vocabulary.
type Term struct {
	Concept Concept
	Label   string
}

// Child returns the child with this name, or nil. A nil *Element has no children.
func (e *Element) Child(name string) *Element {
	if e != nil {
		for _, c := range e.Children {
			if c.Name == name {
				return c
			}
		}
	}
	return nil
}

// Context returns the concept of the nearest ancestor that has one.
func (e *Element) Context() Concept {
	for a := e.Parent; a != nil; a = a.Parent {
		if a.Concept != "" {
			return a.Concept
		}
	}
	return ""
}

// Elements yields the root and all below it, in the order of the XSD.
func (p *Profile) Elements() iter.Seq[*Element] {
	return func(yield func(*Element) bool) { p.Root.walk(yield) }
}

func (e *Element) walk(yield func(*Element) bool) bool {
	if !yield(e) {
		return false
	}
	for _, c := range e.Children {
		if !c.walk(yield) {
			return false
		}
	}
	return true
}

const idPrefix = "clarin.eu:cr1:"

// profileID returns the ID of the profile that a link, namespace or file name mentions, or "".
func profileID(text string) string {
	for at := 0; ; {
		i := strings.Index(text[at:], "p_")
		if i < 0 {
			return ""
		}
		before, digits := text[:at+i], text[at+i+len("p_"):]
		after := strings.TrimLeft(digits, "0123456789")
		digits = digits[:len(digits)-len(after)]
		at = len(text) - len(after)
		starts := before == "" || !isAlphanumeric(before[len(before)-1]) || strings.HasSuffix(before, "%3A") || strings.HasSuffix(before, "%3a")
		if starts && digits != "" && len(digits) <= 20 && (after == "" || !isAlphanumeric(after[0])) {
			return idPrefix + "p_" + digits
		}
	}
}

func isAlphanumeric(c byte) bool { return '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' }
