package check_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/adapter/check"
	"github.com/lexfed/lexfed/internal/auth/token"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/internal/testing/testenv"
	"github.com/lexfed/lexfed/sru"
)

const words = "lemma,definition\napple,a fruit\nApple,a name\nant,an insect\ndog,an animal\n"

func corpus(t *testing.T) adapter.ResourceConfig {
	const sentence = "1\tthe\tthe\tDET\t_\t_\t_\t_\t_\t_\n2\t%s\t%[1]s\tNOUN\t_\t_\t_\t_\t_\t_\n\n"
	var text strings.Builder
	for _, noun := range []string{"apple", "dog", "apple", "dog", "ant", "ant"} {
		fmt.Fprintf(&text, sentence, noun)
	}
	return adapter.ResourceConfig{Path: adaptertest.File(t, "texts.conllu", text.String()), PID: "texts"}
}

// outcome returns the checks that have a status.
func outcome(t *testing.T, url string, status check.Status) string {
	t.Helper()
	report, err := check.Run(t.Context(), url, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var checks []string
	for _, f := range report.Findings {
		if f.Status == check.Fail && (f.Remedy == "" || report.Passed) {
			t.Errorf("%+v has no remedy, or has not failed the report", f)
		}
		if f.Status == status {
			checks = append(checks, f.Check+": "+f.Found)
		}
	}
	return strings.Join(checks, "\n")
}

func TestOurEndpointsPass(t *testing.T) {
	persistent := adaptertest.Table(t, "words", words)
	persistent.PID = "hdl:1/2"
	texts := corpus(t)
	texts.PID = "hdl:1/3"
	url := adaptertest.Serve(t, adaptertest.Handler(t, persistent, adaptertest.Table(t, "local", words), texts))
	f, err := federation.Start(federation.Config{Endpoints: []string{url}})
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	for _, url := range []string{url, adaptertest.Serve(t, f.Handler(""))} {
		if failed := outcome(t, url, check.Fail) + outcome(t, url, check.Skip); failed != "" {
			t.Error(failed)
		}
		if warned := outcome(t, url, check.Warn); warned != "the PID is a persistent identifier: the PID is not a handle, DOI, ARK or URN:NBN" {
			t.Error(warned)
		}
	}
}

// A tampered endpoint modifies each request before answering it.
type tampered struct {
	sru.Endpoint
	change func(*sru.Request)
}

func (e tampered) Search(ctx context.Context, req sru.Request) (*sru.Response, error) {
	e.change(&req)
	return e.Endpoint.Search(ctx, req)
}

func TestImplausibleResultsFail(t *testing.T) {
	a := adaptertest.Load(t, adaptertest.Table(t, "words", words))
	for want, change := range map[string]func(*sru.Request){
		"a nonsense word is not found":    func(r *sru.Request) { r.Query = "*" },
		"at least one test word has hits": func(r *sru.Request) { r.Query = "nothing" },
		"pages do not overlap":            func(r *sru.Request) { r.Offset = 0 },
		"AND narrows":                     func(r *sru.Request) { r.Query = strings.ReplaceAll(r.Query, " AND ", " OR ") },
		"AND does not bind": func(r *sru.Request) {
			if left, right, mixed := strings.Cut(r.Query, " OR "); mixed && !strings.Contains(r.Query, "(") {
				r.Query = left + " OR (" + right + ")"
			}
		},
		"OR does not bind": func(r *sru.Request) {
			if left, right, mixed := strings.Cut(r.Query, " AND "); mixed && !strings.Contains(r.Query, "(") {
				r.Query = left + " AND (" + right + ")"
			}
		},
		"an unknown PID":                func(r *sru.Request) { r.Context = nil },
		"terms with special characters": func(r *sru.Request) { r.Query = strings.Trim(r.Query, `"`) },
		"finds that word": func(r *sru.Request) {
			if r.Query == "apple" {
				r.Query = "dog"
			}
			r.Query = strings.Replace(r.Query, "dog", "ant", min(r.Limit/50, 1))
		},
	} {
		if failed := outcome(t, adaptertest.Serve(t, &sru.Handler{Endpoint: tampered{a, change}}), check.Fail); !strings.Contains(failed, want) {
			t.Errorf("%q has not failed, but:\n%s", want, failed)
		}
	}
}

func TestNonEndpointsFail(t *testing.T) {
	for _, url := range []string{adaptertest.Serve(t, http.NotFoundHandler()), fmt.Sprint("http://127.0.0.1:", testenv.FreePort(t))} {
		if failed := outcome(t, url, check.Fail); !strings.HasPrefix(failed, "the endpoint responds to explain") {
			t.Error(failed)
		}
	}
}

func TestPlainHTTPAtAnHTTPSURLIsReported(t *testing.T) {
	url := strings.Replace(adaptertest.Serve(t, http.NotFoundHandler()), "http:", "https:", 1)
	if failed := outcome(t, url, check.Fail); !strings.Contains(failed, "change https:// to http://") {
		t.Error(failed)
	}
}

func TestRestrictedEndpointPasses(t *testing.T) {
	keys, err := token.NewKeys()
	if err != nil {
		t.Fatal(err)
	}
	shut := adaptertest.Table(t, "shut", words)
	shut.Restrict = sru.AuthOnly
	collection := adapter.ResourceConfig{PID: "all", Title: adapter.Names{"en": "All"}, Resources: []adapter.ResourceConfig{shut}}
	url := adaptertest.Trusting(t, token.Trust{Public: keys.Public()}, collection, adaptertest.Table(t, "open", words))
	if failed := outcome(t, url, check.Fail); failed != "" {
		t.Error(failed)
	}
}
