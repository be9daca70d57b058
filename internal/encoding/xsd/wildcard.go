package xsd

import (
	"cmp"
	"slices"
	"strings"
)

// A wildcard allows any element or attribute of some namespaces, or of all except those.
type wildcard struct {
	spaces  []string // sorted
	except  bool
	process string // strict, lax or skip
}

func (c *compiler) wildcard(n node) *wildcard {
	w := &wildcard{process: cmp.Or(n.attr("processContents"), "strict")}
	if w.process != "strict" && w.process != "lax" && w.process != "skip" {
		c.fail(n, "processContents is %s; expected strict, lax or skip", quote(w.process))
	}
	spaces, given := n.rawAttr("namespace")
	w.except = !given
	for space := range strings.FieldsSeq(spaces) {
		switch space {
		case "##any":
			w.except = true
		case "##other":
			w.except = true
			w.spaces = append(w.spaces, "", n.file.target)
		case "##targetNamespace":
			w.spaces = append(w.spaces, n.file.target)
		case "##local":
			w.spaces = append(w.spaces, "")
		default:
			w.spaces = append(w.spaces, space)
		}
	}
	slices.Sort(w.spaces)
	w.spaces = slices.Compact(w.spaces)
	return w
}

func (w *wildcard) allows(space string) bool {
	if w == nil {
		return false
	}
	_, listed := slices.BinarySearch(w.spaces, space)
	return listed != w.except
}

func (w *wildcard) equal(other *wildcard) bool {
	return w == other || w.except == other.except && w.process == other.process && slices.Equal(w.spaces, other.spaces)
}

func (w *wildcard) String() string {
	switch {
	case !w.except:
		return oneOf(w.spaces, inNamespace)
	case len(w.spaces) == 0 || w.spaces[len(w.spaces)-1] == "":
		return "in any namespace"
	}
	return "in a namespace other than " + truncate(w.spaces[len(w.spaces)-1])
}
