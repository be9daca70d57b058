package harvest

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"strconv"
)

const ckanRows = 100

// A ckan is listed by its action package_search. That tells of no deletions, so every run lists all.
type ckan struct {
	client client
	search *url.URL // with the operator's q and fq
}

// A ckanState is the checkpoint.
type ckanState struct {
	Start int `json:"start"`
	Count int `json:"count"`
}

type ckanResult struct {
	Count   int
	Results []json.RawMessage
}

func newCKAN(c client, search *url.URL) (*url.URL, lister, error) {
	search = without(search, "rows", "start", "sort")
	site := *search
	site.Path, site.RawPath = ckanAction.ReplaceAllString(search.Path, ""), ""
	return &site, ckan{c, search}.list, nil
}

func isCKAN(ctx context.Context, c client, search *url.URL) bool {
	answer, err := c.probe(ctx, with(search, url.Values{"rows": {"1"}}))
	if err == nil {
		_, err = readCKAN(answer.body)
	}
	return err == nil
}

func readCKAN(body []byte) (*ckanResult, error) {
	var reply struct {
		Result *ckanResult
		Error  json.RawMessage
	}
	switch err := json.Unmarshal(body, &reply); {
	case err != nil:
		return nil, fmt.Errorf("the reply is not CKAN's JSON: %w", err)
	case reply.Result == nil || reply.Result.Results == nil:
		return nil, fmt.Errorf("CKAN gives no results: %.200s", reply.Error)
	}
	return reply.Result, nil
}

func (c ckan) list(ctx context.Context, p *pipeline) error {
	var state ckanState
	if p.recall(&state); state.Start == 0 {
		p.restart()
	} else {
		p.log.Info("resuming", "after", state.Start)
		p.resume()
	}
	for guard := new(loopGuard); ; {
		// In this order, a package that is added or changed meanwhile moves no other.
		address := with(c.search, url.Values{"rows": {strconv.Itoa(ckanRows)}, "start": {strconv.Itoa(state.Start)}, "sort": {"metadata_created asc, name asc"}})
		var result *ckanResult
		if err := c.client.get(ctx, address, func(p page, err error) error {
			if err == nil {
				result, err = readCKAN(p.body)
			}
			return err
		}); err != nil {
			return fmt.Errorf("from package %d on: %w", state.Start+1, err)
		}
		if gone := state.Count - result.Count; gone > 0 && state.Start > 0 { // the others have moved up
			state = ckanState{max(state.Start-gone, 0), result.Count}
			continue
		}
		if err := guard.check(c.addPackages(p, result.Results, address), ""); err != nil {
			p.save(nil, 0, 0)
			return err
		}
		state = ckanState{state.Start + len(result.Results), result.Count}
		switch {
		case state.Start >= state.Count:
			p.finish(nil, state.Count > 0) // a site whose index is being rebuilt has none
			return nil
		case len(result.Results) == 0:
			p.save(nil, 0, 0)
			return fmt.Errorf("the list ends after %d of %d packages; try again later", state.Start, state.Count)
		}
		p.save(state, state.Start, state.Count)
	}
}

// addPackages returns their IDs.
func (c ckan) addPackages(p *pipeline, packages []json.RawMessage, address *url.URL) (ids []string) {
	for i, document := range packages {
		var names struct{ ID, Name string }
		_ = json.Unmarshal(document, &names) // the reader says what is wrong with it
		it := &item{place: fmt.Sprintf("%s, package %d", public(address), i+1), id: cmp.Or(names.ID, names.Name), document: document}
		if names.Name != "" {
			self := url.URL{Scheme: c.search.Scheme, Host: c.search.Host, Path: ckanAction.ReplaceAllLiteralString(c.search.Path, "/dataset/"+names.Name)}
			it.self = self.String()
		}
		p.add(it)
		ids = append(ids, cmp.Or(names.ID, names.Name))
	}
	return ids
}
