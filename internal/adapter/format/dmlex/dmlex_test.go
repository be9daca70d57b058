package dmlex_test

import (
	"fmt"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/formattest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func TestResource(t *testing.T) {
	r := formattest.Read(t, formattest.Write(t, "d.json", `{"entries": [
		{"headword": "Rad", "partsOfSpeech": ["s1"], "senses": [
			{"id": "r1", "headwordTranslations": [{"text": "wheel"}]}, {"id": "r2", "definitions": [{"text": "Steuer"}]}]},
		{"id": "w", "headword": "Wagen"}],
	"relations": [
		{"type": "subsensing", "members": [{"ref": "r1", "role": "super"}, {"ref": "r2", "role": "sub"}]},
		{"type": "meronymy", "members": [{"ref": "w", "role": "whole"}, {"ref": "r1", "role": "part"}]}],
	"partOfSpeechTags": [{"tag": "s1", "description": "neuter noun"}],
	"translationLanguages": ["en"], "langCode": "de", "title": "Räder"}`))
	r.Has(t, "deu lemma[Rad] translation[wheel@eng#s1] definition[Steuer#s1.1>s1] pos[NOUN] holonym[Wagen>s1]",
		"deu entryId[w] lemma[Wagen] meronym[Rad]")
	if r.Info().Title != "Räder" {
		t.Errorf("the title is %q", r.Info().Title)
	}
}

func TestExamplesOfTheStandardAgreeInXMLAndJSON(t *testing.T) {
	for i := range 25 {
		if i == 6 || i == 7 || i == 10 {
			continue // no entries
		}
		path := fmt.Sprintf("%s/%d", testenv.Data(t, "lexical/dmlex"), i)
		formattest.Read(t, path+".json").Has(t, formattest.Read(t, path+".xml").Outlines()...)
	}
}
