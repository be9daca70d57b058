package clarin

import (
	"cmp"
	"encoding/json"
	"maps"
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/text/message"
	"github.com/lexfed/lexfed/sru"
)

const paramContext = "x-aggregation-context"

// A Link is what another site asks of the portal.
type Link struct {
	Query   federation.Query
	Search  bool  // at once
	Builder bool  // the query builder is open
	Err     error // why the link's selection was not understood; Search is then false
}

// DeepLink reads the parameters of a GET or of a posted form, and reports whether they are a deep link.
func DeepLink(f *federation.Federation, params url.Values) (link Link, ok bool) {
	if !slices.ContainsFunc([]string{"query", "queryType", "mode", "openQueryBuilder", paramConsortia, paramContext}, params.Has) {
		return link, false
	}
	link.Query = queryOf(params)
	if consortia := params.Get(paramConsortia); consortia != "" {
		link.Query.Institutions = slices.Sorted(maps.Keys(directoryOf(f, consortia).members))
		if link.Query.Institutions == nil {
			link.Query.Institutions = []string{consortia} // an empty list would mean all endpoints
		}
	}
	if context := params.Get(paramContext); context != "" {
		link.Query.Resources, link.Err = selection(f, context)
	}
	link.Search = params.Get("mode") == "search" && link.Query.Text != "" && link.Err == nil
	link.Builder = params.Has("openQueryBuilder") && params.Get("openQueryBuilder") != "false"
	return link, true
}

// queryOf follows the official aggregator: CQL is the default, and with spaces but no quotes it is a phrase.
func queryOf(params url.Values) federation.Query {
	q := federation.Query{Text: strings.TrimSpace(params.Get("query")), Type: cmp.Or(sru.QueryType(params.Get("queryType")), sru.CQL)}
	if q.Type == sru.CQL && strings.ContainsFunc(q.Text, unicode.IsSpace) && !strings.Contains(q.Text, `"`) {
		q.Text = `"` + q.Text + `"`
	}
	return q
}

// selection matches by PID alone, because links outlive the URLs of endpoints.
// An endpoint that is named with no PID stands for all that it has.
func selection(f *federation.Federation, context string) (names []string, err error) {
	var pids map[string][]string
	if json.Unmarshal([]byte(context), &pids) != nil {
		return nil, message.InvalidParameter(paramContext, msgInvalidContext)
	}
	for endpoint, listed := range pids {
		names = append(names, listed...)
		if len(listed) > 0 {
			continue
		}
		before := len(names)
		for _, r := range f.Resources() {
			if strings.TrimSuffix(r.Endpoint, "/") == strings.TrimSuffix(endpoint, "/") {
				names = append(names, r.ID)
			}
		}
		if len(names) == before {
			names = append(names, endpoint) // the search reports it as unknown
		}
	}
	slices.Sort(names)
	return slices.Compact(names), nil
}

var msgInvalidContext = message.Define("parameter.invalid-context", `must be JSON such as {"https://example.org/sru": ["hdl:1/2"]}`)
