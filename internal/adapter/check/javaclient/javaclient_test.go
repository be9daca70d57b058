package javaclient_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/lexfed/lexfed/internal/adapter/check/javaclient"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A change to a response causes a problem that contains the given text, or no problem if that is empty.
type change struct{ from, to, problem string }

// The verdict on each change is that of the Java client itself.
func verify(t *testing.T, path string, changes []change, problemsOf func([]byte) []string) {
	t.Helper()
	original := read(t, path)
	for _, c := range changes {
		if !strings.Contains(original, c.from) {
			t.Fatalf("%s has no %s", path, c.from)
		}
		got := strings.Join(problemsOf([]byte(strings.Replace(original, c.from, c.to, 1))), "\n")
		if !strings.Contains(got, c.problem) || (got == "") != (c.problem == "") {
			t.Errorf("%q in place of %q: got %q, want %q", c.to, c.from, got, c.problem)
		}
	}
}

func TestReadExplain(t *testing.T) {
	got, problems := javaclient.ReadExplain([]byte(read(t, "testdata/explain.xml")), sru.Version12)
	want := &javaclient.Description{Generation: sru.FCS2, Languages: []string{"eng", "deu"},
		QueryTypes: map[string][]sru.QueryType{"texts": {sru.CQL, sru.FCSQL}, "words": {sru.CQL, sru.LexCQL}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatal(diff, problems)
	}
	verify(t, "testdata/explain.xml", []change{
		{"<version>1.2</version>", "", "where <version> is expected"},
		{`zing/srw/"`, `zing/srw"`, "has the namespace"},
		{"<recordPacking>xml", "<recordPacking>XML", "use xml or string"},
		{"<database>fcs", "<database>", "<database> is empty"},
		{"<port>443", "<port>65536", "from 0 to 65535"},
		{`transport="https"`, `transport="tcp"`, "use http or https"},
		{`primary="true"`, `primary="1"`, "use true or false"},
		{"</description>", "</description><title>Late</title>", "has <title> after <description>"},
		{">Examples<", "><![CDATA[Examples]]><", "CDATA"},
		{`<map><name set="fcs">words</name></map>`, "", "lacks <map>"},
		{` name="fcs"`, "", "needs the attribute name"},
		{">10<", "><", "<default> is empty"},
		{"</configInfo>", "</configInfo><!-- last -->", "comment"},
		{"</configInfo>", "</configInfo><unknown/>", ""},
		{"<extraResponseData>", "<extraResponseData><!-- first -->", "comment"},
		{"fcs/endpoint-description", "fcs/1.0/resource-info", "has no <EndpointDescription>"},
		{`version="2">`, `version="2.0">`, "use 1 or 2"},
		{"basic-search", "basic", "needs the capability"},
		{"fcs-adv+xml", "fcs-hits+xml", "twice"},
		{`id="lemma"`, `id="word"`, "IDs must be unique"},
		{` delivery-policy="need-to-request"`, "", "needs the attribute delivery-policy"},
		{`"urn:word"`, `"urn:a word"`, "not a valid URI"},
		{`>text<`, `>word<`, ""},
		{`<SupportedLexField id="lemma">lemma</SupportedLexField>`, "", "must declare <SupportedLexFields>"},
		{`pid="words"`, `pid="texts"`, "of another resource"},
		{`<Title xml:lang="en">Texts</Title>`, "", "needs a <Title>"},
		{`<Title xml:lang="en">Texts`, `<Title lang="en">Texts`, "xml:lang"},
		{">Texts<", "><![CDATA[Texts]]><", "CDATA"},
		{">eng<", ">en<", "ISO 639-3"},
		{"<Language>eng</Language>", "", "needs a <Language>"},
		{"</Languages>", "</Languages><AvailabilityRestriction>authOnly</AvailabilityRestriction>", "authenticated-search"},
		{`"hits adv"`, `"hits,adv"`, "not declared"},
		{`<AvailableDataViews ref="hits lex"/>`, "", "needs <AvailableDataViews>"},
		{`<AvailableLayers ref="word"/>`, "", ""},
		{`<AvailableLayers ref="word"/>`, `<SupportedLayers><SupportedLayer id="word" result-id="urn:w">text</SupportedLayer></SupportedLayers>`, "in use"},
		{"</record>", "</record><echoedExplainRequest><echoedExplainRequest/></echoedExplainRequest>", "contains another"},
	}, func(body []byte) []string {
		_, problems := javaclient.ReadExplain(body, sru.Version12)
		return problems
	})
}

func TestReadSearch(t *testing.T) {
	got, problems := javaclient.ReadSearch([]byte(read(t, "testdata/search.xml")), sru.Version20)
	want := &javaclient.Page{Total: 7, Records: 1, Next: 2, Diagnostics: []sru.Diagnostic{{Code: sru.Hint, Details: "d", Message: "m"}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatal(diff, problems)
	}
	verify(t, "testdata/search.xml", []change{
		{"<?xml", "\n<?xml", "not at the very start"},
		{"<?xml", "\ufeff<?xml", ""},
		{"UTF-8", "utf-16", "declare UTF-8"},
		{"UTF-8", "ISO-8859-1", ""},
		{"?>", "?>Notice: undefined index", "starts with the text"},
		{"?>", "?><!DOCTYPE a>", "DOCTYPE"},
		{"a <Hit>", "a&nbsp;<Hit>", "not well-formed"},
		{"a <Hit>", "&#55357;&#56832; <Hit>", "half of a UTF-16 surrogate pair"},
		{"a <Hit>", "&#xDFFF; <Hit>", "half of a UTF-16 surrogate pair"},
		{"a <Hit>", "&#55295;&#57344;&#x1F600; <Hit>", ""},
		{"a <Hit>", "\xe4 <Hit>", "not valid UTF-8"},
		{"<Hit>", `<Hit a="1" a="2">`, "twice"},
		{"<Hit>", `<Hit x:a="1">`, "not bound to a namespace"},
		{">7<", ">7+<", "use an integer"},
		{">7<", ">2147483648<", "use an integer"},
		{">7<", ">0<", "is sent although"},
		{"<records>", "<resultSetTTL>60</resultSetTTL><records>", "has <resultSetTTL> after <numberOfRecords>"},
		{"<recordXMLEscaping>xml</recordXMLEscaping>", "<recordPacking>xml</recordPacking>", "use packed or unpacked"},
		{"<recordSchema>http://clarin.eu/fcs/resource", "<recordSchema>fcs", "not shown"},
		{"<details>d", "<details>", "<details> is empty"},
		{"<details>d</details><message>m</message>", "<message>m</message><details>d</details>", "has <details> after <message>"},
		{"search-ws/diagnostic", "search-ws/sruResponse", "in the namespace"},
		{"x-clarin-fcs-hits", "x-textplus-fcs-hits", "not shown"},
		{"<Hit>dog</Hit>", "<Hit/>", "<Hit> is empty"},
		{"<Hit>dog</Hit>", "<Hit> </Hit>", ""},
		{"a <Hit>dog</Hit>", "<Hit> </Hit>", "has no text"},
		{"<Hit>dog</Hit>", "<Hit><b>dog</b></Hit>", "may contain only text"},
		{"a <Hit>", "<i>a</i> <Hit>", "only text and <Hit>"},
		{`"definition"`, `"def"`, "use a LexFCS field type"},
		{`idRefs="l"`, `idRefs="gone"`, "not the xml:id of any value"},
		{`idRefs="l"`, `langUri="urn:a"`, "needs xml:lang"},
		{`<Value idRefs="l">a canine`, "<Value>", "neither text nor attributes"},
		{` unit="item"`, "", "needs the attribute unit"},
		{`"item"`, `"timestamp"`, `supports only "item"`},
		{`end="5"`, `end="2"`, "start <= end"},
		{`end="5"`, `end="5" ref="a b"`, "not a valid URI"},
		{`<Span ref="s1"`, `<Span ref="s2"`, "not the ID of any segment"},
		{"</Layer>", `</Layer><Layer id="urn:pos"/>`, "lacks <Span>"},
		{"</Advanced>", "</Advanced><!-- last -->", "comment"},
		{"<note>any element</note>", "", "must start with an element"},
	}, func(body []byte) []string {
		_, problems := javaclient.ReadSearch(body, sru.Version20)
		return problems
	})
}

func TestRealResponses(t *testing.T) {
	if _, problems := javaclient.ReadExplain([]byte(read(t, testenv.Data(t, "fcs/examples/op-explain-sru12-response.xml"))), sru.Version12); problems != nil {
		t.Errorf("the specification's example: %q", problems)
	}
	page, problems := javaclient.ReadSearch([]byte(read(t, testenv.Data(t, "sru/captured/inl-opensonar-search-sru20.xml"))), sru.Version20)
	if problems != nil || page.Records != 250 {
		t.Errorf("OpenSoNaR: %+v, %q", page, problems)
	}
	_, problems = javaclient.ReadExplain([]byte(read(t, testenv.Data(t, "sru/captured/acdh-abacus-explain.xml"))), sru.Version12)
	if !strings.Contains(strings.Join(problems, "\n"), "<database> is empty") {
		t.Errorf("ABaC:us: %q", problems)
	}
}
