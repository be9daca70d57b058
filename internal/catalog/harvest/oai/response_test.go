package oai

import (
	"encoding/xml"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func page(payload string) string {
	record := func(id, payload string) string {
		return "\n<o:record xmlns:a='urn:inner'><o:header><o:identifier>" + id + "</o:identifier></o:header><o:metadata>" + payload + "</o:metadata></o:record>"
	}
	return `<?xml version="1.0"?><!-- <x> --><o:OAI-PMH xmlns:o="http://www.openarchives.org/OAI/2.0/" xmlns="urn:default" xmlns:a="urn:outer" xmlns:b="urn:b">
		<o:ListRecords>` + record("1", payload) + record("2", "<z xmlns=''/>") + `<o:resumptionToken completeListSize="9">a&amp;b</o:resumptionToken></o:ListRecords></o:OAI-PMH>`
}

func TestPayloadsAreSelfContained(t *testing.T) {
	for payload, want := range map[string]string{
		` <a:x t="b:y"/> `:                         `<a:x xmlns:a="urn:inner" xmlns="urn:default" xmlns:b="urn:b" t="b:y"/>`,
		`<!-- c --><a:x xmlns = "u" xmlns:a="v"/>`: `<a:x xmlns = "u" xmlns:a="v"/>`,
		`<x xmlns="u" xmlns:o="w" t="/>"><![CDATA[</o:record>]]><!-- </o:metadata> --></x>`:            "",
		`<x xmlns="u"><o:record xmlns:o="w"><o:metadataInfo/><o:metadata></o:metadata></o:record></x>`: `<x xmlns:o="http://www.openarchives.org/OAI/2.0/" xmlns="u"><o:record xmlns:o="w"><o:metadataInfo/><o:metadata></o:metadata></o:record></x>`,
		`<x xmlns="u">1 < 2 & it's <open t="></x>`:                                                     "",
	} {
		if want == "" {
			want = payload
		}
		response := Parse([]byte(page(payload)), "")
		if len(response.Records) != 2 || response.Truncated || response.Token != (Token{Value: "a&b", Size: 9}) {
			t.Fatalf("%s: %+v", payload, response)
		}
		if first, second := response.Records[0], response.Records[1]; string(first.Document) != want || string(second.Document) != "<z xmlns=''/>" || second.Line != 4 {
			t.Errorf("%s gives %s, and %s on line %d", payload, first.Document, second.Document, second.Line)
		}
	}
}

func TestTruncationIsAlwaysDetected(t *testing.T) {
	whole := page("<x>text</x>")
	for cut := range len(whole) - 1 {
		if response := Parse([]byte(whole[:cut]), ""); response != nil && !response.Truncated {
			t.Fatalf("%s passes for whole", whole[:cut])
		}
	}
}

func TestTheRootMayFollowALongProlog(t *testing.T) {
	filler := strings.Repeat(" ", 3000)
	for _, text := range []string{
		strings.Replace(page("<x/>"), "<x> -->", "<x>"+filler+"-->", 1),
		strings.Replace(page("<x/>"), "<o:OAI-PMH", "<o:OAI-PMH"+filler, 1),
	} {
		if response := Parse([]byte(text), ""); response == nil || len(response.Records) != 2 {
			t.Errorf("got %+v", response)
		}
	}
}

func TestABrokenRootTagIsNotAResponse(t *testing.T) {
	for _, text := range []string{`<Repository xmlns="urn:static-repository" xm`, `<OAI-PMH a="b><ListRecords/></OAI-PMH>`} {
		if response := Parse([]byte(text), ""); response != nil {
			t.Errorf("%s: got %+v", text, response)
		}
	}
}

func TestMarkupInAPayloadDoesNotReachTheNext(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"<", ">", "</", "/>", "<x", "</x>", "'", `"`, " ", "&", "<?", "<!", "<record>", "</metadata>", "\xff", "xmlns"})
	rapid.Check(t, func(t *rapid.T) {
		response := Parse([]byte(page(strings.Join(rapid.SliceOf(pieces).Draw(t, "payload"), ""))), "")
		if len(response.Records) != 2 || response.Records[1].ID != "2" || response.Records[1].Err != nil {
			t.Fatalf("%+v", response)
		}
	})
}

func TestInheritedNamespacesInARealRepository(t *testing.T) {
	data, err := os.ReadFile(testenv.Data(t, "metadata/olac/library-catalogue-static-repository.xml"))
	if err != nil {
		t.Fatal(err)
	}
	response := Parse(data, "")
	if !response.Static || len(response.Records) != 479 {
		t.Fatal(response.Static, len(response.Records))
	}
	for _, r := range response.Records {
		var olac struct {
			Titles []string `xml:"http://purl.org/dc/elements/1.1/ title"`
		}
		if err := xml.Unmarshal(r.Document, &olac); err != nil || olac.Titles == nil {
			t.Fatalf("%v: %s", err, r.Document)
		}
	}
}
