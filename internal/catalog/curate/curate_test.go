package curate_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/format"
)

// profile returns an XSD with optional elements, each linked to the term of Dublin Core that it is named for.
func profile(number int, header string, names ...string) string {
	var elements strings.Builder
	for _, name := range names {
		fmt.Fprintf(&elements, `<xs:element name="%s" type="xs:string" minOccurs="0" maxOccurs="9" cmd:ConceptLink="http://purl.org/dc/terms/%[1]s"/>`, name)
	}
	return fmt.Sprintf(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:cmd="http://www.clarin.eu/cmd/1"
		targetNamespace="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_%d" elementFormDefault="qualified">
		<xs:annotation><xs:appinfo><cmd:Header>%s</cmd:Header></xs:appinfo></xs:annotation><xs:import namespace="http://www.clarin.eu/cmd/1"/>
		<xs:element name="Text"><xs:complexType><xs:sequence>%s
			<xs:element name="Country" minOccurs="0"><xs:simpleType><xs:restriction base="xs:string"><xs:minLength value="3"/></xs:restriction></xs:simpleType></xs:element>
		</xs:sequence></xs:complexType></xs:element></xs:schema>`, number, header, &elements)
}

// good has all points for the facets of [curator].
const good = `<?xml version="1.0" encoding="UTF-8"?>
<c:CMD xmlns:c="http://www.clarin.eu/cmd/1" xmlns="http://www.clarin.eu/cmd/1/profiles/clarin.eu:cr1:p_1" CMDVersion="1.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="x https://catalog.clarin.eu/ds/ComponentRegistry/rest/registry/1.x/profiles/clarin.eu:cr1:p_1/xsd">
<c:Header><c:MdSelfLink>urn:a</c:MdSelfLink><c:MdProfile>clarin.eu:cr1:p_1</c:MdProfile><c:MdCollectionDisplayName>Tales</c:MdCollectionDisplayName></c:Header>
<c:Resources><c:ResourceProxyList><c:ResourceProxy id="a"><c:ResourceType>LandingPage</c:ResourceType><c:ResourceRef>urn:b</c:ResourceRef></c:ResourceProxy></c:ResourceProxyList>
<c:JournalFileProxyList/><c:ResourceRelationList/></c:Resources>
<c:Components><Text>
<title>Märchen</title>
<language>deu</language>
<license>MIT</license>
</Text></c:Components></c:CMD>`

func changed(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(good) }

func recordDir(t testing.TB, namesAndTexts ...string) string {
	dir := t.TempDir()
	for pair := range slices.Chunk(namesAndTexts, 2) {
		if err := os.WriteFile(filepath.Join(dir, pair[0]), []byte(pair[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func reader(t testing.TB, o cmdi.SchemaOptions) format.Reader {
	schemas, err := cmdi.NewSchemas(o)
	if err != nil {
		t.Fatal(err)
	}
	return format.Reader{Schemas: schemas}
}

func curator(t testing.TB, moreProfiles ...string) *curate.Curator {
	dir := recordDir(t, append(moreProfiles, "p_1.xsd", profile(1, "", "title", "language", "license"))...)
	return &curate.Curator{Reader: reader(t, cmdi.SchemaOptions{Dir: dir}), Facets: []string{"collection", "name", "languageCode", "license"}}
}

func submit(t testing.TB, c *curate.Curator, document string) curate.Outcome {
	t.Helper()
	o, err := c.Submit(t.Context(), "test", []byte(document))
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// findingsText returns the findings as text, except the one that every record has.
func findingsText(v curate.Assessment) string {
	var lines []string
	for _, f := range v.Findings {
		if f.Code != "empty-list" {
			lines = append(lines, fmt.Sprint(f.Severity, " ", f))
		}
	}
	return strings.Join(lines, "\n")
}

func TestFindingsSayWhatToChangeAndWhatThatGains(t *testing.T) {
	c := curator(t)
	if r := submit(t, c, good).Record; findingsText(r.Assessment) != "" || r.Score != 9.8 || r.Max != 10 || r.Validity() != "valid" || r.Title != "Märchen" {
		t.Fatalf("%+v", r)
	}
	for _, test := range []struct {
		from, to, want string
		score          float64
	}{
		{"<license>MIT</license>", "", "warning add a licence in <license>: +0.25", 9.528},
		{">MIT<", ">unknown<", "warning add a licence in <license>: +0.25", 9.55},
		{"<c:MdSelfLink>urn:a</c:MdSelfLink>", "", "error line 3: add the record's persistent URL in <MdSelfLink>: +1.00", 8.778},
		{"<c:MdCollectionDisplayName>Tales</c:MdCollectionDisplayName>", "", "warning line 3: add the name of the collection in <MdCollectionDisplayName>: +1.25", 8.528},
		{">clarin.eu:cr1:p_1<", ">clarin.eu:cr1:p_2<", `error line 3: <MdProfile> is "clarin.eu:cr1:p_2", but the record follows clarin.eu:cr1:p_1; use that ID`, 9.8},
		{"https://catalog.clarin.eu", "https://catalog.clarin.eu.example.org", "warning line 2: point xsi:schemaLocation to the XSD in the Component Registry, and publish the profile there if necessary: +1.00", 8.8},
		{">urn:b<", "><", "error line 4: add a link in <ResourceRef>: +1.00\nwarning line 4: fill in <ResourceRef>, or leave it out if it is optional: +0.10", 8.7},
		{">LandingPage<", ">Resource<", `warning line 4: add the media type to <ResourceType>, as in mimetype="text/xml"` +
			"\ninfo line 4: add a <ResourceProxy> of the type LandingPage, so that catalogues can link to the resource's page", 9.8},
		{"<language>", "<title/><title> </title><language>", "warning line 8: fill in <title>, or leave it out if it is optional (2 times): +0.17", 9.667},
		{"</Text>", "<note>x</note></Text>", "error line 10: <note>: <Text> does not allow this element; expected <license>, <Country> or the end of <Text>", 9.818},
		{">deu<", ">Niederländisch<", `info line 8: write "Niederländisch" in <language> as nld`, 9.8},
		{">deu<", ">Dutch and French<", `info line 8: "Dutch and French" in <language> contains several values; put each in its own element: nld, fra`, 9.8},
		{">deu<", ">Xqzzyk<", `warning line 8: "Xqzzyk" in <language> is not recognised; use a value from ISO 639-3`, 9.8},
		{">deu<", ">de-AT<", "", 9.8},
		{">MIT<", ">https://creativecommons.org/licenses/by/4.0/<", "", 9.8},
	} {
		if r := submit(t, c, changed(test.from, test.to)).Record; findingsText(r.Assessment) != test.want || r.Score != test.score {
			t.Errorf("%q for %q gives %v:\n%s", test.to, test.from, r.Score, findingsText(r.Assessment))
		}
	}
}

func TestBadInputIsFatal(t *testing.T) {
	c := curator(t)
	secret := filepath.Join(recordDir(t, "secret", "swordfish"), "secret")
	c.MaxSize = 1 << 16
	for want, document := range map[string]string{
		"line 7: the XML is not well-formed":     changed("</title>", "</titel>"),
		"truncated":                              good[:len(good)-20],
		"line 7: the XML is not well-formed: in": changed("Märchen", "M&auml;rchen"),
		`"--" not allowed in comments`:           changed("<title>", "<!-- a -- b --><title>"),
		"not at the very start":                  "\n" + good,
		"line 7: the text is not UTF-8":          changed("ä", "\xe4"),
		"the document has no XML element":        "",
		"the root element is <html>":             "<html/>",
		"the record names no profile":            changed("p_1", ""),
		"larger than the limit of 0.0625 MiB":    changed("Märchen", strings.Repeat("a", 1<<16)),
		"the entity &e; is in another file":      changed("?>", `?><!DOCTYPE c:CMD [<!ENTITY e SYSTEM "file://`+secret+`">]>`, "Märchen", "&e;"),
	} {
		r := submit(t, c, document).Record
		if !r.Fatal || r.Score != 0 || r.Max != 10 || r.SchemaValid != nil || len(r.Findings) != 1 || r.Findings[0].Severity != curate.Fatal ||
			!strings.Contains(findingsText(r.Assessment), want) || strings.Contains(fmt.Sprint(r), "swordfish") {
			t.Errorf("want %q, got %+v", want, r)
		}
	}
	if p := submit(t, c, `<schema xmlns="http://www.w3.org/2001/XMLSchema"/>`).Profile; !p.Fatal || !strings.Contains(findingsText(p.Assessment), "not the XSD of a CMDI profile") {
		t.Errorf("%+v", p)
	}
}

func TestEncodingsGiveTheSameReport(t *testing.T) {
	c := curator(t)
	invalid := changed(">deu<", ">German<", "</Text>", "<note/></Text>")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.Replace(invalid, "UTF-8", "UTF-16", 1))
	want := submit(t, c, invalid).Record
	for name, document := range map[string]string{
		"BOM": "\ufeff" + invalid, "CRLF": strings.ReplaceAll(invalid, "\n", "\r\n"), "UTF-16": wide,
		"Latin-1":   strings.NewReplacer("UTF-8", "ISO-8859-1", "ä", "\xe4").Replace(invalid),
		"an entity": strings.NewReplacer("?>", `?><!DOCTYPE c:CMD [<!ENTITY e "Märchen">]>`, "Märchen", "&e;").Replace(invalid),
	} {
		if got := submit(t, c, document).Record; findingsText(got.Assessment) != findingsText(want.Assessment) || got.Score != want.Score || got.Title != "Märchen" {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestValidityIsNotAssessedWithoutAnXSD(t *testing.T) {
	status := http.StatusServiceUnavailable
	registry := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }))
	defer registry.Close()
	withComponentRegistry := func() *curate.Curator {
		return &curate.Curator{Reader: reader(t, cmdi.SchemaOptions{ComponentRegistry: registry.URL})}
	}
	for _, c := range []*curate.Curator{new(curate.Curator), withComponentRegistry()} {
		if r := submit(t, c, good).Record; r.Fatal || r.SchemaValid != nil || r.Max != 9 || !strings.Contains(findingsText(r.Assessment), "validity is not assessed") {
			t.Errorf("%+v", r)
		}
	}
	if r := submit(t, &curate.Curator{NeedSchema: true}, good).Record; !r.Fatal || r.SchemaValid != nil || !strings.Contains(findingsText(r.Assessment), "p_1 is missing") {
		t.Errorf("%+v", r)
	}
	status = http.StatusNotFound
	if r := submit(t, withComponentRegistry(), good).Record; findingsText(r.Assessment) != "fatal the Component Registry has no profile clarin.eu:cr1:p_1; correct the ID" {
		t.Errorf("%+v", r)
	}
	unknown := curator(t, "p_2.xsd", strings.ReplaceAll(profile(2, "", "title", "language", "license"), "xs:sequence", "xs:all"))
	if r := submit(t, unknown, changed("p_1", "p_2")).Record; r.SchemaValid != nil || !strings.Contains(findingsText(r.Assessment), "<all>") {
		t.Errorf("%+v", r)
	}
}

func TestNormalisedCopyChangesOnlyValuesThatTheProfileAccepts(t *testing.T) {
	c := curator(t)
	c.Normalise, c.Facets = true, nil
	written := changed(">deu<", "> German\n<", ">MIT<", ">CC BY 4.0<", "</Text>", "<!-- > --><Country>Germany</Country></Text>", "UTF-8", "ISO-8859-1", "ä", "\xe4")
	want := changed(">deu<", "> deu\n<", ">MIT<", ">CC-BY-4.0<", "</Text>", "<!-- > --><Country>Germany</Country></Text>") // DE is too short for it
	if got := string(submit(t, c, written).Normalised); got != want {
		t.Error(got)
	}
	if got := string(submit(t, c, "\ufeff"+good).Normalised); got != "\ufeff"+good {
		t.Errorf("with nothing to change: %q", got)
	}
}
