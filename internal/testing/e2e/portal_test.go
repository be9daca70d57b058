package e2e

import (
	"fmt"
	"net/http"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

func startDemo(t *testing.T) *process { return serve(t, "aggregator", "demo", "--no-installed") }

func TestAScholarsWayThroughThePortal(t *testing.T) {
	b := newBrowser(t)
	b.open(startDemo(t).url)
	b.keys("#query", "hou")
	b.until(`document.querySelector("#suggestions option[value=house]")`)
	b.set("#query", "dog")
	b.follow(func() { b.keys("#query", kb.Enter) }, "linked by similar wording")
	contains(t, b.text(), "Sample English Dictionary", "Hund", "noun")

	b.visit("#filter-pos a", "×")
	if cards := b.eval(`[...document.querySelectorAll(".card .pos")].map(e => e.textContent)`); cards != "noun" {
		t.Errorf("the filter leaves %s", cards)
	}
	b.visit("#compare", "Two to four")
	b.click(".compared input:checked")
	b.visit(".compared button", "Two to four")
	if columns := b.eval(`document.querySelector(".comparison thead tr").children.length`); columns != "2" {
		t.Errorf("%s dictionaries are compared", columns)
	}
	b.eval("history.back()")
	b.until(`document.querySelector(".comparison thead tr").children.length == 3`)
	b.open(b.eval("location.href")) // chromedp cannot find elements in a page from the back-forward cache
	b.visit("#by-provider", "Keys and values")
	b.visit(`.provider a[href*="entry?"]:not(.siglum)`, "<entry")
	b.follow(func() { b.eval("location.reload()") }, "<entry")
	b.visit(".card a.term", "Query builder")
	b.until(`query.value == "hound"`)
	b.set("#query", "dog")
	b.follow(func() { b.keys("#query", kb.Enter) }, "By word")

	b.click("#export summary")
	contains(t, b.eval(`fetch(document.querySelector("#export a").href).then(r => r.text())`), "lemma")
	b.click("#cite summary")
	contains(t, b.text(), "Search for “", "BibTeX")

	b.visit("#corpora", "Left context")
	b.visit(".sort-right", "Left context")
	b.visit(".toggle-layers", "part of speech")
	b.visit(`a[hreflang="de"]`, "Linker Kontext")
	b.visit(".tabs a", "Nach Wort")
	b.set("#query", "lema = dog")
	b.follow(func() { b.keys("#query", kb.Enter) }, "Es gibt kein Feld „lema“")
	b.visit("#correction", "Substantiv")
	b.set("#query", "housse")
	b.follow(func() { b.keys("#query", kb.Enter) }, "Meinten Sie:")
	b.until(`document.querySelector(".none .chips a").textContent == "house"`)
	b.visit("#did-you-mean a", "Haus")
	b.set("#query", "houses,")
	b.follow(func() { b.keys("#query", kb.Enter) }, "houses ist eine Form von house")
	b.visit("#as-typed", "Keine Treffer")
}

func TestBuildersKeepInStepWithTheText(t *testing.T) {
	b := newBrowser(t)
	portal := startDemo(t)
	b.open(portal.url)
	b.click("#build")
	b.keys("#builder input", "car wash")
	b.click("#builder .addCondition")
	b.set("#builder .row:nth-child(2) select:nth-child(2)", "pos")
	b.do(chromedp.KeyEvent("NOUN"))
	b.until(`query.value == 'lemma = "car wash" AND pos = NOUN'`)

	b.set("#query", `definition = animal NOT (lemma == "say \"hi\"" OR cat)`)
	b.until(`[...document.querySelectorAll("#builder input")].map(e => e.value) == 'animal,say "hi",cat'`)
	b.click("#builder fieldset .row:nth-child(2) .remove")
	b.until(`query.value == 'definition = animal NOT (lemma == "say \\"hi\\"")'`)
	b.audit()
	b.follow(func() { b.keys("#builder input", kb.Enter) }, "By word")

	b.open(portal.url + "search?builder=open&resource=" + url.QueryEscape(adapter.TitlePID("Sample Learner's Dictionary")))
	b.until(`document.querySelector("#builder option[value=definition]") && !document.querySelector("#builder option[value=etymology]")`)

	b.open(portal.url + "search?kind=corpus&builder=open")
	b.set("#query", `[pos = "ADJ"]? [lemma = "dog" | text = "Hund" /c] within s`)
	b.until(`[...document.querySelectorAll("#builder input")].map(e => e.value) == "ADJ,dog,Hund"`)
	b.click("#builder .addToken")
	b.until(`/^\[pos = "ADJ"\]\? \[lemma = "dog" \| text = "Hund" \/c\] \[\] within sentence$/.test(query.value)`)
	b.audit()
	b.visit("#search button", "Left context")
	b.click("#build")
	b.set("#query", `("a" | "b") "c"`)
	b.until(`builder.innerText.includes("cannot show")`)
}

func TestPickerCopesWithAThousandResources(t *testing.T) {
	b := newBrowser(t)
	words := adaptertest.File(t, "words.csv", "lemma\ndog\n")
	var resources []adapter.ResourceConfig
	for i := range 1000 {
		resources = append(resources, adapter.ResourceConfig{Path: words, Lang: []string{"de", "fr"}[i%2], PID: fmt.Sprint("p", i),
			Title: adapter.Names{"en": fmt.Sprintf("Lexicon %04d", i)}, Institution: adapter.Names{"en": fmt.Sprint("Academy ", i%40)}})
	}
	portal := serve(t, "aggregator", "serve", "--endpoint", adaptertest.Serve(t, adaptertest.Handler(t, resources...)))
	b.open(portal.url + "resources?query=dog")
	b.keys("#filter", "french 099")
	b.click("#shown")
	b.visit("#by-language", "French")
	b.until(`chosen.textContent == "6"`)
	b.visit(".sticky .primary", "6 hits in 6 resources")

	b.visit("#picker", "Academy 7")
	b.click("#shown")
	b.click(".group summary")
	b.click(".group .all")
	b.visit(".sticky .primary", "975 hits in 975 resources")
	if address := b.eval("location.href"); len(address) > 1000 {
		t.Errorf("the address has %d characters", len(address))
	}
}

// gated serves an endpoint whose searches wait until something is sent on a channel.
func gated(t *testing.T, resource adapter.ResourceConfig) (string, chan<- bool) {
	gate := make(chan bool, 1)
	handler := adaptertest.Handler(t, resource)
	return adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("query") != "" {
			select {
			case <-gate:
			case <-r.Context().Done():
			}
		}
		handler.ServeHTTP(w, r)
	})), gate
}

