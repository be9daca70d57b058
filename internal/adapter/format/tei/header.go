package tei

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

func (r *reader) readHeader(header *xmltree.Node) {
	file := header.Child("fileDesc")
	// A corpus has a header for the whole, and then one for each part.
	if r.out.Info.Title == "" {
		readMetadata(&r.out.Info, header)
	}
	r.source, r.target = input.LanguagePair(title(file), r.path)
	byRole := map[string][]string{}
	for l := range header.Child("profileDesc").Descendants("language") {
		if id := l.Attr("id"); langcode.Tag(id) == "" {
			r.languages[id] = cmp.Or(l.Attr("ident"), input.LanguageByName(l.Text()))
		}
		role := strings.Replace(l.Attr("role"), "source", "object", 1)
		byRole[role] = append(byRole[role], l.Attr("ident"))
	}
	for role, lang := range map[string]*string{"objectLanguage": &r.source, "targetLanguage": &r.target, "workingLanguage": &r.working} {
		if idents := byRole[role]; len(idents) == 1 || len(idents) > 1 && lang == &r.source {
			*lang = idents[0]
		}
	}
}

var persistentID = regexp.MustCompile(`(?i)^(?:hdl:|doi:|urn:|https?://(?:hdl\.handle\.net|(?:dx\.)?doi\.org)/)`)

func readMetadata(info *input.Info, header *xmltree.Node) {
	file := header.Child("fileDesc")
	publication := file.Child("publicationStmt")
	info.Title = title(file)
	info.Description = cmp.Or(plainText(header.Descendant("abstract")), plainText(header.Descendant("projectDesc").Child("p")),
		plainText(file.Child("sourceDesc").Child("p")))
	for _, role := range []string{"publisher", "distributor", "authority"} {
		agent := publication.Child(role)
		info.Institution = cmp.Or(info.Institution, plainText(cmp.Or(agent.Child("orgName"), agent.Child("name"), agent)))
	}
	availability := publication.Child("availability")
	licence := availability.Descendant("licence")
	info.Licence = cmp.Or(licence.Attr("target"), plainText(licence), availability.Descendant("ref").Attr("target"), plainText(availability))
	for _, link := range []*xmltree.Node{publication.Child("ptr"), publication.Child("ref"), publication.Child("pubPlace").Child("ref")} {
		info.Homepage = cmp.Or(info.Homepage, input.WebURL(link.Attr("target")))
	}
	for idno := range publication.Descendants("idno") {
		id := plainText(idno)
		switch kind := strings.ToLower(idno.Attr("type")); {
		case id == "":
		case persistentID.MatchString(id):
			info.PID = cmp.Or(info.PID, id)
		case kind == "doi":
			info.PID = cmp.Or(info.PID, "doi:"+id)
		case kind == "handle", kind == "hdl":
			info.PID = cmp.Or(info.PID, "hdl:"+id)
		default:
			info.Homepage = cmp.Or(info.Homepage, input.WebURL(id))
		}
	}
}

func title(file *xmltree.Node) string {
	titles := file.Child("titleStmt")
	for t := range titles.Descendants("title") {
		if t.Attr("type") == "main" {
			return plainText(t)
		}
	}
	return plainText(titles.Descendant("title"))
}

func (r *reader) language(label string) string {
	if isBetaLabel(label) {
		return "grc"
	}
	if label == "" {
		return ""
	}
	return cmp.Or(r.languages[label], label)
}
