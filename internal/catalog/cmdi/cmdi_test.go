package cmdi_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// This profile has no English names, so only its concept links can give a field.
const declarations = `<x:element name="Werk"><x:complexType><x:sequence>
	<x:element name="Kopf" LINK="http://www.isocat.org/datcat/DC-2545"/>
	<x:element name="Idiom" type="codes" LINK=" http://hdl.handle.net/11459/CCR_C-2482_08eded24"/>
	<x:element name="Mensch" LINK="https://www.isocat.org/rest/dc/4146"><x:complexType><x:sequence>
		<x:element name="Ohne"><x:complexType><x:sequence><x:element name="Idiom" LINK="http://www.isocat.org/datcat/DC-2482"/>
		</x:sequence></x:complexType></x:element></x:sequence></x:complexType></x:element>
	<x:element name="Tag"><x:annotation><x:documentation>Tag der Ausgabe</x:documentation></x:annotation><x:complexType><x:simpleContent>
		<x:extension base="x:string"><x:attribute name="art"><x:simpleType><x:restriction base="x:string">
		<x:enumeration value="Druck" LINK="http://purl.org/dc/terms/issued"/><x:enumeration value="Plan"/>
		</x:restriction></x:simpleType></x:attribute></x:extension></x:simpleContent></x:complexType></x:element>
	<x:element name="freierText"><x:annotation><x:documentation>Please keep it short</x:documentation></x:annotation></x:element>
	</x:sequence><x:attribute name="recht" LINK="http://purl.org/dc/terms/license"/></x:complexType></x:element>`

func xsd(version cmdi.Version) string {
	body, link := declarations, "c:ConceptLink"
	if version == cmdi.V11 {
		link, body = "c:datcat", `<x:element name="CMD"><x:complexType><x:sequence><x:element name="Header"/><x:element name="Components">
			<x:complexType><x:sequence>`+body+`</x:sequence></x:complexType></x:element></x:sequence></x:complexType></x:element>`
	}
	return strings.ReplaceAll(`<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns:c="urn:c"><x:annotation><x:appinfo><c:Header>
		<c:ID>clarin.eu:cr1:p_1</c:ID><c:Name>Werke</c:Name></c:Header></x:appinfo></x:annotation>
		<x:simpleType name="codes"><x:restriction base="x:string"><x:enumeration value="wae" c:label="Walser (wae)"/></x:restriction></x:simpleType>`+
		body+`</x:schema>`, "LINK", link)
}

func instance(mdProfile, schemaLocation string) string {
	return `<CMD xmlns="http://www.clarin.eu/cmd/1" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="urn:a ` + schemaLocation + `">
		<Header><MdProfile>` + mdProfile + `</MdProfile></Header>
		<Resources><ResourceProxyList><ResourceProxy><ResourceType>Resource</ResourceType><ResourceRef>a.wav</ResourceRef></ResourceProxy></ResourceProxyList></Resources>
		<Components><Werk recht="CC0" ref="r1"><Kopf>Sagen</Kopf><Idiom>wae</Idiom><Mensch><Ohne><Idiom>ita</Idiom></Ohne></Mensch>
		<Tag art="Plan">1901</Tag><Tag art="Druck">1905</Tag><freierText>Gletscher</freierText></Werk></Components></CMD>`
}

func schemaDir(t *testing.T, files map[string]string) *cmdi.Schemas {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return schemas(t, cmdi.SchemaOptions{Dir: dir})
}

