package xsd_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func schemaOf(body string) string {
	return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">` + body + `</xs:schema>`
}

// compare is agree for the body of a schema.
func compare(t *testing.T, body string, documents []string) (valid int) {
	t.Helper()
	schema := write(t, filepath.Join(t.TempDir(), "schema.xsd"), schemaOf(body))
	return agree(t, schema, documents, func(i int) string { return fmt.Sprintf("%s by %.400s", documents[i], body) })
}

func restriction(base, facets string) string {
	var xml strings.Builder
	for facet := range strings.FieldsSeq(facets) {
		name, value, _ := strings.Cut(facet, "=")
		fmt.Fprintf(&xml, `<xs:%s value="%s"/>`, name, escape(value))
	}
	return `<xs:simpleType><xs:restriction base="xs:` + base + `">` + xml.String() + `</xs:restriction></xs:simpleType>`
}

func declare(typ string) string { return `<xs:element name="a">` + typ + `</xs:element>` }

// near returns the samples, and texts that are a few keystrokes from one, each in an element.
func near(r *rand.Rand, samples []string, keys string, count int) (documents []string) {
	for i := range len(samples) + count {
		text := []rune(samples[i%len(samples)])
		for range min(i/len(samples), 1+r.IntN(2)) {
			at := r.IntN(len(text) + 1)
			end := min(at+r.IntN(2), len(text))
			text = []rune(string(text[:at]) + pick(r, "", string(pick(r, []rune(keys)...)), string(pick(r, []rune(keys)...))) + string(text[end:]))
		}
		documents = append(documents, "<a>"+escape(string(text))+"</a>")
	}
	return documents
}

// bareExponent is what libxml2 accepts as a number, and the specification does not.
var bareExponent = regexp.MustCompile(`[\d.][eE][-+]?<`)

