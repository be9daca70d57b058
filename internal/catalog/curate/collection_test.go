package curate_test

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/curate"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

var quiet = slog.New(slog.DiscardHandler)

func collect(t testing.TB, c *curate.Curator, location string) (all *curate.Collection, records []*curate.Record) {
	t.Helper()
	all, err := c.Collection(t.Context(), "all", (&harvest.Harvester{Log: quiet}).Documents(t.Context(), location, c.Limit()), func(o curate.Outcome) error {
		if o.Record != nil {
			records = append(records, o.Record)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all, records
}

func mixed(t *testing.T) string {
	return recordDir(t, "a.xml", good, "b.cmdi", changed("<license>MIT</license>", "<note>x</note>"), "c.xml", good[:300], "d.xml", good+strings.Repeat(" ", 1<<16),
		"e.xml", changed("urn:a", "urn:e", "<license>MIT</license>", ""), "notes.txt", "not metadata", "p.xsd", profile(7, "", "title"))
}

func TestAFatalFindingEndsOnlyItsRecord(t *testing.T) {
	c := curator(t)
	c.MaxSize = 1 << 16
	all, records := collect(t, c, mixed(t))
	var got []string
	for _, r := range records {
		got = append(got, fmt.Sprint(filepath.Base(r.File), " ", r.Score, " ", r.Findings[0].Code))
	}
	if want := []string{"a.xml 9.8 empty-list", "b.cmdi 9.55 invalid", "c.xml 0 broken-xml", "d.xml 0 too-large", "e.xml 9.528 missing-facet"}; !slices.Equal(got, want) {
		t.Error(got)
	}
	if !strings.Contains(findingsText(records[1].Assessment), "an earlier record also has the self link urn:a") {
		t.Error(findingsText(records[1].Assessment))
	}
	if got := fmt.Sprint(all.Count, all.Score, all.Max, all.Mean, all.Valid, all.Invalid, all.NotAssessed, all.Fatal, all.Skipped, len(all.ProfileReports), all.Histogram, all.Facets[3]); got !=
		"5 28.878 50 5.776 2 1 2 2 1 1 [2 0 0 0 0 0 0 0 0 3] {license  1}" {
		t.Error(got)
	}
	if f := all.FindingGroups[0]; f.Records != 2 || f.Gain != 0.1 || f.Example.Finding.Facet != "license" {
		t.Errorf("the most frequent finding is %+v", f)
	}
	if !slices.IsSortedFunc(all.LowestScoring, func(a, b curate.RecordRef) int { return int(1000 * (a.Score - b.Score)) }) || len(all.LowestScoring) != 5 {
		t.Error(all.LowestScoring)
	}
}

func TestXMLHasThePapersStructure(t *testing.T) {
	all, records := collect(t, curator(t), mixed(t))
	hostile := submit(t, curator(t), changed("Märchen", "&lt;/value&gt;&quot;")).Record
	for report, paths := range map[curate.Report][]string{
		records[1]: {`/instance-report[timeStamp="2016.03.17.15.17.27"][score="9.550/10.000"][isValid="true"]/header-section[profile="p_1"]`,
			`//resProxy-section[numOfResProxies=1]/resourceTypes/resourceType[@type="LandingPage"][@count=1]`,
			`//xml-validation-section[numOfXMLSimpleElements=10][numOfXMLEmptyElement=2][percOfPopulatedElements=0.8]/details/messages[@lvl="ERROR"]`,
			`//url-validation-section[percOfValidLinks="not judged"]`, `//facet-section[numOfFacets=4][profile/coverage=1]/instance[coverage=0.75]/missingValues/*[@name="license"]`},
		records[2]:            {`/instance-report[score="0.000/10.000"][isValid="false"]/file-section[size=300]/details/messages[@lvl="FATAL"]`},
		hostile:               {`//facet[@name="name"]/values[value='</value>"']`},
		all.ProfileReports[0]: {`/profile-report[ID="p_7"]/cmd-elements-section[total=2][withDatacategory=1]/concepts/concept[@url="http://purl.org/dc/terms/title"]`, `//not-covered[facet="license"]`},
		all:                   {`/collection-report[avgScore="7.736/10.000"]/header-section/profiles[@count=1]/profiles[@name="p_1"][@count=4]`, `//invalidFilesList[count(*)=1]`},
	} {
		var text strings.Builder
		must(0, report.WriteXML(&text, time.Date(2016, 3, 17, 15, 17, 27, 0, time.UTC)))
		for _, path := range paths {
			find := exec.CommandContext(t.Context(), testenv.Program(t, "xmllint"), "--xpath", path, "-")
			find.Stdin = strings.NewReader(text.String())
			if find.Run() != nil {
				t.Errorf("no %s in\n%s", path, &text)
			}
		}
	}
}

func TestARepositoryIsCuratedPageByPage(t *testing.T) {
	links, requests := site(t)
	repository := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		verb := r.FormValue("verb")
		token := r.FormValue("resumptionToken")
		content := ""
		switch verb {
		case "ListMetadataFormats":
			content = "<metadataFormat><metadataPrefix>cmdi</metadataPrefix></metadataFormat>"
		case "ListRecords":
			_, payload, _ := strings.Cut(changed("urn:b", links+"/200"), "?>")
			content = fmt.Sprintf(`<record><header><identifier>oai:a%s</identifier></header><metadata>%s</metadata></record>
				<record><header status="deleted"><identifier>oai:gone%[1]s</identifier></header></record><resumptionToken>%[3]s</resumptionToken>`, token, payload, map[string]string{"": "2"}[token])
		}
		fmt.Fprintf(w, `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><%s>%s</%[1]s></OAI-PMH>`, verb, content)
	}))
	defer repository.Close()
	all, records := collect(t, online(t), repository.URL)
	if all.Valid != 2 || all.Count != 2 || all.Max != 22 || records[1].File != "oai:a2" || requests.Load() != 1 {
		t.Errorf("%+v after %d link checks", all, requests.Load())
	}
}

