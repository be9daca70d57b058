package weblicht

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/ranking"
)

func linkTo(t *testing.T, address, publicURL string, files kv.Store, text string) (string, error) {
	t.Helper()
	h, err := New(address, publicURL, files)
	if err != nil {
		t.Fatal(err)
	}
	result := &federation.Result{
		Hits:      []ranking.Hit{{Resource: "r", Record: dataview.Record{Text: dataview.Text{{Text: text, Hit: true}}}}},
		Resources: []federation.Answer{{ID: "r", Status: federation.OK, Total: 1, Resource: new(federation.Resource)}},
	}
	return h.Link(httptest.NewRequest(http.MethodGet, "http://asked.example.org/", nil), export.Export{Results: []*federation.Result{result}})
}

func TestTheFileIsTheParameterInput(t *testing.T) {
	for _, c := range []struct{ address, publicURL, link, file string }{
		{"https://w.example.org/w/?input=", "https://s.example.org/fcs/", "https://w.example.org/w/?input=https://s.example.org/fcs/weblicht/", "https://s.example.org/fcs/weblicht/"},
		{"https://w.example.org/w/", "", "https://w.example.org/w/?input=http://asked.example.org/weblicht/", "http://asked.example.org/weblicht/"},
		{"https://w.example.org/?mode=easy", "https://s.example.org/a&b%20c", "https://w.example.org/?mode=easy&input=", "https://s.example.org/a&b%20c/weblicht/"},
	} {
		link, err := linkTo(t, c.address, c.publicURL, kv.NewMemory(1<<20), "dog")
		if err != nil {
			t.Fatal(err)
		}
		parsed, err := url.Parse(link)
		if err != nil || !strings.HasPrefix(link, c.link) || !strings.HasPrefix(parsed.Query().Get("input"), c.file) {
			t.Errorf("%s and %s give %s, %v", c.address, c.publicURL, link, err)
		}
	}
}

func TestEachLinkIsNewAndExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		files := kv.NewMemory(1 << 20)
		server := echo.New()
		ServeFiles(server, files)
		fetch := func(link string) *httptest.ResponseRecorder {
			reply := httptest.NewRecorder()
			_, file, _ := strings.Cut(link, "input=")
			server.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, file, nil))
			return reply
		}
		link, _ := linkTo(t, "https://w.example.org/", "", files, "dog")
		if again, _ := linkTo(t, "https://w.example.org/", "", files, "dog"); again == link {
			t.Errorf("the same hits get the same link %s", link)
		}
		time.Sleep(lifetime - time.Second)
		if reply := fetch(link); !strings.Contains(reply.Body.String(), "<text>dog</text>") || reply.Header().Get("Cache-Control") != "no-store" {
			t.Errorf("before it expires: %v\n%s", reply.Header(), reply.Body)
		}
		time.Sleep(time.Second)
		if reply := fetch(link); reply.Code != http.StatusNotFound {
			t.Errorf("after it has expired: HTTP %d", reply.Code)
		}
	})
}

func TestALargeFileIsRefused(t *testing.T) {
	_, err := linkTo(t, "https://w.example.org/", "", kv.NewMemory(1<<20), strings.Repeat("a", maxFileSize/2))
	if !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
