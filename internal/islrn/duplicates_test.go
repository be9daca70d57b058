package islrn_test

import (
	"fmt"
	"html"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/harvest"
	"github.com/lexfed/lexfed/internal/islrn"
	"github.com/lexfed/lexfed/internal/islrn/sample"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func (s site) duplicates(d islrn.Draft) (found []string) {
	rows := []islrn.Row{{Draft: d}}
	must(0, s.Check(s.provider, rows))
	must(0, map[bool]error{true: rows[0].Errors}[rows[0].Errors != nil])
	for _, l := range rows[0].Duplicates {
		found = append(found, fmt.Sprint(l.Among, map[bool]string{true: " = ", false: " ~ "}[l.Same], l.Title))
	}
	return found
}

func TestLikelyDuplicates(t *testing.T) {
	s := siteOf(t, must(sample.Empty(t.Context(), catalogtest.Samples(t), "https://portal.example/")))
	colleague := s.approve("colleague")
	with := func(title, url string) islrn.Draft {
		d := draft(title)
		d.URL, d.Creator = url, "Somebody "+url
		return d
	}
	for _, d := range []islrn.Draft{with("Rhenish Treebank", "hdl:11022/77"), draft("Корпус устной речи"), draft("German Corpus")} {
		s.issue(d)
	}
	secret := must(s.Submit(colleague, draft("Unpublished Sermons"))).ID
	for i, c := range []struct {
		draft islrn.Draft
		want  string
	}{
		{with("The Rhenish Tree Bank", ""), "[assigned = Rhenish Treebank]"},
		{with("Rheinische Baumbank", "http://hdl.handle.net/11022/77"), "[assigned = Rhenish Treebank]"},
		{with("Renish treebank", ""), "[assigned ~ Rhenish Treebank]"},
		{with("Устной речи корпус", ""), "[assigned ~ Корпус устной речи]"},
		{with("French Corpus", ""), "[]"},
		{with("Unpublished sermons", ""), "[pending = ]"},
		{with("Unpublished Sermons, part 2", ""), "[]"},
		{with("Sample Harbor Interviews", ""), "[catalogued ~ Sample Harbour Interviews]"},
	} {
		s.equal(fmt.Sprint(i, " ", c.draft.Title), s.duplicates(c.draft), c.want)
	}
	for _, title := range []string{"?!", strings.Repeat("語", 300), `a" OR -b*`} {
		s.equal(title, s.duplicates(draft(title)), "[]")
	}
	id := s.submit(with("Unpublished sermons", ""))
	s.lacks(asJSON(must(s.Case(s.provider, id))), "Unpublished Sermons", "colleague")
	s.equal("for a moderator", must(s.Case(s.moderator, id)).Duplicates[0].Request, secret)

	twin := s.submit(with("The Rhenish Tree Bank", ""))
	s.equal("accepting a twin", status(s.Perform(s.moderator, twin, accept)), http.StatusConflict)
	s.equal("on purpose", status(s.Perform(s.moderator, twin, islrn.Step{Action: islrn.Accept, Distinct: true})), http.StatusOK)
}

func TestARequestFromARecord(t *testing.T) {
	s := siteOf(t, must(sample.Empty(t.Context(), catalogtest.Samples(t), "https://portal.example/")))
	key := must(s.Catalog.Search(t.Context(), catalog.Query{Texts: []string{"harbour"}, Limit: 1})).Hits[0].Key
	d := must(s.DraftOf(s.provider, key))
	s.equal("the draft", []any{d.Title, d.LanguageNames("en"), d.URL}, "[Sample Harbour Interviews Norwegian Bokmål https://archive.example/harbour]")
	d.Organisation = "An archive"
	number := s.issue(d)
	described := must(s.Catalog.Store.Record(t.Context(), key))
	if issuers := must(s.AddNumbers(t.Context(), described)); issuers[number] == "" || len(issuers) != 1 {
		t.Errorf("the record has %v", issuers)
	}
	s.equal("of the record", described.ISLRNs(), "["+number+"]")
	d.Title, d.URL = "Talks at Sea", ""
	s.equal("under another name", s.duplicates(d), "[assigned = Sample Harbour Interviews]")
	d.Record = "nothing"
	s.equal("no record", status(s.Submit(s.provider, d)), http.StatusUnprocessableEntity)
}

func TestRealNumbersAreImportedAsExternalNumbers(t *testing.T) {
	if testing.Short() {
		t.Skip("it harvests and looks up 84 resources")
	}
	file := must(os.ReadFile(testenv.Data(t, "metadata/islrn/islrn.tsv")))
	lines := strings.Split(strings.TrimSpace(string(file)), "\n")[1:]
	harvested := sqlite(t)
	s := newSite(t, sqlite(t))
	off := open(t, harvested)
	dir := t.TempDir()
	s.equal("the import", *must(s.Import(s.administrator, file)), islrn.Import{Added: 84})
	s.equal("once more", *must(s.Import(s.administrator, file)), islrn.Import{Known: 84})
	for i, line := range lines {
		record := fmt.Sprintf(`<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
			<dc:title>%s</dc:title><dc:identifier>ISLRN: %s</dc:identifier></dc>`, html.EscapeString(line[18:]), line[:17])
		must(0, os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".xml")), []byte(record), 0o600))
	}
	must((&harvest.Harvester{Store: off.Catalog.Store, Log: quiet}).Harvest(t.Context(), "real", dir))
	must(0, off.Catalog.Refresh(t.Context()))
	for _, line := range lines {
		s.equal("with the registry off", must(off.Resolve(t.Context(), line[:17], "")).Records[0].Title, strings.Join(strings.Fields(line[18:]), " "))
	}
	s.equal("an unknown number", status(off.Resolve(t.Context(), "111-111-111-111-1", "")), http.StatusNotFound)
	s.equal("a search", status(off.Search(t.Context(), islrn.Query{})), http.StatusNotFound)
	catalogued := newSite(t, harvested)
	for _, line := range lines {
		number, title, _ := strings.Cut(strings.TrimSpace(line), "\t")
		bare := strings.ReplaceAll(number, "-", "")
		a := must(s.Resolve(t.Context(), bare, "")).Assignment
		s.equal(number, []string{a.Number, a.Title, a.Issuer}, []string{number, strings.Join(strings.Fields(title), " "), ""})
		s.has(strings.Join(catalogued.duplicates(draft(title)), "\n"), " "+a.Title)
		s.has(strings.Join(s.duplicates(draft(strings.ToLower(title))), "\n"), " "+a.Title)
	}
}

// The rows of a batch are compared with the registry in one pass.
func BenchmarkCheck(b *testing.B) {
	s := newSite(b, sqlite(b))
	words := strings.Fields("annotated spoken parallel historical learner legal medical child dialect news web sign")
	title := func(i int) string {
		return fmt.Sprintf("%s %s corpus %x", words[i%12], words[i/12%12], uint32(i)*2654435761)
	}
	list := []byte("islrn,title\n")
	for i := range 10_000 {
		list = fmt.Appendf(list, "%013d,%s\n", i*1000+1, title(i))
	}
	must(s.Import(s.administrator, list))
	for _, size := range []int{1, islrn.MaxRows} {
		b.Run(fmt.Sprint("rows=", size), func(b *testing.B) {
			for b.Loop() {
				rows := make([]islrn.Row, size)
				for i := range rows {
					rows[i].Draft = draft(title(i))
				}
				must(0, s.Check(s.provider, rows))
			}
		})
	}
}