func TestTheVisitorsErrorEndsARun(t *testing.T) {
	full := errors.New("the disk is full")
	c := curator(t)
	endless := func(yield func(harvest.Document, error) bool) {
		for yield(harvest.Document{Data: []byte(good)}, nil) {
			continue
		}
	}
	if _, err := c.Collection(t.Context(), "", endless, func(curate.Outcome) error { return full }); !errors.Is(err, full) {
		t.Error(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestASourceKeepsItsScoresAndTheirHistory(t *testing.T) {
	for engine, dsn := range map[string]func(*testing.T) string{
		"SQLite":     func(t *testing.T) string { return filepath.Join(t.TempDir(), "db") },
		"PostgreSQL": func(t *testing.T) string { return testenv.Postgres(t).URL },
	} {
		t.Run(engine, func(t *testing.T) {
			ctx := t.Context()
			c := curator(t)
			s := must(store.Open(t.Context(), dsn(t)))
			defer s.Close()
			const link = "http://a.invalid/"
			dir := recordDir(t, "a.xml", changed("urn:b", link), "b.xml", changed("urn:a", "urn:x", "<license>MIT</license>", ""),
				"dc.xml", `<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/"><title xmlns="http://purl.org/dc/elements/1.1/">A</title></dc>`)
			a, b := record.Key("s", "urn:a"), record.Key("s", "urn:x")
			harvester := harvest.Harvester{Store: s, Reader: c.Reader, Log: quiet}
			score := func() string {
				must(c.Source(ctx, s, "s", func(curate.Outcome) error { return nil }))
				return must(s.Generation(ctx))
			}
			must(harvester.Harvest(ctx, "s", dir))
			before := must(s.Generation(ctx))
			first := score()
			second := score()
			if before == first || first != second {
				t.Errorf("the generations are %s, %s and %s", before, first, second)
			}
			if scores := must(s.Scores(ctx)); len(scores) != 2 || scores[b] != (store.Score{Score: 9.528, Max: 10}) {
				t.Error(scores)
			}

			must(0, os.WriteFile(filepath.Join(dir, "b.xml"), []byte(changed("urn:a", "urn:x")), 0o600))
			must(harvester.Harvest(ctx, "s", dir))
			if _, err := curate.ReportOf(ctx, s, b); !errors.Is(err, store.ErrNotFound) || len(must(s.ScoresOf(ctx, []string{a, b}))) != 1 {
				t.Errorf("a record that has changed keeps its report: %v", err)
			}
			must(0, s.PutLinkStates(ctx, map[string]record.LinkState{link: {Status: http.StatusGone, Checked: time.Now()}}))
			score()
			if r := must(curate.ReportOf(ctx, s, a)); r.Max != 11 || r.Key != a || !strings.Contains(findingsText(r.Assessment), "410 Gone") {
				t.Errorf("%+v", r)
			}
			d := must(curate.DashboardOf(ctx, s, "s"))
			if len(d.History) != 3 || d.History[0].Score.Score != 9.664 || d.History[2].Score.Score != 9.8 || d.Skipped != 1 || d.LowestScoring[0].Key != a || d.BrokenLinks[0].Finding.Value != link {
				t.Errorf("%+v", d)
			}
			listed := must(s.Curations(ctx))
			must(s.Remove(ctx, "s"))
			if _, err := curate.DashboardOf(ctx, s, "s"); !errors.Is(err, store.ErrNotFound) || len(listed) != 1 || len(must(s.Curations(ctx)))+len(must(s.Scores(ctx))) > 0 {
				t.Errorf("of %v, after its removal: %v", listed, err)
			}
		})
	}
}
