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

func namedAny(names string) func(*xmltree.Node) bool { return xmltree.Named(strings.Fields(names)...) }

var (
	isEntry = namedAny("entry entryFree superEntry")
	isBreak = namedAny("lb pb cb")
	// A container may be as large as the file, so it is read child by child.
	isContainer = namedAny("TEI TEI.2 teiCorpus teiCorpus.2 text group front body back div div0 div1 div2 div3 div4 div5 div6 div7")
	isParagraph = namedAny("p ab head lg sp u list table titlePage castList opener closer byline trailer epigraph")
	// These end a sentence, even without final punctuation.
	isLine = namedAny("speaker stage item cell label titlePart docAuthor docImprint castItem dateline salute signed figure")
	// These contain editorial material or deleted text.
	isApparatus = namedAny(`teiHeader standOff facsimile fw del rdg figDesc desc index interp interpGrp spanGrp linkGrp fs
		timeline binaryObject listPerson listPlace listOrg`)
)

// isTEIText treats a TEI file as a text if no entry occurs within the length of a long preface.
func isTEIText(p input.Candidate, _ Options) bool {
	if dictionary, _ := tei.Open(p); dictionary == nil {
		return false
	}
	const maxPrefaceElements = 20_000 // elements
	seen := 0
	entries := false
	// Errors are ignored here: the corpus or dictionary reader reports them.
	_ = p.XML().Read(&input.Sink{}, func(n *xmltree.Node) bool {
		seen++
		entries = isEntry(n) && !strings.HasSuffix(n.Space(), "/Examples")
		return entries || seen > maxPrefaceElements
	}, func(*xmltree.Node) error { return errStopped })
	return !entries
}

type teiReader struct {
	*sentenceBuilder
	language      string // from the header
	pending       strings.Builder
	deferredNotes []*xmltree.Node // notes, which are emitted after the paragraph that contains them
	spaced        bool            // the markup keeps the spaces between tokens
	joined        bool            // the last token has no space after it
	inTurn        bool
}

func readTEI(path string, c *sentenceBuilder) error {
	r := &teiReader{sentenceBuilder: c}
	wanted := func(n *xmltree.Node) bool { return !isContainer(n) }
	err := input.XML(path, c.opts.Encoding).Read(c.sink, wanted, func(n *xmltree.Node) error {
		if n.Name == "teiHeader" {
			r.end(Document)
			r.language = cmp.Or(n.Child("profileDesc").Descendant("language").Attr("ident"), r.language)
		}
		r.spaced = strings.ContainsAny(n.Text(), " \n\t")
		r.glued = n.Name == "pc"
		r.setLanguage(cmp.Or(n.Lang(), r.language))
		for r.deferredNotes = append(r.deferredNotes, n); len(r.deferredNotes) > 0; r.deferredNotes = r.deferredNotes[1:] {
			r.element(r.deferredNotes[0])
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

// describeTEI uses the dictionary reader for the header, so that both extract the same metadata.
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
	case n.Name == "note" && n != r.deferredNotes[0]:
		r.deferredNotes = append(r.deferredNotes, n)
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

// unit reads a paragraph or a sentence-level element. A speaker's turn is one paragraph.
func (r *teiReader) unit(n *xmltree.Node) {
	unit, wasInTurn := SentenceUnit, r.inTurn
	if n.Name != "s" && !isLine(n) && !r.inTurn {
		unit = Paragraph
	}
	r.flush()
	r.end(unit)
	r.setLanguage(cmp.Or(n.Lang(), r.language))
	r.marked, r.inTurn = n.Name == "s", r.inTurn || n.Name == "sp" || n.Name == "u"
	r.children(n)
	r.flush()
	r.end(unit)
	r.marked, r.inTurn = false, wasInTurn
}

// These represent breaks in pending text. They cannot occur in XML, and count as whitespace.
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
	r.addText(dehyphenate(r.pending.String()))
	r.pending.Reset()
}

// chosen returns the original reading of a choice element, unless there is a correction.
func chosen(choice *xmltree.Node) *xmltree.Node {
	return cmp.Or(choice.Child("corr"), choice.Child("orig"), choice.Child("abbr"), choice.Child(""), &xmltree.Node{})
}

func (r *teiReader) token(n *xmltree.Node) {
	r.flush()
	join := n.Attr("join")
	joined := len(r.tokens) > 0 && r.joined
	switch {
	case joined, join == "left", join == "both":
		r.glued = true
	case !r.spaced && n.Name == "w":
		r.glued = false
	}
	var words []Values
	for part := range n.Children("w") {
		values := annotation(part)
		values[Text] = cmp.Or(tokenText(part), values[Norm])
		words = append(words, values)
	}
	if words == nil {
		words = append(words, annotation(n))
	}
	text := tokenText(n)
	r.add(text, words...)
	r.glued, r.joined = !strings.HasSuffix(text, " "), join == "right" || join == "both"
}

// tokenText returns the text of a token, which may contain a line break.
func tokenText(n *xmltree.Node) string {
	var write func(*xmltree.Node)
	var text strings.Builder
	write = func(n *xmltree.Node) {
		switch {
		case n.IsText():
			text.WriteString(n.Text())
		case isBreak(n):
			text.WriteString(noBreak)
		case n.Name == "choice":
			write(chosen(n))
		case !isApparatus(n) && n.Name != "note":
			for child := range n.Nodes() {
				write(child)
			}
		}
	}
	write(n)
	return dehyphenate(text.String())
}

var uposFeature = regexp.MustCompile(`(?i)\bUPosTag=(\w+)`)

// annotation reads the attributes of att.linguistic, and their older equivalents.
func annotation(n *xmltree.Node) Values {
	values := Values{
		Lemma: n.Attr("lemma"), POS: n.Attr("pos"), Orth: n.Attr("orig"),
		Norm: cmp.Or(n.Attr("norm"), n.Attr("reg")), Phonetic: n.Attr("phon"),
	}
	if m := uposFeature.FindStringSubmatch(n.Attr("msd")); m != nil {
		values[POS], values[Tag] = m[1], values[POS]
	} else if values[POS] == "" {
		values[POS] = cmp.Or(n.Attr("ctag"), n.Attr("type"), strings.TrimPrefix(n.Attr("ana"), "#"))
	}
	return values
}
