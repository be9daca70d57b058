package ranking

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/dataview"
)

// A scheme is an authority for senses. Its pattern sees a value's URI, or else its vocabulary and
// text with a space between, in lower case, and has the id as its first group.
type scheme struct {
	name    string
	pattern *regexp.Regexp
	uri     string
	bare    bool // the ID alone identifies its authority
}

const offset = `[1-4]?(\d{8}-?[nvars]|[nvars]#?\d{8})$`

// The first match wins. An offset with no version is one of WordNet 3.0, which other wordnets build on.
var schemes = []scheme{
	{"ili", regexp.MustCompile(`(?:^ |ili[ :/#]+|ili\S* )(i\d+)$`), "http://globalwordnet.org/ili/", true},
	{"wn31", regexp.MustCompile(`(?:(?:wn|wordnet|eng)[-_/ ]?3\.?1|princeton\.edu/id|\bo?ewn\b|en-word\.net).*?` + offset), "http://wordnet-rdf.princeton.edu/id/", false},
	{"wn2", regexp.MustCompile(`(?:wn|wordnet|eng)[-_/ ]?(?:2\.?[01]|1\.?[5-7])\D.*?` + offset), "", false},
	{"wn30", regexp.MustCompile(`(?:^ |(?:\bp?wn|wordnet|omw|\beng-30).*?)` + offset), "http://wordnet-rdf.princeton.edu/pwn30/", true},
	{"germanet", regexp.MustCompile(`germanet.*?[ :/#=_-]s?(\d+)$`), "", false},
	{"gnd", regexp.MustCompile(`(?:\bgnd\b|\(de-588\)).*?(\d[\d-]*[\dx])$`), "https://d-nb.info/gnd/", false},
	{"wikidata", regexp.MustCompile(`(?:^ |wikidata.*?\W|\bwd:)([ql]\d+(?:-s\d+)?)$`), "http://www.wikidata.org/entity/", true},
}

// senseID returns one spelling for all the spellings of an ID: "ili:i46360". It returns "" for
// an ID that could be any dictionary's own, such as "2".
func senseID(v dataview.Value) string {
	text := v.VocabRef + " " + v.Text
	if v.VocabValueRef != "" {
		text = v.VocabValueRef
	}
	if id := knownID(strings.ToLower(strings.TrimSuffix(text, "/"))); id != "" {
		return id
	}
	uri := v.VocabValueRef
	if uri == "" && v.VocabRef != "" && !strings.Contains(v.Text, "://") {
		uri = strings.TrimRight(v.VocabRef, "/#") + "/" + v.Text
	}
	if uri == "" && len(strings.Trim(v.Text, "s0123456789.")) == 0 && len(v.Text) < 6 {
		return ""
	}
	return "other:" + strings.TrimPrefix(strings.TrimPrefix(strings.TrimSuffix(cmp.Or(uri, v.Text), "/"), "https://"), "http://")
}

func knownID(text string) string {
	for _, s := range schemes {
		match := s.pattern.FindStringSubmatch(text)
		if match == nil {
			continue
		}
		switch id := match[1]; {
		case strings.HasPrefix(s.name, "wn"):
			digits := strings.Trim(id, "nvars-#")
			return s.name + ":" + digits + "-" + strings.Replace(strings.Trim(id, "0123456789-#"), "s", "a", 1)
		case s.name == "wikidata", s.name == "gnd":
			return s.name + ":" + strings.ToUpper(id)
		default:
			return s.name + ":" + id
		}
	}
	return ""
}

// spellings returns the terms under which endpoints may hold an ID.
func spellings(id string) (terms []string) {
	name, local, _ := strings.Cut(id, ":")
	for _, s := range schemes {
		if s.name == name && s.bare {
			terms = append(terms, local)
		}
		if s.name == name && s.uri != "" {
			terms = append(terms, s.uri+local)
		}
	}
	if name == "wn30" && strings.HasSuffix(local, "-a") {
		terms = append(terms, strings.TrimSuffix(local, "a")+"s")
	}
	return terms
}
