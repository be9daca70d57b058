package e2e

import (
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/catalogtest"
)

func TestAWayThroughTheCatalogue(t *testing.T) {
	b := newBrowser(t)
	portal := startDemo(t)
	trail := func(want string) {
		t.Helper()
		if got := b.eval(`[...document.querySelectorAll("#trail bdi")].map(e => e.textContent)`); got != want {
			t.Errorf("the trail is %q, want %q", got, want)
		}
	}
	b.open(portal.url + "catalog")
	b.audit()
	b.keys("#query", "dicti")
	b.until(`document.querySelector("#suggestions option[value=dictionary]")?.label > 1`)
	b.follow(func() { b.keys("#query", "onary"+kb.Enter) }, "×")
	b.visit(`#filter-language a[href*="language=eng"]`, "Clear all filters")
	b.visit(`#years a[href*="year=2024"]`, "Year: 2024")
	trail("dictionary,Language: English,Year: 2024")
	b.audit()
	b.visit("#trail li:nth-child(2) a", "Year: 2024")
	trail("dictionary,Year: 2024")

	b.open(portal.url + "catalog")
	b.visit("#map a", "Area on the map")
	b.open(portal.url + "catalog")
	b.visit("#cloud a", "Subject: ")

	b.open(portal.url + `catalog?query="Sample+English+Dictionary"&source=Sample+centre`)
	b.visit(".found h2 a", "The whole record")
	contains(t, b.eval(`document.querySelector("#matches").innerText + document.querySelector(".outline").innerText`), "The Sample English Dictionary", "Publication date")
	b.audit()
	record := b.eval("location.href")
	b.visit("#inside a", "Query builder")
	b.follow(func() { b.keys("#query", "dog"+kb.Enter) }, "By word")
	if text := b.text(); strings.Contains(text, "Hund") && strings.Contains(text, "Sample German") {
		t.Errorf("other resources are searched too: %s", text)
	}
	id := b.eval(`new URLSearchParams(location.search).get("resource")`)
	contains(t, get(t, portal.url+"resources/"+id).body, strings.TrimPrefix(record, portal.url))

	for mimeType, want := range map[string]string{"text/turtle": "a dcat:Dataset", "application/n-triples": "dcat#Dataset>", "application/ld+json": `"@graph"`} {
		for _, address := range []string{record, portal.url + "catalog?query=dictionary"} {
			reply := get(t, address, "Accept", mimeType)
			contains(t, reply.Header.Get("Content-Type")+reply.body, mimeType, want, "Sample English Dictionary")
		}
	}
}

func TestThePortalFollowsAHarvestAndShowsItAsText(t *testing.T) {
	const script = `<img src=x onerror="console.log(1)">`
	db := filepath.Join(t.TempDir(), "db")
	harvestInto(t, db, catalogtest.RecordDir(t, "First"))
	words := adaptertest.Table(t, "words", "lemma\ndog\n")
	words.PID = "hdl:11022/1"
	portal := serve(t, "aggregator", "serve", "--catalog", db, "--endpoint", adaptertest.Serve(t, adaptertest.Handler(t, words)))

	harvestInto(t, db, "--source", script, catalogtest.RecordDir(t, script+"|description="+script+"|subject="+script+"|creator="+script+
		"|identifier=javascript:alert(1)|identifier=https://hdl.handle.net/11022/1|identifier=ISLRN 123-456-789-012-3"))
	var found catalog.Result
	for giveUp := time.Now().Add(time.Minute); found.Total == 0; time.Sleep(50 * time.Millisecond) {
		found = decode[catalog.Result](t, get(t, portal.url+"api/v1/catalog?query=onerror").body)
		if time.Now().After(giveUp) {
			t.Fatal("the new harvest does not show")
		}
	}
	record := "catalog/" + found.Hits[0].Key
	for _, page := range []string{"catalog", "catalog?query=img", record} {
		reply := get(t, portal.url+page)
		contains(t, reply.body, "&lt;")
		if strings.Contains(reply.body, "<img src=x") || strings.Contains(reply.body, `="javascript:`) || reply.StatusCode != http.StatusOK {
			t.Errorf("%s: %s", page, reply.body)
		}
	}
	for _, page := range []string{record, "api/v1/catalog/records/" + found.Hits[0].Key + "/citation", "api/v1/export?query=dog&format=csl"} {
		contains(t, get(t, portal.url+page).body, "ISLRN 123-456-789-012-3")
	}
	for page, status := range map[string]int{"catalog/none": http.StatusNotFound, "catalog?year=soon": http.StatusBadRequest} {
		if reply := get(t, portal.url+page); reply.StatusCode != status {
			t.Errorf("%s: %s", page, reply.Status)
		}
	}
}
