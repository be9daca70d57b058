package e2e

import (
	"fmt"
	"net/url"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/islrntest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// The provider logs in at SimpleSAMLphp. That has one account with an identifier, so the moderator's is the demo's.
func TestFromRequestThroughRefusalAndAppealToTheNumber(t *testing.T) {
	provider, moderator := newBrowser(t), newBrowser(t)
	r := newRegistry(t, filepath.Join(t.TempDir(), "catalog.db"))
	box := islrntest.Listen(t, "127.0.0.1:0")
	demo, university := r.idp, testenv.SimpleSAMLphp(t, "http://"+r.args[3]).URL
	entities := regexp.MustCompile(`<\?xml.*?\?>`).ReplaceAllString(get(t, demo).body+get(t, university).body, "")
	r.idp = adaptertest.File(t, "federation.xml", `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">`+entities+`</EntitiesDescriptor>`)
	r.args = append(r.args, "--smtp", box.URL, "--mail-from", "registry@example.org")
	r.start()

	provider.open(r.url + "islrn")
	provider.visit("#to-request", "Please log in")
	provider.visit("#enter", "Test institution")
	provider.visit(fmt.Sprintf(`a[href*=%q]`, "metadata.php"), "")
	provider.keys("input[name=username]", "named")
	provider.follow(func() { provider.keys("input[name=password]", "named"+kb.Enter) }, "approved by a moderator")
	provider.visit("#apply", "Tell the moderators")
	provider.fill("name", "A provider", "mail", "provider@example.org")
	provider.visit("#send", "Your application has been sent")

	contains(t, box.Await("moderator@demo.example", "A provider has applied").Body, r.url+"islrn/people")
	moderator.open(r.url + "login?next=/islrn/people&idp=" + url.QueryEscape(demo))
	moderator.visit("button[value=moderator]", "Waiting for approval")
	moderator.audit()
	moderator.visit(".primary[value=provider]", "saved")
	box.Await("provider@example.org", "provider")

	const title = `Ballads <b>& "Songs"</b>`
	provider.visit("#to-request", "Describe the resource")
	provider.fill("title", title, "type", "corpus", "languages", "Welsh, Qwrtz", "description", "\nTwo\nlines", "centre", "The centre", "centreMail", "desk@centre.example")
	provider.visit("#send", "“Qwrtz” is not a known language")
	if kept := provider.eval(`["title", "type", "description"].map(name => document.getElementById("field-" + name).value).join("|")`); kept != title+"|corpus|\nTwo\nlines" {
		t.Errorf("the form has kept %q", kept)
	}
	provider.audit()
	provider.fill("title", "Ballads", "languages", "Welsh")
	provider.visit("#send", "Not sent yet")
	contains(t, provider.eval("duplicates.innerText"), "Probably the same", harvestedNumber)
	provider.fill("title", title)
	provider.visit("#check", "send the request below")
	provider.visit("#send", "Your request has been sent")

	moderator.visit("#to-queue", title)
	moderator.visit(".docket h2 a", "A provider")
	moderator.fill("comment", "Between ourselves")
	moderator.visit("#discuss", "Between ourselves")
	moderator.visit("#refuse", "This field is required")
	moderator.fill("text", "It has a number.")
	moderator.visit("#refuse", "The request is refused")
	refusal := box.Await("provider@example.org", "Refused: "+title)
	contains(t, refusal.Body, "> It has a number.")
	box.Await("desk@centre.example", "No number for")

	provider.open(regexp.MustCompile(`http\S+/requests/\d+`).FindString(refusal.Body))
	if text := provider.text(); !strings.Contains(text, "It has a number.") || strings.Contains(text, "ourselves") || strings.Contains(text, "moderator@") {
		t.Error(text)
	}
	provider.fill("text", "That is another collection.")
	provider.visit("#appeal", "Your appeal has been sent")
	moderator.open(regexp.MustCompile(`http\S+/requests/\d+`).FindString(box.Await("moderator@demo.example", "An appeal").Body))
	moderator.audit()
	moderator.visit("#accept", "has its number")
	number := moderator.eval(`document.querySelector("#issued a").textContent`)
	const notice = "Issued by The Academy. This is not an official ISLRN"
	contains(t, box.Await("provider@example.org", "Accepted").Body, number, notice)
	contains(t, box.Await("desk@centre.example", "A number for").Body, number, notice)

	provider.visit("#to-request", "Describe the resource")
	provider.visit("#to-batch", "Upload CSV")
	table := adaptertest.File(t, "ours.csv", "Titel;Art;Urheber\nSea Charts;Lexikon;A\nSkipping Rhymes;;A\nBallads;Korpus;An archive\n")
	provider.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{table}))
	provider.visit("#upload", "2 rows can be sent. 1 row has errors")
	provider.audit()
	provider.visit("#send", "1 request has been sent. 1 row has errors") // what has a number is not ticked

	moderator.visit("#logout", "Log in")
	moderator.visit("#islrn", "1 number")
	moderator.audit()
	moderator.follow(func() { moderator.keys("#lookup", strings.ReplaceAll(number, "-", "")+kb.Enter) }, notice)
	contains(t, moderator.text(), title, number, "Welsh", "The centre")
	moderator.audit()
	if strings.Contains(moderator.eval("document.body.innerHTML"), "@") {
		t.Error(moderator.text())
	}
}

// fill takes the names and values of the registry's fields in turn.
func (b browser) fill(fields ...string) {
	b.Helper()
	for ; len(fields) > 0; fields = fields[2:] {
		b.set("#field-"+fields[0], fields[1])
	}
}