func TestResultsArriveWithoutMovingWhatIsRead(t *testing.T) {
	b := newBrowser(t)
	slow, gate := gated(t, adaptertest.Table(t, "slow", "lemma,definition\ndog,a late definition\n"))
	quick := adaptertest.Serve(t, adaptertest.Handler(t, adaptertest.Table(t, "quick", "lemma,definition\nDog,an early one\ndogma,a belief\n")))
	portal := serve(t, "aggregator", "serve", "--endpoint", slow, "--endpoint", quick, "--timeout", "1m", "--cache-ttl", "0")
	const top = `document.querySelector(".card").getBoundingClientRect().top`
	begin := func(query, early string) string {
		b.open(portal.url)
		b.keys("#query", query+kb.Enter)
		b.until(`document.querySelector("#live")?.innerText.includes("` + early + `") && live.innerText.includes("1 of 2")`)
		return b.eval(top)
	}

	before := begin("dog", "an early one")
	b.audit()
	gate <- true
	b.until(`document.body.innerText.includes("Merge into one list") && document.body.innerText.includes("a late definition")`)
	if first := b.eval(`document.querySelector(".card .lemma").textContent`); first != "Dog" || b.eval(top) != before {
		t.Errorf("the first card is now %s, at %s instead of %s", first, b.eval(top), before)
	}
	b.click("#merge")
	b.until(`document.querySelector(".card .lemma").textContent == "dog"`)

	b.do(chromedp.EmulateViewport(360, 700))
	before = begin("dogma", "a belief")
	gate <- true
	b.until(`document.body.innerText.includes("By word")`)
	if b.eval(top) != before {
		t.Errorf("with no further hit, the card has moved from %s to %s", before, b.eval(top))
	}

	begin("dog", "an early one")
	b.click("#stop")
	b.until(`live.innerText.includes("Stopped") && live.innerText.includes("an early one")`)
}

