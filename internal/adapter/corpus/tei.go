package corpus

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/adapter/format/tei"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

func among(names string) func(*xmltree.Node) bool { return xmltree.Named(strings.Fields(names)...) }

var (
	isEntry = among("entry entryFree superEntry")
	isBreak = among("lb pb cb")
	// A container may be as large as the file, so it is read child by child.
	isContainer = among("TEI TEI.2 teiCorpus teiCorpus.2 text group front body back div div0 div1 div2 div3 div4 div5 div6 div7")
	isParagraph = among("p ab head lg sp u list table titlePage castList opener closer byline trailer epigraph")
	// A line of these ends a sentence, even without a stop.
	isLine = among("speaker stage item cell label titlePart docAuthor docImprint castItem dateline salute signed figure")
	// These hold what is said about the text, or is no longer part of it.
	isApparatus = among(`teiHeader standOff facsimile fw del rdg figDesc desc index interp interpGrp spanGrp linkGrp fs
		timeline binaryObject listPerson listPlace listOrg`)
)

// isTEIText takes a TEI file for a text if it shows no entry within the length of a long preface.
func isTEIText(p input.Candidate, _ Options) bool {
	if dictionary, _ := tei.Open(p); dictionary == nil {
		return false
	}
	const patience = 20_000 // elements
	seen, entries := 0, false
	// A fault is for the reader to report, whichever that is.
	_ = p.XML().Read(&input.Sink{}, func(n *xmltree.Node) bool {
		seen++
		entries = isEntry(n) && !strings.HasSuffix(n.Space(), "/Examples")
		return entries || seen > patience
	}, func(*xmltree.Node) error { return errStopped })
	return !entries
}

type teiReader struct {
	*composer
	language string // as the header states it
	pending  strings.Builder
	asides   []*xmltree.Node // notes, which follow the paragraph that they interrupt
	spaced   bool            // the markup keeps the spaces between tokens
	joined   bool            // the last token asks for no space after it
	inTurn   bool
}

func readTEI(path string, c *composer) error {
	r := &teiReader{composer: c}
	wanted := func(n *xmltree.Node) bool { return !isContainer(n) }
	err := input.XML(path, c.opts.Encoding).Read(c.notes, wanted, func(n *xmltree.Node) error {
		if n.Name == "teiHeader" {
			r.end(Document)
			r.language = cmp.Or(n.Child("profileDesc").Descendant("language").Attr("ident"), r.language)
		}
		r.spaced = strings.ContainsAny(n.Text(), " \n\t")
		r.glued = n.Name == "pc"
		r.speak(cmp.Or(n.Lang(), r.language))
		for r.asides = append(r.asides, n); len(r.asides) > 0; r.asides = r.asides[1:] {
			r.element(r.asides[0])
			r.flush()
		}
		return c.err
	})
	if err != nil {
		return err
	}
	c.info, err = describeTEI(path, c.opts)
	return err
}

// describeTEI leaves the header to the reader of dictionaries, so that both mean the same by it.
func describeTEI(path string, opts Options) (input.Info, error) {
	p, err := input.NewCandidate(path, input.Options{Encoding: opts.Encoding})
	if err != nil {
		return input.Info{}, err
	}
	out := &input.Sink{Emit: func(input.Item, input.Position) error { return errStopped }}
	reader, err := tei.Open(p)
	if reader != nil {
		err = reader.Read(out)
	}
	if errors.Is(err, errStopped) {
		err = nil
	}
	return out.Info, err
}

func (r *teiReader) element(n *xmltree.Node) {
	switch {
	case n.IsText():
		r.pending.WriteString(n.Text())
	case isApparatus(n):
	case n.Name == "w", n.Name == "pc":
		r.token(n)
	case isBreak(n) && n.Attr("break") == "no":
		r.pending.WriteString(noBreak)
	case isBreak(n):
		r.pending.WriteString(lineBreak)
	case n.Name == "choice":
		r.element(chosen(n))
	case n.Name == "note" && n != r.asides[0]:
		r.asides = append(r.asides, n)
	case n.Name == "l", n.Name == "gap", n.Name == "space", n.Name == "pause":
		r.children(n)
		r.pending.WriteByte(' ')
	case r.marked:
		r.children(n)
	case n.Name == "s", isLine(n), isParagraph(n), n.Name == "note":
		r.unit(n)
	default:
		r.children(n)
	}
}

func (r *teiReader) children(n *xmltree.Node) {
	for child := range n.Nodes() {
		r.element(child)
	}
}

// unit reads a paragraph, or something that is at least a sentence. A turn is one paragraph.
func (r *teiReader) unit(n *xmltree.Node) {
	unit, wasInTurn := SentenceUnit, r.inTurn
	if n.Name != "s" && !isLine(n) && !r.inTurn {
		unit = Paragraph
	}
	r.flush()
	r.end(unit)
	r.speak(cmp.Or(n.Lang(), r.language))
	r.marked, r.inTurn = n.Name == "s", r.inTurn || n.Name == "sp" || n.Name == "u"
	r.children(n)
	r.flush()
	r.end(unit)
	r.marked, r.inTurn = false, wasInTurn
}

// These stand for a break in pending text. XML cannot hold them, and they count as space.
const (
	lineBreak = "\v"
	noBreak   = "\f"
)

var hyphenation = regexp.MustCompile(`(\pL)[-¬\x{AD}]\s*\v[\s\v]*(\p{Ll})|[-¬\x{AD}]?[\s\v]*\f[\s\v]*`)

func dehyphenate(text string) string {
	if !strings.ContainsAny(text, lineBreak+noBreak) {
		return text
	}
	return hyphenation.ReplaceAllString(text, "$1$2")
}

func (r *teiReader) flush() {
	r.prose(dehyphenate(r.pending.String()))
	r.pending.Reset()
}

// chosen returns the reading of a choice that the source has, unless that is a slip.
func chosen(choice *xmltree.Node) *xmltree.Node {
	return cmp.Or(choice.Child("corr"), choice.Child("orig"), choice.Child("abbr"), choice.Child(""), &xmltree.Node{})
}
