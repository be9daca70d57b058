package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

func TestAWordsPageLoadsItsUseAndItsNeighbours(t *testing.T) {
	b := newBrowser(t)
	portal := startDemo(t)
	b.open(portal.url + "search?query=horse")
	b.until(`document.querySelector(".usage .sentences mark") && document.querySelector("#neighbours [aria-current]")?.textContent == "horse"`)
	contains(t, b.eval(`document.querySelector(".usage").innerText`), "Per million tokens", "all forms")
	contains(t, b.eval(`document.querySelector(".summary").innerText`), "Pferd", "cheval")
	b.audit()
	b.visit(`#neighbours a[href*="query=house"]`, "Haus")
	b.until(`document.querySelector(".frequencies a") && scrollY == 0`)

	b.visit(".frequencies a", "Left context")
	const opened = `document.querySelector(".opener p").checkVisibility()`
	b.until("!" + opened)
	b.click(".kwic td.keyword")
	b.until(opened)
	b.audit()

	b.open(portal.url + "search?query=*o*")
	b.audit()
	b.visit(".headwords .headword", "In use")
}

func TestAWordsPageWorksWithoutScripts(t *testing.T) {
	b := newBrowser(t)
	b.disableScripts()
	portal := startDemo(t)
	b.navigate(chromedp.Navigate(portal.url+"search?query=ho*e+OR+d*"), "horse", "house")
	b.navigate(chromedp.Click(chromedp.CSS(`.headword[href*="query=horse"]`)), "Pferd", "Show examples from corpora")
	b.navigate(chromedp.Click(chromedp.CSS("#neighbours a")), "horse", "house")
	b.navigate(chromedp.Click(chromedp.CSS(`.alphabet a[href*="query=house"]`)), "Haus")
	b.navigate(chromedp.Click(chromedp.CSS(".usage a")), "Per million tokens")
	b.navigate(chromedp.Click(chromedp.CSS(".frequencies a")), "Left context")
	b.click(".opener summary")
	b.until(`document.querySelector(".opener p").checkVisibility()`)
}

func TestASlowCorpusDoesNotDelayTheEntry(t *testing.T) {
	b := newBrowser(t)
	slow, gate := gated(t, adapter.ResourceConfig{Path: adaptertest.File(t, "texts.txt", "Our dog sleeps all day.\nIt never barks at all.\n"), Lang: "en"})
	dictionary := adaptertest.Handler(t, adaptertest.Table(t, "words", "lemma,lang,definition\ndog,en,a canine\ncat,en,a feline\n"))
	failsToScan := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.FormValue("scanClause") != "" {
			http.Error(w, "no", http.StatusForbidden)
			return
		}
		dictionary.ServeHTTP(w, r)
	}))
	b.open(serve(t, "aggregator", "serve", "--endpoint", slow, "--endpoint", failsToScan, "--timeout", "1m").url + "search?query=dog")
	b.until(`document.readyState == "complete" && document.querySelector(".usage [aria-busy]") && neighbours.innerText.includes("has not answered")`)
	contains(t, b.text(), "a canine")
	gate <- true
	b.until(`document.body.innerText.includes("Our dog sleeps all day.")`)
}

func TestEveryViewTabIsVisibleOnAPhone(t *testing.T) {
	b := newBrowser(t)
	portal := startDemo(t)
	for locale := range strings.FieldsSeq("en de") {
		b.do(chromedp.EmulateViewport(360, 700))
		b.open(portal.url + "search?query=dog&locale=" + locale)
		hidden := b.eval(`[...document.querySelectorAll(".views a, .tools summary")].filter(tab => {
			const box = tab.getBoundingClientRect(), bar = tab.closest(".bar").getBoundingClientRect();
			return box.right > bar.right + 1 || box.top < bar.top - 1 || box.bottom > bar.bottom + 1;
		}).map(tab => tab.textContent)`)
		if hidden != "" {
			t.Errorf("%s: these tabs are cut off: %s", locale, hidden)
		}
	}
}
