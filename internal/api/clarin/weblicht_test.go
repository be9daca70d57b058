package clarin

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/export/weblicht"
)

const webLichtAddress = "https://weblicht.example.org/?input="

func (c client) withWebLicht() client {
	var err error
	c.weblicht, err = weblicht.New(webLichtAddress, "https://search.example.org", c.notes)
	if err != nil {
		c.Fatal(err)
	}
	c = c.replica()
	weblicht.ServeFiles(c.echo, c.notes)
	return c
}

// handedOver returns the file that WebLicht, which has no login, gets for a request.
func (c client) handedOver(request string) string {
	c.Helper()
	location := c.do(request, http.StatusSeeOther).Header().Get("Location")
	path, ok := strings.CutPrefix(location, webLichtAddress+"https://search.example.org")
	if !ok {
		c.Fatalf("the user is sent to %s", location)
	}
	reply := httptest.NewRecorder()
	c.echo.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, path, nil))
	same(c.T, reply.Code, http.StatusOK)
	return reply.Body.String()
}

func TestWebLichtIsOffByDefault(t *testing.T) {
	c := newClient(t)
	c.do("GET "+c.start("query=a", "parent")+"/toWeblicht", http.StatusServiceUnavailable)
}

func TestWebLichtGetsOnlyOpenHits(t *testing.T) {
	nobody := newClient(t).withWebLicht()
	if got := nobody.do("GET /init", http.StatusOK).Body.String(); !strings.Contains(got, `"weblichtLanguages":["en","de"`) {
		t.Errorf("got %s", got)
	}
	owner := nobody.as("owner")
	search := owner.start("query=a&firstResultIndex=25&resourceIds[]="+owner.id("parent"), "closed")
	same(t, owner.await(search), "{25 26 25 \n25 26 25 }")

	file := owner.handedOver("GET " + search + "/toWeblicht?filterLanguage=eng")
	if !strings.Contains(file, `lang="en"><text>-"; 25</text>`) || !strings.Contains(file, "closed: the resource is restricted") || strings.Contains(file, `pid="closed"`) {
		t.Errorf("WebLicht gets %s", file)
	}
	owner.do("GET "+search+"/toWeblicht?resourceId="+owner.id("closed"), http.StatusUnprocessableEntity)
	owner.do("GET "+search+"/toWeblicht?filterLanguage=deu", http.StatusUnprocessableEntity)
	owner.do("GET "+search+"/toWeblicht?resourceId=x", http.StatusBadRequest)
	nobody.do("GET "+search+"/toWeblicht", http.StatusNotFound)
}
