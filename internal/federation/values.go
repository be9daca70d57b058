package federation

import (
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/lexfed/lexfed/sru"
)

// Values returns the query as the parameters of a URL, without those that have their default.
func (q Query) Values() url.Values {
	values := url.Values{"query": {q.Text}, "resource": q.Resources, "exclude": q.Exclude, "institution": q.Institutions}
	if q.Type != "" && q.Type != sru.LexCQL {
		values.Set("type", string(q.Type))
	}
	if q.Sort != "" && q.Sort != ByScore {
		values.Set("sort", string(q.Sort))
	}
	for name, value := range map[string]string{"lang": q.Lang, "pos": q.POS, "kind": string(q.Kind), "cursor": q.Cursor} {
		if value != "" {
			values.Set(name, value)
		}
	}
	if q.Limit != 0 && q.Limit != DefaultLimit {
		values.Set("limit", strconv.Itoa(q.Limit))
	}
	return values
}

// QueryOf is the inverse of [Query.Values], and also reads wait, which is no part of a search's
// address. A limit or wait that is no number is left for the search to refuse.
func QueryOf(values url.Values) Query {
	q := Query{Text: values.Get("query"), Type: sru.QueryType(values.Get("type")), Lang: values.Get("lang"), Kind: Kind(values.Get("kind")), POS: values.Get("pos"), Cursor: values.Get("cursor"),
		Sort:      Order(values.Get("sort")),
		Resources: values["resource"], Exclude: values["exclude"], Institutions: slices.Concat(values["institution"], values["provider"])}
	if limit := values.Get("limit"); limit != "" {
		if q.Limit, _ = strconv.Atoi(limit); q.Limit == 0 {
			q.Limit = -1
		}
	}
	if wait := values.Get("wait"); wait != "" {
		seconds, err := strconv.ParseFloat(wait, 64)
		if err != nil {
			seconds = -1
		}
		q.Wait = WaitOf(seconds)
	}
	return q
}

// WaitOf returns a number of seconds as a [Query.Wait]. One that is out of range stays so.
func WaitOf(seconds float64) *time.Duration {
	if inRange := seconds >= 0 && seconds <= MaxWait.Seconds(); !inRange {
		seconds = -1
	}
	return new(time.Duration(seconds * float64(time.Second)))
}
