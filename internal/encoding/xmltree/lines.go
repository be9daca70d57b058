package xmltree

import "strings"

// Lines finds the line numbers of elements that the lenient reader parsed from Text. It is fastest
// when each element is near the last.
type Lines struct {
	Text             string
	offset, newlines int
}

// Of returns the line on which an element starts.
func (l *Lines) Of(n *Node) int {
	to := n.Offset(l.Text)
	if to >= l.offset {
		l.newlines += strings.Count(l.Text[l.offset:to], "\n")
	} else {
		l.newlines -= strings.Count(l.Text[to:l.offset], "\n")
	}
	l.offset = to
	return l.newlines + 1
}
