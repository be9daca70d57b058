package tree_test

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
)

func TestPatterns(t *testing.T) {
	root, err := tree.ParseXML(`<r><a_b k="X">1</a_b><aB>2</aB><c><d>3</d><e><d>4</d></e></c><c><f/><d>5</d></c></r>`)
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		`ab`: "1 2", `/p:r/p:ab/text()`: "1 2", `ab[@k="x"]`: "1", `ab[./@k='y']`: "", `ab[not(@k)]`: "2", `*/@k`: "X", `d`: "", `/d`: "",
		`//d`: "3 4 5", `c/d`: "3 5", `c//d`: "3 4 5", `c/*/d`: "4", `c[f]/d`: "5", `//(d|ab)`: "3 4 5 1 2", `c/e//text()`: "4",
	} {
		p, err := tree.Compile(path)
		if err != nil {
			t.Fatal(err)
		}
		var texts []string
		for _, n := range tree.NewIndex(root).Find(p) {
			texts = append(texts, n.Text)
		}
		if got := strings.Join(texts, " "); got != want {
			t.Errorf("%s finds %q, want %q", path, got, want)
		}
	}
	for _, path := range []string{"", "a/..", "a[1]", "a/parent::b", "count(a)", `a[contains(., "b")]`, "a | b"} {
		if _, err := tree.Compile(path); err == nil {
			t.Errorf("%q is taken", path)
		}
	}
}

func TestLabel(t *testing.T) {
	for name, want := range map[string]string{
		"resourceShortName": "Resource short name", "useNLPSpecific": "Use NLP specific", "Content_Languages": "Content languages",
		"iso-639-3-code": "ISO 639 3 code", "@rightsURI": "Rights URI", "projectUrl": "Project URL", "AuthoritativeIDs": "Authoritative IDs",
		"titleStmt": "Title statement", "übersetzung": "Übersetzung", "größeInMB": "Größe in MB", "_": "_",
	} {
		if got := tree.Label(name); got != want {
			t.Errorf("%s gives %q, want %q", name, got, want)
		}
	}
}
