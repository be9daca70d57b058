package harmonise

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

// check takes labels with " | " between them, by the values that they must give.
func check(t *testing.T, f record.Field, cases map[string]string) {
	t.Helper()
	for want, labels := range cases {
		for label := range strings.SplitSeq(labels, " | ") {
			if got := strings.Join(Values(f, label), ","); got != want {
				t.Errorf("%s %q gives %q, want %q", f, label, got, want)
			}
		}
	}
}

func TestLanguages(t *testing.T) {
	check(t, record.Language, map[string]string{
		"deu": "de | GER | deu | de-AT | de_CH.UTF-8 | ger/deu | ISO 639-2: ger | http://lexvo.org/id/iso639-3/deu | Deutsch | allemand | немецкий | " +
			"Germann | Deutsche Sprache | German (Austria) | mainly German | German spoken by Turkish learners | Early Modern German",
		"nld":         "http://www.sil.org/iso639-3/documentation.asp?id=nld | Dutch; Flemish | NEDERLANDS",
		"spa":         "Latin American Spanish | Spanich | español",
		"dan":         "dan | DAN",
		"dnj":         "Dan",
		"yue":         "zh-yue | Chinese (Cantonese)",
		"nob":         "Bokmål, Norwegian | Norwegian (Bokmål) | nb",
		"ron":         "mo | Moldavian",
		"gmh":         "Mittelhochdeutsch | German, Middle High (ca.1050-1500)",
		"grc":         "Classical Greek | Greek, Ancient",
		"sme":         "Sami, Northern | North Sámi",
		"ute":         "Paiute, Southern",
		"tbt":         "Kitembo",
		"kjh":         "Xakas",
		"eus":         "Basque, Sakana",
		"sla":         "Slavic | Slavic languages | sla",
		"ase":         "ASL | American Sign Language (ASL)",
		"sgn":         "Arabic Sign Language",
		"mul":         "Multilingual | 40 languages",
		"eng,fra":     "English and French | en-fr | en fr | English-French | English, Frensh | Multilingual (English, French) | English (UK), French (Canada)",
		"gsw,deu":     "Swiss German and German",
		"fra,eng,ita": "French/English/Italian",
		"":            "other | N/A | any | Java | C++ | Not Applicable | language independent | Proto-Germanic | Lele | Missing | Savannah | non-English | http://example.org/de | ? | qqq",
	})
}

func TestLicences(t *testing.T) {
	check(t, record.Licence, map[string]string{
		"CC-BY-4.0": "cc-by-4.0 | CCBY4.0 | https://creativecommons.org/licenses/by/4.0/legalcode | Creative Commons Attribution License version 4.0 | " +
			"Creative Commons Attribution 4.0. You may make non-commercial and commercial use of it",
		"CC-BY-NC-SA-4.0":               "Namensnennung - Nicht-kommerziell - Weitergabe unter gleichen Bedingungen 4.0 International | CC_BY_SA_NC 4",
		"CC-BY-NC-4.0":                  "Creative Commons Attribution License (CC BY-NC 4.0) | Creative Commons 4.0 BY-NC",
		"CC-BY-SA-3.0-DE":               "CC BY-SA 3.0 DE | creativecommons.org/licenses/by-sa/3.0/de/",
		"CC-BY-2.5":                     "https://creativecommons.org/licenses/by/2.5/dk/",
		"CC-BY":                         "CC-BY | CC BY (2014) | CC-BY 5.0",
		"CC0":                           "CC Zero",
		"CC0-1.0":                       "CC0 1.0 Universal | http://creativecommons.org/publicdomain/zero/1.0/legalcode",
		"GPL":                           "GPL | https://www.gnu.org/licenses/gpl.html",
		"GPL-2.0-or-later":              "GPLv2+ | GNU General Public License, version 2 or (at your option) any later version",
		"GPL-3.0-only":                  "GPL-3.0 | GNU GPL 3 (http://www.gnu.org/licenses/gpl.html)",
		"LGPL-2.1-only":                 "GNU Lesser General Public License v2.1 | https://www.gnu.org/licenses/old-licenses/lgpl-2.1.html",
		"MIT":                           "The MIT License (MIT) | https://spdx.org/licenses/MIT.html",
		"ODbL-1.0":                      "http://opendatacommons.org/licenses/odbl/1.0/",
		"CC-BY-4.0,Apache-2.0":          "Apache 2.0 or CC BY 4.0",
		"CLARIN ACA-NC":                 "CLARIN ACA+NC",
		"https://example.org/terms.pdf": "House Agreement 2.0: https://example.org/terms.pdf.",
		"": "other | fair | Creative Commons | Nutzung mit Genehmigung | Copyright by 3.0 people | http://example.org/ | " +
			"Creative Commons Attribution-Nekomerčné 4.0",
	})
}

func TestAvailability(t *testing.T) {
	check(t, record.Availability, map[string]string{
		open:       "Freely available | available-unrestrictedUse | info:eu-repo/semantics/openAccess | PUB | GPL | CC BY-NC 4.0",
		academic:   "Freely available for research | academic-nonCommercialUse | CLARIN_ACA",
		restricted: "available-restrictedUse | on request | not publicly available | ELRA_VAR | proprietary",
		"":         "will be freely available | underNegotiation | Acme Research Centre",
	})
}

func TestTypes(t *testing.T) {
	check(t, record.Type, map[string]string{
		"corpus":             "Corpora | WrittenCorpus | Textkorpus | corpus of annotated texts | corpus data",
		"corpus,treebank":    "Treebank",
		"lexicon":            "lexicalConceptualResource | Wörterbücher | dictionnaires | lexical_resource",
		"tool":               "Corpus Tool | tool for corpora and lexica | A suite of NLP tools | Named Entity Recogniser | toolService",
		"tool,tagger,parser": "Tagger/Parser",
		"sound":              "http://purl.org/dc/dcmitype/Sound | audio/x-wav",
		"text":               "info:eu-repo/semantics/book",
		"":                   "other | Speech Recognition",
	})
}

func TestUses(t *testing.T) {
	check(t, record.Usage, map[string]string{
		"machineTranslation":                   "machineTranslation | evaluating machine translations | Maschinelle Übersetzung | SMT",
		"summarisation":                        "Summarization | summarising",
		"emotionRecognition,emotionGeneration": "Emotion Recognition/Generation",
		"posTagging,parsing":                   "part-of-speech tagging, parser training",
		"texToSpeechSynthesis":                 "text-to-speech synthesis",
		"":                                     "testing | various uses | other | machine, translation",
	})
}

func TestCountries(t *testing.T) {
	check(t, record.Country, map[string]string{
		"DE":    "de | DEU | Germany | Deutschland | Allemagne | Berlin, Germany | http://lexvo.org/id/iso3166/DE",
		"US":    "U.S.A. | the United States of America | Atlanta, Georgia, USA",
		"GB":    "UK | Scotland",
		"KR":    "Korea, Republic of",
		"BA":    "Bosnia and Herzegovina",
		"NL,BE": "The Netherlands and Belgium | NL, BE",
		"":      "Boston, MA | Europe | N/A | Unspecified",
	})
}

func TestYears(t *testing.T) {
	check(t, record.Year, map[string]string{
		"2005": "2005 | 2005-03-12T10:00:00+1000 | 12.03.2005 | 20050312 | March 12, 2005 | [c2005] | 2005-2008 | ca. 2005?",
		"":     "1990s | 19th century | 0001-01-01 | 9999 | 120055 | 1200 BC | unknown | 1970-01-01T00:00:00Z",
	})
}