func TestValuesGetTheVerdictOfXmllint(t *testing.T) {
	t.Parallel()
	const (
		dateKeys   = "0123456789-:+TZ."
		numberKeys = "0123456789-+."
		nameKeys   = "aZ09-_.: ü中×·"
	)
	for _, c := range []struct{ types, facets, samples, keys string }{
		{"date", "", "2016-02-29 1900-02-28Z -0004-02-29 12016-12-31+14:00 2000-04-30-05:30", dateKeys},
		{"dateTime", "", "2016-02-29T23:59:59.50Z 2016-01-01T24:00:00 0001-01-01T00:00:00-13:59", dateKeys},
		{"time", "", "23:59:59.5Z 24:00:00 00:00:00+01:00", dateKeys},
		{"gYear", "", "2016 -0001 0001Z 2016-05:00", dateKeys},
		{"gYearMonth", "", "2016-12 2016-01+01:00", dateKeys},
		{"gMonthDay", "", "--02-29 --12-31Z", dateKeys},
		{"gMonth", "", "--12 --01Z --02-05:00", dateKeys},
		{"gDay", "", "---31 ---01+01:00", dateKeys},
		{"duration", "", "P1Y2M3DT4H5M6.7S -PT1M P0D", "PYMDTHS-.1"},
		{"date", "minInclusive=2000-01-10 maxExclusive=2016-05-20", "2000-01-10 2016-05-20 2016-05-19", "0123456789"},
		{"dateTime", "enumeration=2016-05-23T12:00:00Z", "2016-05-23T13:00:00+01:00 2016-05-23T12:00:00.0Z", "0123"},
		{"decimal integer nonNegativeInteger positiveInteger negativeInteger nonPositiveInteger", "",
			"0 -0 +1 -1 1.50 .5 5. 00123456789012345678901234", numberKeys},
		{"long int short byte unsignedLong unsignedInt unsignedShort unsignedByte", "",
			"0 127 -128 255 32767 65535 2147483647 -2147483648 4294967295 9223372036854775807 18446744073709551615", numberKeys},
		{"float double", "", "1.5 -.5e+10 5.E3 INF -INF NaN 1e999", numberKeys + "eEIN"},
		{"decimal", "totalDigits=4 fractionDigits=2", "12.34 0.10 1000 01.230", numberKeys},
		{"decimal float", "minExclusive=-1.5 maxInclusive=20", "-1.5 -1.49 20.0 20.01 0", numberKeys},
		{"decimal double", "enumeration=1.0 enumeration=0", "1 01.00 -0 +1", numberKeys},
		{"boolean", "", "true false 0 1", "01tT "},
		{"anyURI", "", "http://u:p@example.org:80/a%20b?c=d#e hdl:1839/00-1 ../a //[::1]/ mailto:a@b ü a?b", ":/?#[]@% a1.-|'{"},
		{"language", "", "en de-AT abcdefgh-12345678 x-a", nameKeys},
		{"Name NCName NMTOKEN ID IDREF IDREFS NMTOKENS", "", "a _a-1 a:b é.1", nameKeys},
		{"hexBinary", "maxLength=2", "0aFf 00", "0aFg "},
		{"base64Binary", "minLength=2", "YWJj YWI= YWJjZA==", "AYQg= "},
		{"string normalizedString token anyURI", "minLength=2 maxLength=3", "ab äöü", "a \t\n"},
		{"string normalizedString token", "enumeration=ab enumeration=", "ab a", "a \t\n\u00a0"},
		{"string", "whiteSpace=collapse length=3", "abc ab", "a \t\n"},
		{"NMTOKENS", "minLength=1 maxLength=2", "a abc", "a  "},
		{"string", `pattern=[a-z-[aeiou]]+ pattern=\d{2,3}`, "bcd 12 ١٢", "abeE1"},
		{"string", `pattern=^a$|[^\s\d]\.?|\w\W`, "^a$ x. ä- +_", "a^$1 ._\n"},
		{"string", `pattern=\i\c*|\p{Lu}\P{L}|\p{IsGreek}+`, "a-1 Ä! αβ", "a1- :Ω"},
		{"string", `pattern=[\-+a-c^]{2,}(x|).|[-a][b-]|`, "-+x1 ^ay -b", "ad-x\n"},
		{"string", `pattern=[\w-[\d]]\S[a-z-[b-l]][A-Za-z-[Aa]]`, "a!mb ä1zB", "aA1mn "},
		{"token", `pattern=[0-9]{4}(-(0[1-9]|1[012])(-([0-2][0-9]|3[01]))?)?|Unknown`, "2016-12-31 2016 Unknown", "0123- "},
	} {
		for typ := range strings.FieldsSeq(c.types) {
			t.Run(typ, func(t *testing.T) {
				documents := near(random(), strings.Fields(c.samples), c.keys, 60**scale)
				documents = slices.DeleteFunc(documents, bareExponent.MatchString)
				if valid := compare(t, declare(restriction(typ, c.facets)), documents); valid == 0 || valid == len(documents) {
					t.Errorf("%d of %d are valid", valid, len(documents))
				}
			})
		}
	}
}

// group returns a random sequence or choice in which each name stands once, and a way to write what fits it.
func group(r *rand.Rand, names *[]string, depth int) (xml string, sample func() string) {
	minimum := r.IntN(2)
	most := 1
	occurs := fmt.Sprintf(` minOccurs="%d"`, minimum)
	leaf := depth == 0 || depth < 2 && r.IntN(3) > 0
	switch r.IntN(4) {
	case 0:
		most = 3
		occurs += ` maxOccurs="unbounded"`
	case 1:
		if leaf { // libxml2 miscounts groups
			minimum = r.IntN(3)
			most = 2 + r.IntN(2)
			occurs = fmt.Sprintf(` minOccurs="%d" maxOccurs="%d"`, minimum, most)
		}
	}
	var once func() string
	if leaf {
		name := fmt.Sprint("e", len(*names))
		*names = append(*names, "<"+name+"/>")
		xml = `<xs:element name="` + name + `"` + occurs + `/>`
		once = func() string { return "<" + name + "/> " }
	} else {
		kind := pick(r, "sequence", "choice")
		first, a := group(r, names, depth-1)
		second, b := group(r, names, depth-1)
		xml = "<xs:" + kind + occurs + ">" + first + second + "</xs:" + kind + ">"
		once = func() string { return a() + b() }
		if kind == "choice" {
			once = func() string { return pick(r, a, b)() }
		}
	}
	return xml, func() (content string) {
		for range minimum + r.IntN(most-minimum+1) {
			content += once()
		}
		return content
	}
}

