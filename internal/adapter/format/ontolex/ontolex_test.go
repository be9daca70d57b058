package ontolex_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter/format/ontolex"
	"github.com/lexfed/lexfed/internal/testing/formattest"
)

var format = formattest.Opener(ontolex.Open)

const prefixes = `# A comment
@prefix : <http://www.w3.org/ns/lemon/ontolex#> .
@prefix lime: <http://www.w3.org/ns/lemon/lime#> .
@prefix vartrans: <http://www.w3.org/ns/lemon/vartrans#> .
@prefix lexicog: <http://www.w3.org/ns/lemon/lexicog#> .
@prefix lemon: <http://lemon-model.net/lemon#> .
@prefix lexinfo: <http://www.lexinfo.net/ontology/3.0/lexinfo#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix dc: <http://purl.org/dc/terms/> .
`

const lexicon = prefixes + `
<#ufer> a :Word ; lexinfo:partOfSpeech lexinfo:noun ; lexinfo:register lexinfo:neutralRegister ;
	:canonicalForm <#form> ; :otherForm [ :writtenRep "Ufers" ; lexinfo:case lexinfo:genitiveCase ] ;
	:sense <#narrow>, <#wide> .
<#form> :writtenRep "Ufer" ; :phoneticRep "ˈuːfɐ"@de-fonipa .
<#wide> :reference <#edge> ; lexicog:usageExample [ rdf:value "on the bank"@en, "am Ufer"@de ; dc:source "a song" ] .
<#narrow> skos:definition "eines Flusses" .
<#edge> a skos:Concept ; skos:definition "Rand des Wassers" ; skos:exactMatch <http://globalwordnet.org/ili/i1> .
[] lexicog:describes <#wide> ; lexicog:subComponent [ lexicog:describes <#narrow> ] .
[] lexicog:describes <#ufer> ; lexicog:subComponent [ lexicog:describes [ :sense [ skos:definition "Grenze" ] ] ] .
<#gestade> :canonicalForm [ :writtenRep "Gestade"@de ] ; :evokes <#edge> .
<#rive> lemon:canonicalForm [ lemon:writtenRep "rive"@fr ] .
<#bord> :isSenseOf <#rive> ; lemon:definition [ lemon:value "bord"@fr ] .
[] a vartrans:Translation ; vartrans:source <#narrow> ; vartrans:target <#bord> .
<#lexicon> a lime:Lexicon ; dc:title "Klein"@de, "Small"@en ; lime:entry <#ufer> ;
	dc:language <http://lexvo.org/id/iso639-3/deu> .
`

func TestLexicon(t *testing.T) {
	r := format.CheckVariants(t, "words.ttl", lexicon, `
		deu entryId[ufer] lemma[Ufer|Ufer/variant|Ufers/inflected] phonetic[ˈuːfɐ] translation[rive@fr>s1.1]
			definition[Rand des Wassers#s1|eines Flusses#s1.1>s1|Grenze#s2] pos[noun] synonym[Gestade@de>s1]
			senseRef[i1>s1] citation[am Ufer/example@de#x1>s1<a song|on the bank/translation@en>x1]
		de entryId[gestade] lemma[Gestade|Gestade/variant@de] definition[Rand des Wassers#s1] synonym[Ufer@deu>s1]
			senseRef[i1>s1]
		fr entryId[rive] lemma[rive|rive/variant@fr] translation[Ufer@deu>s1] definition[bord@fr#s1]`)
	if info := r.Info; info.Title != "Small" || info.Unmapped["lexinfo:register"] != 1 || len(info.Warnings) != 1 {
		t.Errorf("got %+v", info)
	}
	// The native record is a document of its own, with the entry's triples and no other's.
	format.Read(t, formattest.Write(t, "native.rdf", r.Items[0].Native)).Equals(t, `
		- entryId[ufer] lemma[Ufer|Ufer/variant|Ufers/inflected] phonetic[ˈuːfɐ] definition[eines Flusses#s1]
			pos[noun] citation[on the bank/example@en<a song|am Ufer/example@de<a song]`)
}

const (
	thesaurus = prefixes + `<x:a> skos:prefLabel "owls"@en ; xl:prefLabel [ xl:literalForm "Eulen"@de ] ; skos:hiddenLabel "owels"@en .
		<x:b> a skos:Concept ; skos:prefLabel "birds"@en ; skos:altLabel "fowl"@en ; skos:narrower <x:a> .
		<x:c> a skos:Collection ; skos:prefLabel "animals"@en .`
	thesaurusXML = `<?xml version="1.0"?>
		<!DOCTYPE rdf:RDF [<!ENTITY skos "http://www.w3.org/2004/02/skos/core#">]>
		<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="&skos;" xml:lang="en">
			<s:Concept rdf:about="x:a" s:prefLabel="owls" s:hiddenLabel="owels">
				<s:prefLabel xml:lang="de">Eulen</s:prefLabel>
				<s:broader><s:Concept rdf:about="x:b" s:prefLabel="birds" s:altLabel="fowl"/></s:broader>
			</s:Concept>
			<s:Collection s:prefLabel="animals"/>
		</rdf:RDF>`
	thesaurusNT = `<x:a> <http://www.w3.org/2004/02/skos/core#prefLabel> "owls"@en .
		<x:a> <http://www.w3.org/2004/02/skos/core#prefLabel> "Eulen"@de .
		<x:a> <http://www.w3.org/2004/02/skos/core#hiddenLabel> "owels"@en .
		<x:a> <http://www.w3.org/2004/02/skos/core#broader> <x:b> .
		<x:b> <http://www.w3.org/2004/02/skos/core#prefLabel> "birds"@en .
		<x:b> <http://www.w3.org/2004/02/skos/core#altLabel> "fowl"@en .`
)

