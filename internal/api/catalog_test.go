package api_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/federation"
)

func TestCatalogRoutes(t *testing.T) {
	s := newSite(t, federation.Config{})
	found := get[catalog.Result](s, "catalog?query=harbour&language=nob&locale=de")
	if found.Total != 1 || found.Facets["country"][0] != (catalog.Count{Value: "NO", Label: "Norwegen", Count: 1}) {
		t.Fatalf("got %+v", found)
	}
	record := "catalog/records/" + found.Hits[0].Key
	for target, want := range map[string]string{
		record:                               `"oai:archive.example:3"`,
		record + "/original":                 "<dc:title>Sample Harbour Interviews",
		record + "/citation":                 "title = {{Sample Harbour Interviews}},\n  year = {1978}",
		record + "/citation?format=csl":      `"URL": "https://archive.example/harbour"`,
		"catalog/complete?text=harb":         `[{"text":"harbour","count":1}]`,
		"catalog/export?query=harbour":       `"Sample Harbour Interviews"`,
		"catalog/export?format=jsonld":       `"@graph"`,
		"catalog/export?format=nt&year=1978": "<http://example.com/catalog/" + found.Hits[0].Key,
	} {
		if w := s.do(http.MethodGet, target, ""); w.Code != http.StatusOK || !strings.Contains(w.Body.String(), want) {
			t.Errorf("%s: %d %.2000s", target, w.Code, w.Body)
		}
	}
	for target, want := range map[string]int{"catalog?year=soon": 400, "catalog?limit=999": 422, "catalog/export?area=x": 400,
		"catalog/records/none": 404, "catalog/records/none/original": 404, "catalog/records/%00/citation": 404} {
		if w := s.do(http.MethodGet, target, ""); w.Code != want || w.Header().Get("Content-Type") != "application/problem+json" {
			t.Errorf("%s: %d %s", target, w.Code, w.Body)
		}
	}
}
