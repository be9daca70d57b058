package federation_test

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
)

func TestAPasswordInAnAddressIsSentAndNeverShown(t *testing.T) {
	words := adaptertest.Handler(t, adaptertest.Table(t, "words", "lemma\ndog\n"))
	guarded := adaptertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, password, _ := r.BasicAuth(); password == "secret" {
			words.ServeHTTP(w, r)
		}
	}))
	dead := adaptertest.Serve(t, http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
	f := over(t, strings.Replace(guarded, "//", "//keeper:secret@", 1), strings.Replace(dead, "//", "//keeper:secret@", 1))
	result := search(t, f, federation.Query{Text: "dog"})
	shown, err := json.Marshal([]any{result, f.Resources()})
	if err != nil || len(result.Hits) != 1 || strings.Contains(string(shown), "secret") || strings.Contains(string(shown), "keeper") {
		t.Errorf("%s, %v", shown, err)
	}
}
