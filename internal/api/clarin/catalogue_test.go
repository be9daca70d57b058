package clarin

import (
	"strings"
	"testing"

	"github.com/lexfed/lexfed/internal/adapter"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/testing/adaptertest"
	"github.com/lexfed/lexfed/sru"
)

func TestAResourceIsNeverCreditedToItsNeighboursInstitution(t *testing.T) {
	for _, c := range []struct {
		declared   []string // by each resource
		registered string   // for the endpoint
		want       string   // each resource's institution, and its endpoint's
	}{
		{[]string{"Academy", ""}, "", "Academy at URL, URL at URL"},
		{[]string{"Academy", "Library"}, "", "Academy at URL, Library at URL"},
		{[]string{"Academy", "Academy"}, "", "Academy at Academy, Academy at Academy"},
		{[]string{"Academy", ""}, "Centre", "Academy at Centre, Centre at Centre"},
	} {
		var resources []adapter.ResourceConfig
		for i, name := range c.declared {
			r := adaptertest.Table(t, strings.Repeat("r", i+1), "lemma\ndog\n")
			if name != "" {
				r.Institution = adapter.Names{"en": name}
			}
			resources = append(resources, r)
		}
		url := adaptertest.Serve(t, adaptertest.Handler(t, resources...))
		f, err := federation.Start(federation.Config{Endpoints: []string{url}, Overrides: []federation.Override{{URL: url, Institution: c.registered}}, Log: adaptertest.Quiet})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(f.Close)
		f.WaitReady(t.Context())

		listing := directoryOf(f, "")
		credits := each(listing.describeAll(listing.resources), func(r object) string {
			return r["institution"].(sru.Names)["en"] + " at " + r["endpointInstitution"].(object)["name"].(sru.Names)["en"]
		})
		same(t, strings.ReplaceAll(strings.Join(credits, ", "), url, "URL"), c.want)
	}
}
