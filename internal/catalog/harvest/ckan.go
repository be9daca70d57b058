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
	Start int    `json:"start"`
	Count int    `json:"count"`
	Last  string `json:"last"` // the ID of the package before the start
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
	p.recall(&state)
	if resumes, err := c.stillAt(ctx, state); err != nil {
		return err
	} else if resumes {
		p.log.Info("resuming", "after", state.Start)
		p.resume()
	} else {
		state = ckanState{}
		p.restart()
	}
	for guard := new(loopGuard); ; {
		result, address, err := c.page(ctx, state.Start, ckanRows)
		if err != nil {
			return err
		}
		if gone := state.Count - result.Count; gone > 0 && state.Start > 0 { // the others have moved up
			state = ckanState{Start: max(state.Start-gone, 0), Count: result.Count}
			continue
		}
		ids := c.addPackages(p, result.Results, address)
		if len(ids) == 0 && state.Start < result.Count {
			err = fmt.Errorf("the list ends after %d of %d packages; try again later", state.Start, result.Count)
		}
		if err = cmp.Or(err, guard.check(ids, "")); err != nil {
			p.save(nil, 0, 0)
			return err
		}
		if state.Start += len(ids); state.Start >= result.Count {
			p.finish(nil, result.Count > 0) // a site whose index is being rebuilt has none
			return nil
		}
		state.Count, state.Last = result.Count, ids[len(ids)-1]
		p.save(state, state.Start, state.Count)
	}
}

// stillAt reports whether the last package of an interrupted harvest has kept its position.
func (c ckan) stillAt(ctx context.Context, state ckanState) (bool, error) {
	if state.Start == 0 {
		return false, nil
	}
	result, _, err := c.page(ctx, state.Start-1, 1)
	if err != nil || len(result.Results) == 0 {
		return false, err
	}
	id, _ := packageNames(result.Results[0])
	return id == state.Last, nil
}

func (c ckan) page(ctx context.Context, start, rows int) (result *ckanResult, address *url.URL, err error) {
	// In this order, a package that is added or changed meanwhile moves no other.
	address = with(c.search, url.Values{"rows": {strconv.Itoa(rows)}, "start": {strconv.Itoa(start)}, "sort": {"metadata_created asc, name asc"}})
	if err = c.client.get(ctx, address, func(p page, err error) error {
		if err == nil {
			result, err = readCKAN(p.body)
		}
		return err
	}); err != nil {
		return nil, nil, fmt.Errorf("from package %d on: %w", start+1, err)
	}
	return result, address, nil
}

func packageNames(document []byte) (id, name string) {
	var names struct{ ID, Name string }
	_ = json.Unmarshal(document, &names) // the reader says what is wrong with it
	return cmp.Or(names.ID, names.Name), names.Name
}

// addPackages returns their IDs.
func (c ckan) addPackages(p *pipeline, packages []json.RawMessage, address *url.URL) (ids []string) {
	for i, document := range packages {
		id, name := packageNames(document)
		it := &item{part: "package", place: fmt.Sprintf("%s, package %d", public(address), i+1), id: id, document: document}
		if name != "" {
			self := url.URL{Scheme: c.search.Scheme, Host: c.search.Host, Path: ckanAction.ReplaceAllLiteralString(c.search.Path, "/dataset/"+name)}
			it.self = self.String()
		}
		p.add(it)
		ids = append(ids, id)
	}
	return ids
}
