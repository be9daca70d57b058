package e2e

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// A browser is a Chromium that fails its test on a console error or a request to another machine.
type browser struct {
	*testing.T
	ctx context.Context
}

func newBrowser(t *testing.T) browser {
	t.Helper()
	if testing.Short() {
		t.Skip("a browser takes a while")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(t, "chromium")), chromedp.DisableGPU, chromedp.WindowSize(1200, 900),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("accept-lang", "en"), chromedp.IgnoreCertErrors,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"))
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	var mu sync.Mutex
	var faults []string
	ctx, closeTab := chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		if fault := faultIn(event); fault != "" && t.Context().Err() == nil { // after that, servers stop under the page
			mu.Lock()
			defer mu.Unlock()
			faults = append(faults, fault)
		}
	}))
	t.Cleanup(func() {
		closeTab()
		stop()
		mu.Lock()
		defer mu.Unlock()
		if faults != nil {
			t.Errorf("the browser has seen: %q", faults)
		}
	})
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return browser{t, ctx}
}

func faultIn(event any) string {
	switch e := event.(type) {
	case *runtime.EventExceptionThrown:
		return fmt.Sprintf("%s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception)
	case *runtime.EventConsoleAPICalled:
		return fmt.Sprint("console.", e.Type)
	case *log.EventEntryAdded:
		// A faulty query and a missing page have their status, and the identity provider's page is not ours.
		if e.Entry.Level == "error" && !strings.Contains(e.Entry.Text, "status of 40") || strings.Contains(e.Entry.URL, "/static/") {
			return e.Entry.Text + " " + e.Entry.URL
		}
	case *network.EventRequestWillBeSent:
		if u, _ := url.Parse(e.Request.URL); u.Host != "" && u.Hostname() != "127.0.0.1" && u.Hostname() != "localhost" {
			return "a request to " + u.Host
		}
	}
	return ""
}

func result[T any](b browser, action chromedp.Action[T]) T {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, 40*time.Second)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		page, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string](`location.href + "\n" + document.body.innerText`))
		b.Fatalf("%v on %.1500s", err, page)
	}
	return value
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	result(b, chromedp.Steps(steps...))
}

func (b browser) open(address string) {
	b.Helper()
	b.do(chromedp.Navigate(address))
}

func (b browser) disableScripts() {
	b.Helper()
	b.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
		return err
	}))
}

func (b browser) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b browser) keys(selector, text string) {
	b.Helper()
	b.do(chromedp.SendKeys(chromedp.CSS(selector), text))
}

func (b browser) eval(expression string) string {
	b.Helper()
	return result(b, chromedp.Evaluate[string]("(async () => String(await ("+expression+")))()", chromedp.EvalAwaitPromise))
}

// until waits for an expression to be true, also across a change of page.
func (b browser) until(expression string) {
	b.Helper()
	for giveUp := time.Now().Add(30 * time.Second); time.Now().Before(giveUp); time.Sleep(20 * time.Millisecond) {
		if ok, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+expression+")")); ok {
			return
		}
	}
	b.Fatalf("never %s on %.1500s", expression, b.eval(`location.href + "\n" + document.querySelector("#query")?.value + "\n" + document.body.innerText`))
}

// follow does something that leads to another page, and waits for that to show a text.
func (b browser) follow(act func(), text string) {
	b.Helper()
	b.eval("window.left = true")
	act()
	b.until(fmt.Sprintf(`!window.left && document.readyState == "complete" && document.body.innerText.includes(%q)`, text))
}

func (b browser) visit(selector, text string) {
	b.Helper()
	b.follow(func() { b.click(selector) }, text)
}

// navigate is [browser.follow] for a browser without scripts.
func (b browser) navigate(action chromedp.Action[chromedp.Void], want ...string) {
	b.Helper()
	if _, err := chromedp.RunResponse(b.ctx, action); err != nil {
		b.Fatal(err)
	}
	text := result(b, chromedp.Evaluate[string]("document.body.innerText"))
	contains(b.T, text, want...)
	if strings.Contains(text, "Searching…") || strings.Contains(text, "Query builder") {
		b.Errorf("what needs a script shows in %s", text)
	}
}

func (b browser) text() string {
	b.Helper()
	return b.eval("document.body.innerText")
}

// set gives a control a value as a user would.
func (b browser) set(selector, value string) {
	b.Helper()
	b.eval(fmt.Sprintf(`(e => { e.value = %q; for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true})) })(document.querySelector(%q))`, value, selector))
}

// audit runs axe-core on the page in both themes, and looks for sideways scrolling on a small phone.
func (b browser) audit() {
	b.Helper()
	var axe []byte
	for _, dir := range filepath.SplitList(os.Getenv("NODE_PATH")) {
		if script, err := os.ReadFile(filepath.Join(dir, "axe-core", "axe.min.js")); err == nil {
			axe = script
		}
	}
	if axe == nil {
		testenv.Missing(b.T, "NODE_PATH does not lead to the npm package axe-core")
	}
	result(b, chromedp.Evaluate[bool](string(axe)+"; true"))
	for _, theme := range []string{"light", "dark"} {
		violations := b.eval(`(document.documentElement.dataset.theme = "` + theme + `", axe.run({preload: false, resultTypes: ["violations"], runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}))
			.then(r => r.violations.map(v => v.id + ": " + v.nodes[0].html + v.nodes[0].failureSummary).join("\n"))`)
		if violations != "" {
			b.Errorf("%s, %s:\n%s", b.eval("location.href"), theme, violations)
		}
	}
	b.do(chromedp.EmulateViewport(360, 700))
	if width := b.eval("document.documentElement.scrollWidth > 360 && document.documentElement.scrollWidth"); width != "false" {
		b.Errorf("%s is %s pixels wide", b.eval("location.href"), width)
	}
	b.do(chromedp.EmulateViewport(1200, 900))
}