func TestContentModelsGetTheVerdictOfXmllint(t *testing.T) {
	t.Parallel()
	r := random()
	for range 20 * *scale {
		var names, documents []string
		xml, sample := group(r, &names, 2)
		for range 20 {
			children := append(strings.Fields(sample()), "")
			at := r.IntN(len(children))
			children[at] = pick(r, children[at], "", pick(r, names...)+children[at], children[at]+children[at])
			documents = append(documents, "<a>"+strings.Join(children, "")+"</a>")
		}
		compare(t, declare("<xs:complexType>"+xml+"</xs:complexType>"), documents)
	}
}

func TestConstructsGetTheVerdictOfXmllint(t *testing.T) {
	t.Parallel()
	content := func(inner string) string { return declare("<xs:complexType>" + inner + "</xs:complexType>") }
	rows := func(constraints string) string {
		return declare(`<xs:complexType><xs:choice maxOccurs="unbounded"><xs:element ref="a"/>
			<xs:element name="k"><xs:complexType><xs:sequence><xs:element name="v" type="xs:decimal" minOccurs="0" maxOccurs="2"/></xs:sequence>
				<xs:attribute name="n" type="xs:int"/><xs:attribute name="d" default="x"/></xs:complexType></xs:element>
			<xs:element name="r" type="xs:decimal"/></xs:choice></xs:complexType>` + constraints)
	}
	wildcard := func(attributes string) string {
		return content(`<xs:sequence><xs:any minOccurs="0" `+attributes+`/></xs:sequence><xs:anyAttribute `+attributes+`/>`) +
			`<xs:element name="n" type="xs:int"/><xs:attribute name="n" type="xs:int"/>`
	}
	const wild = `<a/> | <a><n>1</n></a> | <a><n>x</n></a> | <a><b><n>x</n></b></a> | <a><o:b/></a> | <a n="1"/> | <a n="x"/> | <a o:b=""/> | <a>x</a>`
	for name, c := range map[string]struct{ schema, documents string }{
		"empty":   {content(`<xs:sequence/>`), `<a/> | <a> </a> | <a><!-- c --></a> | <a><a/></a> | <b/> | <o:a/>`},
		"mixed":   {declare(`<xs:complexType mixed="true"><xs:sequence><xs:element name="b"/></xs:sequence></xs:complexType>`), `<a>x<b y="">z<c/></b></a> | <a>x</a>`},
		"nil":     {`<xs:element name="a" type="xs:int" nillable="true"/>`, `<a i:nil="true"/> | <a i:nil="1">1</a> | <a i:nil="false"/> | <a i:nil="no">1</a> | <a i:other="">1</a>`},
		"not nil": {`<xs:element name="a" type="xs:string"/>`, `<a/> | <a i:nil="true"/> | <a i:nil="false"/> | <a i:type="o:none"/> | <a i:schemaLocation="x y"/>`},
		"default": {`<xs:element name="a" type="xs:int" default="1"/>`, `<a/> | <a>2</a> | <a> </a>`},
		"fixed":   {`<xs:element name="a" type="xs:string" fixed="x"/>`, `<a/> | <a>x</a> | <a> x</a> | <a>y</a>`},
		"attributes": {content(`<xs:attribute name="f" type="xs:decimal" fixed="1.0"/><xs:attribute name="r" use="required"/><xs:attribute name="p" use="prohibited"/>`),
			`<a r=""/> | <a/> | <a r="" f="01"/> | <a r="" f="2"/> | <a r="" p=""/> | <a o:r=""/>`},
		"fixed by reference": {content(`<xs:attribute ref="f" fixed="1"/><xs:attribute ref="g"/>`) + `<xs:attribute name="f" type="xs:int"/><xs:attribute name="g" fixed="1"/>`,
			`<a f="1" g="1"/> | <a f="2"/> | <a f="x"/> | <a g="2"/>`},
		"exact text": {declare(restriction("string", "length=5")),
			"<a>&amp;amp;</a> | <a>&amp;lt;</a> | <a>ab<?p >?>cde</a> | <a>a<![CDATA[<\r\n>]]>e</a> | <a>ab\r\nde</a> | <a>a<!-- -->bcd&#13;</a>"},
		"attribute space": {content(`<xs:attribute name="b">` + restriction("string", `pattern=a[^\n]b`) + `</xs:attribute>`),
			"<a b='a\nb'/> | <a b='a\r\nb'/> | <a b='a&#10;b'/> | <a b='a\n\nb'/>"},
		"union and list": {declare(`<xs:simpleType><xs:list><xs:simpleType><xs:union memberTypes="xs:date xs:boolean">` + restriction("token", "enumeration=x") +
			`</xs:union></xs:simpleType></xs:list></xs:simpleType>`), "<a/> | <a> x\n1 2016-01-01 </a> | <a>x y</a>"},
		"derived content": {`<xs:complexType name="t"><xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="p"/><xs:attribute name="q"/><xs:anyAttribute processContents="skip"/>
			</xs:extension></xs:simpleContent></xs:complexType>` + content(`<xs:simpleContent><xs:restriction base="t"><xs:maxInclusive value="5"/>
			<xs:attribute name="p" use="prohibited"/></xs:restriction></xs:simpleContent>`), `<a q="">5</a> | <a>6</a> | <a p="">1</a> | <a z="">1</a> | <a><a/></a>`},
		"counted groups": {content(`<xs:sequence minOccurs="2" maxOccurs="3"><xs:element name="b"/><xs:element name="c" minOccurs="0"/></xs:sequence>`),
			`<a><b/></a> | <a><b/><b/></a> | <a><b/><c/><b/><b/><c/></a> | <a><b/><b/><b/><b/></a>`},
		"strict": {wildcard(""), wild},
		"lax":    {wildcard(`processContents="lax" namespace="##local"`), wild},
		"skip":   {wildcard(`processContents="skip" namespace="##other"`), wild},
		"listed": {wildcard(`processContents="skip" namespace="urn:o ##targetNamespace"`), wild},
		"ids": {content(`<xs:sequence><xs:element ref="a" minOccurs="0"/></xs:sequence><xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREFS"/>`),
			`<a id="x"><a id="y" to="x y"/></a> | <a id="x"><a id="x"/></a> | <a to="z"/> | <a to=""/> | <a to="1"/>`},
		"key": {rows(`<xs:key name="K"><xs:selector xpath="./k"/><xs:field xpath="@n"/></xs:key><xs:keyref name="R" refer="K"><xs:selector xpath="r"/><xs:field xpath="."/></xs:keyref>`),
			`<a><r>1.0</r><k n="01"/></a> | <a><r>2</r><k n="1"/></a> | <a><k/></a> | <a><k n="1"/><k n="+1"/></a> | <a><k n="1"/><a><k n="1"/></a></a> | <a><k n="1"/><a><r>1</r></a></a> | <a><r>1</r><a><k n="1"/></a></a>`},
		"unique": {rows(`<xs:unique name="U"><xs:selector xpath=".//k | child::none"/><xs:field xpath="v"/><xs:field xpath="@d"/></xs:unique>`),
			`<a><k/><k/></a> | <a><k><v>1</v></k><a><k d="x"><v>1.0</v></k></a></a> | <a><k><v>1</v></k><k d="y"><v>1</v></k></a> | <a><k><v>1</v><v>2</v></k></a>`},
	} {
		t.Run(name, func(t *testing.T) {
			documents := strings.Split(c.documents, " | ")
			for i, document := range documents {
				end := strings.IndexAny(document, " />")
				documents[i] = document[:end] + ` xmlns:o="urn:o" xmlns:i="` + instanceAttrs + `"` + document[end:]
			}
			if valid := compare(t, c.schema, documents); valid == 0 || valid == len(documents) {
				t.Errorf("%d of %d are valid", valid, len(documents))
			}
		})
	}
}