func schemas(t *testing.T, o cmdi.SchemaOptions) *cmdi.Schemas {
	t.Helper()
	s, err := cmdi.NewSchemas(o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func open(t *testing.T, document string, s *cmdi.Schemas) *cmdi.Instance {
	t.Helper()
	root, err := tree.ReadXML([]byte(document))
	if err != nil {
		t.Fatal(err)
	}
	in, err := cmdi.Open(t.Context(), root, s)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func originals(r *record.Record, fields ...record.Field) string {
	var all []string
	for _, f := range fields {
		for _, v := range r.Fields[f] {
			all = append(all, v.Original)
		}
	}
	return strings.Join(all, " ")
}

func TestConceptLinks(t *testing.T) {
	for _, version := range []cmdi.Version{cmdi.V11, cmdi.V12} {
		r := open(t, instance("clarin.eu:cr1:p_1", ""), schemaDir(t, map[string]string{"any/where/p_1.xsd": xsd(version)})).Record(nil)
		if got := originals(r, record.Title, record.Language, record.Year, record.Licence, record.Profile); got != "Sagen wae 1905 CC0 Werke" {
			t.Errorf("the XSD of %s gives %q", version, got)
		}
		const want = "[{Recht CC0  []} {Kopf Sagen  []} {Idiom Walser (wae)  []} {Mensch   [{Ohne   [{Idiom ita  []}]}]} " +
			"{Tag der Ausgabe 1901  [{Art Plan  []}]} {Tag der Ausgabe 1905  [{Art Druck  []}]} {Freier text Gletscher  []} " +
			"{Files   [{File a.wav  []}]} {About this record   [{Profile clarin.eu:cr1:p_1  []}]}]"
		if got := fmt.Sprint(r.Outline); got != want {
			t.Errorf("the outline is %s", got)
		}
	}
	if r := open(t, instance("clarin.eu:cr1:p_1", ""), nil).Record(nil); originals(r, record.Language, record.Profile) != "Werk" || r.ProfileID != "clarin.eu:cr1:p_1" {
		t.Errorf("without the XSD there is %+v", r)
	}
}

func TestChoiceOfProfile(t *testing.T) {
	s := schemaDir(t, map[string]string{
		"a/p_1.xsd": xsd(cmdi.V11), "b/clarin.eu_cr1_p_1.xsd": xsd(cmdi.V12), "p_2.xsd": strings.ReplaceAll(xsd(cmdi.V12), "Werk", "Other"),
		"p_3.xsd": "<x:schema", "p_4.xsd": xsd(cmdi.V12),
	})
	for _, c := range []struct{ mdProfile, location, want string }{
		{"clarin.eu:cr1:p_1", "https://example.org/clarin.eu:cr1:p_2/xsd", "p_1 1.2"},
		{"clarin.eu:cr1:p_2", "https://example.org/clarin.eu%3Acr1%3Ap_1/xsd", "p_1 1.2"},
		{"clarin.eu:cr1:p_1", "p_4.xsd", "p_4 1.2"},
		{"clarin.eu:cr1:p_1", "p_3.xsd", "p_1 1.2"},
		{"clarin.eu:cr1:p_2", "", "p_2"},
		{"my own", "", ""},
	} {
		in := open(t, instance(c.mdProfile, c.location), s)
		got := strings.TrimPrefix(in.ProfileID, "clarin.eu:cr1:")
		if in.Profile != nil {
			got += " " + string(in.Profile.Version)
		}
		if got != c.want {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}

func TestGivenMapping(t *testing.T) {
	const (
		code  = `<concept>http://www.isocat.org/datcat/DC-2482</concept>`
		actor = `<concept>http://hdl.handle.net/11459/CCR_C-4146_5ccc45c8</concept>`
		other = `<pattern>/cmd:CMD/cmd:Components/*/cmdp:Tag[@art="Plan"]/text()</pattern>`
	)
	in := open(t, instance("clarin.eu:cr1:p_1", ""), schemaDir(t, map[string]string{"p_1.xsd": xsd(cmdi.V12)}))
	for rules, want := range map[string]string{
		code + other: "wae ita",
		code + `<rejectableContext includeAny="false">` + actor + `</rejectableContext>`:   "wae",
		code + `<acceptableContext includeEmpty="false">` + actor + `</acceptableContext>`: "ita",
		code + `<acceptableContext/>`: "wae",
		code + `<acceptableContext includeAny="true"/><rejectableContext includeAny="false"/>`:                        "wae ita",
		code + `<blacklistPattern>/cmdp:Werk/cmdp:Idiom/</blacklistPattern>`:                                          "ita",
		code + `<blacklistPattern>cmdp:Idiom</blacklistPattern>` + other:                                              "1901",
		`<concept>http://example.org/unused</concept><pattern>//cmdp:Absent</pattern><derivedFacet>_x</derivedFacet>`: "",
	} {
		m, err := cmdi.ReadMapping(strings.NewReader(`<facetConcepts><facetConcept name="languageCode">` + rules + `</facetConcept></facetConcepts>`))
		if err != nil {
			t.Fatal(err)
		}
		if r := in.Record(m); originals(r, record.Language) != want || originals(r, record.Title) != "Sagen" {
			t.Errorf("%s gives %v, want %q", rules, r.Fields, want)
		}
	}
}

func TestBadMapping(t *testing.T) {
	for document, want := range map[string]string{
		"<facetConcepts>\n<a></facetConcepts>": "line 2: ",
		"<facets/>":                            "has no facetConcept",
		`<m><facetConcept name="id"><pattern>/a[2]</pattern></facetConcept></m>`: `the facet "id": the path "/a[2]" has unsupported syntax`,
	} {
		if _, err := cmdi.ReadMapping(strings.NewReader(document)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", document, err)
		}
	}
}

func TestBadProfile(t *testing.T) {
	for document, want := range map[string]string{
		`<html><body>Sorry</body></html>`:        "not the XSD of a CMDI profile",
		`<schema><element name="CMD"/></schema>`: "describes the CMDI envelope",
		`<schema><element name="a" type="t"/><complexType name="t"><element name="b" type="t"/><element name="c" type="t"/></complexType></schema>`: "contains itself",
	} {
		if _, err := cmdi.ParseProfile([]byte(document)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", document, err)
		}
	}
}
