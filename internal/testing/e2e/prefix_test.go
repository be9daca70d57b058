package e2e

import (
	"fmt"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
)

// behindNginx starts a program under a prefix, and returns its public URL without a trailing slash.
func behindNginx(t *testing.T, prefix string, strip bool, args ...string) string {
	port := testenv.FreePort(t)
	public := fmt.Sprint("http://127.0.0.1:", port, prefix)
	upstream := serve(t, append(args, "--public-url", public)...).url
	location := fmt.Sprintf("location %s { proxy_pass %s; }", prefix, strings.TrimSuffix(upstream, "/"))
	if strip {
		location = fmt.Sprintf("location %[1]s/ { proxy_pass %[2]s; } location = %[1]s { proxy_pass %[2]s; }", prefix, upstream)
	}
	testenv.Nginx(t, port, fmt.Sprintf("server { listen 127.0.0.1:%d; access_log off; %s }", port, location))
	return public
}

func TestPrefixThatEqualsARoute(t *testing.T) {
	words := adaptertest.File(t, "words.csv", "lemma,definition\ndog,a canine\n")
	stylesheet := regexp.MustCompile(`href="([^"]+\.css[^"]*)"`)
	for _, prefix := range []string{"/words", "/search", "/api", "/rest", "/sru", "/static", "/resources", "/metrics"} {
		for _, strip := range []bool{true, false} {
			t.Run(fmt.Sprint(prefix[1:], " strip=", strip), func(t *testing.T) {
				endpoint := behindNginx(t, prefix, strip, "endpoint-adapter", "serve", words)
				for _, address := range []string{endpoint, endpoint + "/"} {
					contains(t, get(t, address+"?operation=searchRetrieve&query=dog").body, "a canine")
				}

				portal := behindNginx(t, prefix, strip, "aggregator", "serve", "--endpoint", endpoint, "--state-dir", t.TempDir())
				contains(t, get(t, portal+"/api/v1/search?query=dog").body, `"hits"`, "a canine")
				contains(t, get(t, portal+"/sru?operation=searchRetrieve&query=dog").body, "searchRetrieveResponse", "a canine")
				contains(t, get(t, portal+"/rest/resources").Header.Get("Content-Type"), "json")
				pages := map[string]string{"/": "<form", "/search?query=dog": "a canine", "/resources": "words"}
				if prefix != "/sru" && prefix != "/metrics" || strip { // otherwise the bare prefix is that route
					pages[""] = "<html"
				}
				for path, want := range pages {
					page := get(t, portal+path, "Accept", "text/html")
					contains(t, page.body, want)
					link := stylesheet.FindStringSubmatch(page.body)
					if link == nil {
						t.Fatalf("%q has no stylesheet", path)
					}
					reference, _ := url.Parse(link[1])
					contains(t, get(t, page.Request.URL.ResolveReference(reference).String()).Header.Get("Content-Type"), "text/css")
				}
			})
		}
	}
}