func TestPortalWorksWithoutScriptsUnderAPrefix(t *testing.T) {
	b := newBrowser(t)
	b.disableScripts()
	handler := adaptertest.Handler(t, adaptertest.Table(t, "Slow", "lemma,pos,definition\ndog,n,a canine\ndog,v,to follow\n"))
	slow := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		time.Sleep(700 * time.Millisecond)
		handler.ServeHTTP(w, r)
	}))
	target, _ := url.Parse(serve(t, "aggregator", "serve", "--endpoint", slow, "--endpoint", fmt.Sprint("http://127.0.0.1:", testenv.FreePort(t))).url)
	site := adaptertest.Serve(t, http.StripPrefix("/words", httputil.NewSingleHostReverseProxy(target))) + "words/"

	b.navigate(chromedp.Navigate(site+"resources"), "Slow")
	b.navigate(chromedp.Click(chromedp.CSS(".items a")), "2 entries")
	b.navigate(chromedp.SendKeys(chromedp.CSS("#query"), "dog"+kb.Enter), "a canine", "to follow")
	b.navigate(chromedp.Click(chromedp.CSS("#filter-pos a")), "a canine")
	b.navigate(chromedp.Click(chromedp.CSS("#picker")), "Search the selection")
	b.click(".items input")
	b.navigate(chromedp.Click(chromedp.CSS(".sticky .primary")), "1 resource has not answered", "connection refused")
}

func TestEveryPageIsAccessible(t *testing.T) {
	b := newBrowser(t)
	portal := startDemo(t)
	id := search(t, portal, "dog").Hits[0].Resource
	for _, page := range []string{
		"", "search?query=dog", "search?query=dog&show=providers&locale=de", "search?query=dog&show=compare", "search?query=dog&show=why&locale=en",
		"search?query=dog&kind=corpus&layers=on", "search?query=dgo", "search?query=a%3D", "entry?query=dog&n=1&resource=" + id,
		"search?query=*o*", "search?query=definition%3Danimal", "usage?word=dog&lang=eng", "headwords?word=dog&lang=eng",
		"resources", "resources/" + id, "health", "help", "about", "account", "docs", "nowhere",
	} {
		b.open(portal.url + page)
		b.eval(`document.querySelectorAll("details:not(.menu)").forEach(d => d.open = true)`)
		b.audit()
	}

	b.open(portal.url + "docs")
	b.click(".operation summary")
	b.click("#try-search button")
	b.until(`document.querySelector(".reply").innerText.includes('"lemma": "dog"')`)

	for _, page := range []string{"", "help"} {
		b.open(portal.url + page)
		contains(t, b.eval(`[...document.querySelectorAll(".guide a")].map(a => a.pathname).join(" ")`), "/catalog /curation /islrn")
	}
	for address := range strings.FieldsSeq(b.eval(`[...document.querySelectorAll(".tries a")].map(a => a.href).join(" ")`)) {
		if page := get(t, address).body; !strings.Contains(page, "Why this order") {
			t.Errorf("the example %s has no hits", address)
		}
	}
}

func TestEndpointTextIsNeverMarkup(t *testing.T) {
	const script = `<img src=x onerror="console.log(1)">`
	hostile := adaptertest.Table(t, "p", "lemma\tdefinition\tref\tlang\n"+script+"\t"+script+"\tjavascript:alert(1)\tx y\nكتاب\tbook\t\tar\n")
	hostile.Title = adapter.Names{"en": script}
	hostile.Description = adapter.Names{"en": script}
	hostile.LandingPage = "javascript:alert(1)"
	hostile.EntryURL = "javascript:{lemma}"
	portal := serve(t, "aggregator", "serve", "--endpoint", adaptertest.Serve(t, adaptertest.Handler(t, hostile)),
		"--config", adaptertest.File(t, "c.yaml", "operator: {name: An <b>academy, imprint: \"A street\\n\\nA town\", logo: "+adaptertest.File(t, "logo.svg", "<svg/>")+"}"))
	id := search(t, portal, "*").Hits[0].Resource
	for _, page := range []string{"", "search?query=*", "search?query=*&show=providers", "search?query=*&show=why", "search?query=*&limit=1",
		"headwords?lang=ar&word=" + url.QueryEscape(script), "usage?lang=ar&word=" + url.QueryEscape(script), "resources", "resources/" + id, "entry?query=*&n=1&resource=" + id, "about"} {
		reply := get(t, portal.url+page)
		if strings.Contains(reply.body, "<img src=x") || strings.Contains(reply.body, `="javascript:`) || strings.Contains(reply.body, "<b>academy") || reply.StatusCode != http.StatusOK {
			t.Errorf("%s: %s", page, reply.body)
		}
		contains(t, reply.Header.Get("Content-Security-Policy"), "default-src 'none'")
	}
	contains(t, get(t, portal.url+"search?query=*").body, `<bdi class="lemma" lang="ar">كتاب`)
	contains(t, get(t, portal.url+"about").body+get(t, portal.url+"logo").body, "A town", "<svg/>")
	contains(t, get(t, portal.url+"?mode=search&queryType=lex&query=definition%3Dbook").body, "<mark>book</mark>")
}