func TestThesaurusInEachSyntax(t *testing.T) {
	for _, text := range []string{thesaurus, thesaurusXML, thesaurusNT} {
		format.CheckVariants(t, "terms", text, `
			de entryId[x:a] lemma[Eulen] translation[owls@en#s1] hypernym[birds@en>s1]
			en entryId[x:a] lemma[owls|owels/variant@en] translation[Eulen@de#s1] hypernym[birds@en>s1]
			en entryId[x:b] lemma[birds|fowl/variant@en] hyponym[owls@en] synonym[fowl@en]`)
	}
}

func TestClassSharedByManyWords(t *testing.T) {
	text := []byte(prefixes)
	for i := range 500 {
		text = fmt.Appendf(text, `[] :canonicalForm [ :writtenRep "w%d" ] ; :denotes <#town> .`, i)
	}
	r := format.Read(t, formattest.Write(t, "words.ttl", string(text)))
	if got := formattest.Outline(&r.Items[0].Entry); strings.Contains(got, "synonym") || r.Info.Unmapped["synonyms over the limit"] != 500 {
		t.Errorf("got %.200s, and skipped %v", got, r.Info.Unmapped)
	}
}

func TestWideThesaurus(t *testing.T) {
	text := []byte(prefixes + `<#top> skos:prefLabel "top" .`)
	for i := range 5000 {
		text = fmt.Appendf(text, `<#c%d> skos:prefLabel "c%[1]d" . <#top> skos:narrower <#c%[1]d> . <#list> rdf:_%[1]d <#c%[1]d> .`, i)
	}
	r := format.Read(t, formattest.Write(t, "terms.ttl", string(text)))
	if got := formattest.Outline(&r.Items[5000].Entry); !strings.Contains(got, "hypernym[top") {
		t.Errorf("got %s", got)
	}
}

func TestEntriesThatShareTooMuch(t *testing.T) {
	text := []byte(prefixes)
	for i := range 5000 {
		text = fmt.Appendf(text, `<#w%d> :sense <#s> . <#s> skos:definition "d%[1]d" .`, i)
	}
	format.Rejects(t, formattest.Write(t, "words.ttl", string(text)), "limit of 1000 times")
}

func TestDirectoryWithADescription(t *testing.T) {
	path := formattest.Write(t, "words.ttl", lexicon, "void.nt", `<x:a> <http://purl.org/dc/terms/title> "About" .`)
	formattest.Read(t, filepath.Dir(path)).Warns(t, "void.nt: the file is skipped")
}

func TestInvalidInput(t *testing.T) {
	for text, want := range map[string]string{
		prefixes + `<#a> a x:Word .`:                                              `words:12: the prefix "x" is not declared`,
		prefixes + `<#a> dc:title "a catalogue" .`:                                "none of its 1 triples",
		prefixes + `<#a> a :Word ; :sense` + strings.Repeat(" [ a", 300):          "limit of 200 levels",
		thesaurusXML[:300]:                                                        "truncated",
		strings.Replace(thesaurusXML, `about="x:a"`, `about="x:a" rdf:ID="a"`, 1): "words:4: a resource has only one of",
		`<TEI><text/></TEI>`:                                                      "not recognised",
		`<a:list><a:item>word</a:item></a:list>`:                                  "not recognised",
		"prefix\tmeaning\nun\tnot\n":                                              "not recognised",
	} {
		format.Rejects(t, formattest.Write(t, "words", text), want)
	}
}

func TestPublished(t *testing.T) {
	format.CheckCounts(t, map[string]int{
		"ontolex/gwa-example.ttl": 4, "ontolex/elexis-example.rdf": 2, "ontolex/lila-dante-loanwords.ttl": 765,
		"ontolex/petit-larousse-1906.rdf": 122, "skos/yso-archaeology.ttl": 3 * 130, "skos/yso-archaeology.rdf": 3 * 130,
	})
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{lexicon, thesaurus, thesaurusXML, thesaurusNT} {
		f.Add(text)
	}
	f.Add(prefixes + `<#w> a :Word ; :sense <#a>, <#b> . <#a> :subsense <#b> . <#b> :subsense <#a> ; :reference <#b> .`)
	f.Fuzz(func(t *testing.T, text string) { format.CheckConsistent(t, formattest.Write(t, "words", text)) })
}
