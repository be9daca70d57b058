package format

import (
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/fill"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
)

func isOLAC(n *tree.Node) bool {
	return n.Key == "olac" && (n.Space == "" || strings.Contains(n.Space, "language-archives.org"))
}

// isDublinCore goes by the children, as qualified Dublin Core has no root element of its own.
func isDublinCore(n *tree.Node) bool {
	elements := n.Elements()
	foreign := slices.DeleteFunc(slices.Clone(elements), func(c *tree.Node) bool { return strings.Contains(c.Space, "purl.org/dc/") })
	return 2*len(foreign) < len(elements) || n.Key == "dc" && (strings.Contains(n.Space, "oai_dc") || n.Has("title"))
}

// dublinCore serves OLAC too, which refines it: up to version 0.4 by names such as subject.language,
// and since 1.0 by xsi:type. In both, a term of a vocabulary is in the attribute code.
var dublinCore = fill.Table{
	fill.Title.From(`title alternative`),
	fill.Description.From(`abstract description else tableOfContents`),
	fill.Identifier.From(`identifier`),
	fill.Creator.From(`creator contributor[@code="author"] else contributor`),
	fill.Organisation.From(`publisher`),
	fill.Collection.From(`isPartOf[not(@type="URI")]`),
	fill.Subject.From(`subject[not(@type="language")][not(@type="discourse-type")][not(@type="ISO639-3")] subject[@type="linguistic-field"]/@code`),
	fill.Genre.From(`(type|subject)[@type="discourse-type"]/@code`),
	fill.MediaType.From(`format[@type="IMT"] format/@code else format`),
	fill.Language.From(`subject[@type="language"] subject[@type="ISO639-3"] subject.language language`),
	fill.Type.From(`(type|type.linguistic|type.data)[not(@type="discourse-type")]/@code (type|type.linguistic|type.data)[not(@code)]`),
	fill.Usage.From(`type.functionality type.functionality/@code`),
	fill.Licence.From(`license (license|rights)/(@resource|@code) rights`),
	fill.Availability.From(`accessRights`),
	fill.Country.From(`(spatial|coverage)[@type="ISO3166"] else spatial[not(@type="Point")][not(@type="Box")] else coverage[not(@type)]`),
	fill.Place.From(`spatial coverage`),
	fill.Year.From(`issued else created else date date/@code else available dateCopyrighted dateAccepted dateSubmitted modified`),
	fill.LandingPage.From(`identifier`),
	fill.Related.From(`(relation|source|isPartOf|hasPart|isVersionOf|hasVersion|isFormatOf|hasFormat|references|isReferencedBy|replaces|isReplacedBy|requires)`),
}
