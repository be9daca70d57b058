package ranking

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/lexcql"
)

// maxWidened is how many terms one query may gain.
const maxWidened = 100

// A Concordance knows which IDs of different authorities name one sense. The zero value and nil
// know only the different spellings of one id.
type Concordance struct {
	concepts map[string]*concept // by id
}

type concept struct {
	ids   []string
	terms []string // as the tables spell those of unknown authorities
}

// Read adds a table with the IDs of one sense on each line, between tabs, commas, semicolons or spaces.
// An offset with no version is one of WordNet 3.0, unless the table's name has "wn31" in it.
func (c *Concordance) Read(table io.Reader, name string) error {
	if c.concepts == nil {
		c.concepts = map[string]*concept{}
	}
	lines := bufio.NewScanner(transform.NewReader(table, unicode.BOMOverride(transform.Nop)))
	rows := 0
	for n := 1; lines.Scan(); n++ {
		cells := strings.FieldsFunc(lines.Text(), func(r rune) bool { return r <= ' ' || strings.ContainsRune(",;\"\ufeff", r) })
		if len(cells) == 0 || strings.HasPrefix(cells[0], "#") || !strings.ContainsAny(lines.Text(), "0123456789:") {
			continue
		}
		if len(cells) < 2 {
			return fmt.Errorf("%s:%d: a line needs at least two IDs, as in \"i46360\t02084071-n\"", name, n)
		}
		c.add(cells, strings.Contains(strings.ToLower(filepath.Base(name)), "wn31"))
		rows++
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	} else if rows == 0 {
		return fmt.Errorf("%s has no line with two IDs, as in \"i46360\t02084071-n\"", name)
	}
	return nil
}

func (c *Concordance) add(cells []string, version31 bool) {
	joined := new(concept)
	for _, cell := range cells {
		id := senseID(dataview.Value{Text: cell})
		if version31 && id == "wn30:"+strings.Replace(cell, "-s", "-a", 1) {
			id = strings.Replace(id, "wn30", "wn31", 1)
		}
		switch known := c.concepts[id]; {
		case known == joined, id == "":
		case known != nil:
			joined.ids = append(joined.ids, known.ids...)
			joined.terms = append(joined.terms, known.terms...)
			for _, id := range known.ids {
				c.concepts[id] = joined
			}
		default:
			c.concepts[id] = joined
			joined.ids = append(joined.ids, id)
			if spellings(id) == nil {
				joined.terms = append(joined.terms, cell)
			}
		}
	}
}

// concept returns the same id for all that name one sense.
func (c *Concordance) concept(id string) string {
	if c != nil && c.concepts[id] != nil {
		return c.concepts[id].ids[0]
	}
	return id
}

func (c *Concordance) equivalents(term string) []string {
	id := senseID(dataview.Value{Text: term})
	same := &concept{ids: []string{id}}
	if c != nil && c.concepts[id] != nil {
		same = c.concepts[id]
	}
	terms := slices.Clone(same.terms)
	for _, id := range same.ids {
		terms = append(terms, spellings(id)...)
	}
	return slices.DeleteFunc(terms, func(t string) bool { return t == term })
}

// Widen returns a query in which each senseRef that is searched with = or is also matches its equivalents.
func (c *Concordance) Widen(q *lexcql.Query) *lexcql.Query {
	room := maxWidened
	var widen func(lexcql.Node) lexcql.Node
	widen = func(node lexcql.Node) lexcql.Node {
		switch n := node.(type) {
		case *lexcql.Boolean:
			return &lexcql.Boolean{Op: n.Op, Pos: n.Pos, Modifiers: n.Modifiers, Left: widen(n.Left), Right: widen(n.Right)}
		case *lexcql.Scope:
			return &lexcql.Scope{Prefix: n.Prefix, URI: n.URI, Node: widen(n.Node)}
		case *lexcql.Clause:
			if !asksForSense(n) {
				return n
			}
			terms := c.equivalents(n.Term.Text)
			for _, term := range terms[:min(len(terms), room)] {
				node = &lexcql.Boolean{Op: lexcql.Or, Left: node, Right: &lexcql.Clause{Index: n.Index, Relation: lexcql.Word{Text: "="}, Term: lexcql.Escape(term)}}
				room--
			}
		}
		return node
	}
	return &lexcql.Query{Root: widen(q.Root), Sort: q.Sort}
}

func asksForSense(c *lexcql.Clause) bool {
	field, _ := dataview.ParseField(c.Index.Text[strings.IndexByte(c.Index.Text, '.')+1:])
	return field == dataview.SenseRef && c.Modifiers == nil && slices.Contains([]string{"=", "scr", "is"}, strings.ToLower(c.Relation.Text))
}
