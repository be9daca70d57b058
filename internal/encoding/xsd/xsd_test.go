package xsd_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/encoding/xsd"
)

func TestErrorsGiveLineElementAndExpectation(t *testing.T) {
	s := compile(t, []byte(schemaOf(declare(`<xs:complexType><xs:sequence>
		<xs:element name="year" type="xs:gYear"/><xs:element name="note" minOccurs="0"/>
		<xs:element name="kind" maxOccurs="2">`+restriction("string", "enumeration=text enumeration=audio")+`</xs:element>
		</xs:sequence><xs:attribute name="id" type="xs:int"/></xs:complexType>`))))
	const year, kind = "\n<year>2016</year>", "\n<kind>text</kind>"
	for content, want := range map[string]string{
		year + kind:                     "[]",
		year:                            "[line 1: <a>: a child element is missing at the end; expected <kind>, which <note> may precede]",
		kind + year:                     "[line 2: <kind>: the element is out of order, or another is missing before it; expected <year>]",
		year + kind + kind + kind:       "[line 5: <kind>: the element may occur only 2 times here; expected the end of <a>]",
		year + "\n<sort/>":              "[line 3: <sort>: <a> does not allow this element; expected <kind>, which <note> may precede]",
		year + "\n\n<kind>video</kind>": `[line 4: <kind>: found "video"; expected "audio" or "text"]`,
		year + kind + "stray":           `[line 1: <a>: found the text "stray"; expected only elements]`,
	} {
		if got := fmt.Sprint(validate(t, s, []byte("<a>"+content+"</a>")).Errors); got != want {
			t.Errorf("%q gives %s", content, got)
		}
	}
}

func TestUnsupportedConstructsAreNeverValid(t *testing.T) {
	const plain = `<xs:element name="a"/>`
	for construct, schema := range map[string]string{
		"<all>":             declare(`<xs:complexType><xs:all><xs:element name="b" minOccurs="0"/></xs:all></xs:complexType>`),
		"<complexContent>":  declare(`<xs:complexType><xs:complexContent><xs:extension base="xs:anyType"/></xs:complexContent></xs:complexType>`),
		"<assert>":          declare(`<xs:complexType><xs:assert test="false()"/></xs:complexType>`),
		"<include>":         `<xs:include schemaLocation="other.xsd"/>` + plain,
		"import":            `<xs:import namespace="urn:o" schemaLocation="other.xsd"/>` + plain,
		"substitutionGroup": plain + `<xs:element name="b" substitutionGroup="a"/>`,
		"QName":             `<xs:element name="a" type="xs:QName"/>`,
	} {
		if got := validate(t, compile(t, []byte(schemaOf(schema))), []byte("<a/>")); got.Verdict() != xsd.NotValidated || !strings.Contains(fmt.Sprint(got.NotValidated), construct) {
			t.Errorf("%s gives %+v", construct, got)
		}
	}
}

func TestInvalidSchemasAreRejected(t *testing.T) {
	for _, schema := range []string{
		"<a/>", schemaOf("<xs:element"), schemaOf(`<xs:element name="a" type="missing"/>`), schemaOf(declare(restriction("string", "pattern=(a"))),
		schemaOf(`<xs:element name="a" type="t"/><xs:simpleType name="t"><xs:restriction base="t"/></xs:simpleType>`),
	} {
		if _, err := xsd.Compile([]byte(schema)); err == nil {
			t.Errorf("%s is taken", schema)
		}
	}
}

func TestWhereLibxml2DepartsFromTheSpecification(t *testing.T) {
	for _, c := range []struct {
		schema, document string
		warnings         int
	}{
		{declare(restriction("string", "pattern=[a-z-[b-y-[m]]]")), "<a>m</a>", 0},
		{`<xs:element name="a" type="xs:date"/>`, "<a> 2016-01-01 </a>", 1},
		{declare(`<xs:complexType><xs:attribute name="to" type="xs:IDREF"/></xs:complexType>`), `<a to="x"/>`, 1},
		{declare(`<xs:complexType><xs:attribute ref="f" fixed="1"/></xs:complexType>`) + `<xs:attribute name="f"/>`, `<a f="2"/>`, 1},
	} {
		if got := validate(t, compile(t, []byte(schemaOf(c.schema))), []byte(c.document)); got.Verdict() != xsd.Valid || len(got.Warnings) != c.warnings {
			t.Errorf("%s gives %+v", c.document, got)
		}
	}
}

func TestValidationStopsAtTheLimitOfErrors(t *testing.T) {
	s := compile(t, []byte(schemaOf(declare(`<xs:complexType><xs:sequence><xs:element name="n" type="xs:int" maxOccurs="unbounded"/></xs:sequence></xs:complexType>`))))
	if got := validate(t, s, []byte("<a>"+strings.Repeat("<n/>", 1000)+"</a>")); len(got.Errors) != xsd.MaxErrors || len(got.NotValidated) != 1 {
		t.Errorf("%d errors, and %q", len(got.Errors), got.NotValidated)
	}
}
