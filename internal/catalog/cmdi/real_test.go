package cmdi_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog/cmdi"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func realFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(testenv.Data(t, "metadata/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// The figures are those that the tests of CLARIN's curation dashboard expect.
func TestProfileUnderCLARINsMapping(t *testing.T) {
	p, err := cmdi.ParseProfile([]byte(realFile(t, "curation/profile/teiHeader.xsd")))
	if err != nil {
		t.Fatal(err)
	}
	m, err := cmdi.ReadMapping(strings.NewReader(realFile(t, "vlo-mapping/mapping/facetConcepts.xml")))
	if err != nil {
		t.Fatal(err)
	}
	elements := slices.Collect(p.Elements())
	covered := map[string]bool{}
	for _, f := range m.Facets {
		covered[f.Name] = slices.ContainsFunc(elements, f.Takes)
	}
	for names, want := range map[string]bool{
		"name languageCode availability license organisation subject description resourceClass": true,
		"modality format keywords genre country temporalCoverage":                               false,
	} {
		for name := range strings.FieldsSeq(names) {
			if covered[name] != want {
				t.Errorf("%s is covered: %t", name, !want)
			}
		}
	}
	var leaves, linked int
	for _, e := range elements {
		if !e.IsComponent {
			leaves++
			if e.Concept != "" {
				linked++
			}
		}
	}
	if leaves != 192 || linked != 190 {
		t.Errorf("%d of %d leaves have a concept", linked, leaves)
	}
}

func TestRealProfiles(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	testenv.Program(t, "xz")
	dir := t.TempDir()
	unpack := exec.CommandContext(t.Context(), testenv.Program(t, "tar"), "-xf", testenv.Data(t, "metadata/cmdi/all-profiles.tar.xz"), "-C", dir)
	if out, err := unpack.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for version, count := range map[cmdi.Version]int{cmdi.V11: 19, cmdi.V12: 270} {
		paths, _ := filepath.Glob(filepath.Join(dir, string(version), "*.xsd"))
		if len(paths) != count {
			t.Errorf("there are %d profiles of %s", len(paths), version)
		}
		for _, path := range paths {
			data, _ := os.ReadFile(path)
			p, err := cmdi.ParseProfile(data)
			if err != nil || p.Version != version || p.ID+".xsd" != "clarin.eu:cr1:"+filepath.Base(path) {
				t.Errorf("%s gives %+v and %v", path, p, err)
			}
		}
	}

	// The table states the profile of each record, and which XSD there is of it.
	s := schemas(t, cmdi.SchemaOptions{Dir: dir})
	for _, line := range strings.Split(strings.TrimSpace(realFile(t, "cmdi/records.tsv")), "\n")[1:] {
		column := strings.Split(line, "\t")
		in := open(t, realFile(t, "cmdi/"+column[0]), s)
		xsd := "none"
		if in.Profile != nil {
			xsd = map[bool]string{true: "same-version", false: "other-version"}[in.Profile.Version == in.Version]
		}
		if got := []string{string(in.Version), strings.TrimPrefix(in.ProfileID, "clarin.eu:cr1:"), in.Payload.Name, xsd}; !slices.Equal(got, column[1:5]) {
			t.Errorf("%s: got %q, want %q", column[0], got, column[1:5])
		}
	}
}
