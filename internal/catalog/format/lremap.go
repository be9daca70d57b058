package format

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/encoding/rdf"
	"github.com/lexfed/lexfed/internal/encoding/source"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
)

const (
	lreMapNamespace = "resourcebook.eu/lremap/"
	maxLREMapRecord = 1 << 20 // bytes
)

var startsAsRDF = regexp.MustCompile(`<([\w.-]+:)?RDF\s`)

// readLREMap yields each resource in a graph. The map's files of conferences, papers and authors have none.
func readLREMap(text string, isXML bool) records {
	graph, err := readGraph(text, isXML)
	if err != nil {
		return one(nil, err)
	}
	return func(yield func(*record.Record, error) bool) {
		for subject := range graph.Subjects() {
			if isLREMapResource(subject) && !yield(readLREMapResource(subject)) {
				return
			}
		}
	}
}

func readGraph(text string, isXML bool) (*rdf.Graph, error) {
	var graph rdf.Graph
	add := func(t rdf.Triple) error {
		graph.Add(t)
		if graph.Len() > source.MaxParts {
			return source.Position{Line: t.Line}.Errorf("the file exceeds the limit of %d triples; split the file", source.MaxParts)
		}
		return nil
	}
	options := rdf.Options{Warnings: source.Ignore{}} // the map makes IRIs of whatever authors typed
	if !isXML {
		return &graph, rdf.ReadTurtle(strings.NewReader(text), options, add) // N-Triples is a subset of Turtle
	}
	text, err := xmltree.WithoutDTD(text)
	if err != nil {
		return nil, err
	}
	return &graph, rdf.ReadXML(xmltree.InMemory(text), options, add)
}

// isLREMapResource recognises the map's own form, and Linghub's, in which a dcat:Dataset has the map's properties.
func isLREMapResource(n rdf.Node) bool {
	var isDataset, hasProperty bool
	for predicate, object := range n.Out() {
		if strings.Contains(predicate, lreMapNamespace) && strings.HasPrefix(localName(predicate), "hasResource") && localName(predicate) != "hasResource" {
			return true
		}
		hasProperty = hasProperty || strings.Contains(predicate, lreMapNamespace)
		isDataset = isDataset || predicate == rdf.Type && localName(object.Term().Value) == "Dataset"
	}
	return isDataset && hasProperty
}

// isDetail reports whether the properties of an object belong to the record that refers to it.
func isDetail(predicate string, object rdf.Node) bool {
	return predicate != rdf.Type && !isLREMapResource(object)
}

func readLREMapResource(subject rdf.Node) (*record.Record, error) {
	own := map[rdf.Node]bool{}
	for predicate, object := range subject.Out() {
		own[object] = isDetail(predicate, object)
	}
	original, err := rdf.Describe(subject, func(_ string, object rdf.Node) bool { return own[object] }, maxLREMapRecord)
	if err != nil {
		return nil, fmt.Errorf("line %d: %w: the limit for a resource is %d MiB", subject.Line(), err, maxLREMapRecord>>20)
	}
	var root tree.Node
	addProperties(&root, subject, own)
	r := build("LRE Map", "", &root, lreMap)
	if subject.Term().Kind == rdf.IRI {
		r.ID = subject.Term().Value
	}
	r.Original = []byte(original)
	return r, nil
}

// addProperties adds the properties of subject to n, and those of the objects that are its own.
func addProperties(n *tree.Node, subject rdf.Node, own map[rdf.Node]bool) {
	for predicate, object := range subject.Out() {
		name := strings.TrimPrefix(strings.TrimPrefix(localName(predicate), "has"), "Resource")
		term := object.Term()
		text := lreMapText(term)
		if predicate == rdf.Type && (own == nil || text == "NamedIndividual" || text == "NoType" || strings.Contains(term.Value, "/dcat#")) {
			continue
		}
		child := n.Add(name, text)
		child.Lang = term.Lang
		if own[object] {
			addProperties(child, object, nil)
		}
		if label := child.Child("label"); label != nil {
			child.Text, child.Lang = label.Text, label.Lang
			child.Remove("label")
		}
		if m := submission.FindStringSubmatch(text); m != nil && child.Key == "references" {
			n.Add("conference", m[1]+" "+m[2])
			n.Add("year", m[2])
		}
	}
}

// submission matches the name of a paper, which starts with its conference and year: LREC2014-727X-….
var submission = regexp.MustCompile(`^(\S+?)((?:19|20)\d\d)+-`)

// lreMapText returns what a term stands for. The map writes names as IRIs, with "_" for a space.
func lreMapText(t rdf.Term) string {
	switch {
	case t.Kind == rdf.Blank:
		return ""
	case t.Kind == rdf.Literal:
		return t.Value
	case strings.Contains(t.Value, "lexvo.org/id/"), strings.HasPrefix(t.Value, "http://www.w3.org/2002/07/owl#"):
		return localName(t.Value)
	case !strings.Contains(t.Value, lreMapNamespace):
		return t.Value
	}
	_, name, found := strings.Cut(t.Value, "#")
	if !found {
		name = localName(t.Value)
	}
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = strings.ToValidUTF8(unescaped, "\uFFFD")
	}
	return strings.ReplaceAll(strings.TrimLeft(name, "#"), "_", " ")
}

var lreMap = fill.Table{
	fill.Title.From(`name title else label`),
	fill.Description.From(`description comment`),
	fill.Identifier.From(`islrn identifier`),
	fill.Creator.From(`creator`),
	fill.Collection.From(`conference`),
	fill.Modality.From(`modality`),
	fill.Language.From(`language languages`),
	fill.Type.From(`type`),
	fill.Licence.From(`license licence rights`),
	fill.Availability.From(`availability`),
	fill.Usage.From(`use usage`),
	fill.Year.From(`issued year`),
	fill.LandingPage.From(`url homepage landingPage distribution/accessURL`),
	fill.Download.From(`distribution/downloadURL`),
	fill.Related.From(`documentation seeAlso`),
}
