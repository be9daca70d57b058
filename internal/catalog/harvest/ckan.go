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

// A ckan site is listed by package_search. That action reports no deletions, so every run lists all packages.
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
	search = withoutParams(search, "rows", "start", "sort")
	site := *search
	site.Path = ckanAction.ReplaceAllString(search.Path, "")
	site.RawPath = ""
	return &site, ckan{c, search}.list, nil
}

func isCKAN(ctx context.Context, c client, search *url.URL) bool {
	resp, err := c.tryGet(ctx, withParams(search, url.Values{"rows": {"1"}}))
	if err == nil {
		_, err = readCKAN(resp.body)
	}
	return err == nil
}

func readCKAN(body []byte) (*ckanResult, error) {
	var parsed struct {
		Result *ckanResult
		Error  json.RawMessage
	}
	switch err := json.Unmarshal(body, &parsed); {
	case err != nil:
		return nil, fmt.Errorf("the response is not CKAN JSON: %w", err)
	case parsed.Result == nil || parsed.Result.Results == nil:
		return nil, fmt.Errorf("CKAN returned no results: %.200s", parsed.Error)
	}
	return parsed.Result, nil
}

func (c ckan) list(ctx context.Context, p *pipeline) error {
	var state ckanState
	p.loadCheckpoint(&state)
	resumes, err := c.canResume(ctx, state)
	if err != nil {
		return err
	}
	if resumes {
		p.log.Info("resuming", "after", state.Start)
		p.resume()
	} else {
		state = ckanState{}
		p.restart()
	}
	for guard := new(loopGuard); ; {
		result, pageURL, err := c.page(ctx, state.Start, ckanRows)
		if err != nil {
			return err
		}
		if gone := state.Count - result.Count; gone > 0 && state.Start > 0 { // deletions have shifted the later packages
			state = ckanState{Start: max(state.Start-gone, 0), Count: result.Count}
			continue
		}
		ids := c.addPackages(p, result.Results, pageURL)
		if len(ids) == 0 && state.Start < result.Count {
			err = fmt.Errorf("the list ends after %d of %d packages; try again later", state.Start, result.Count)
		}
		if err := cmp.Or(err, guard.check(ids, "")); err != nil {
			p.saveCheckpoint(nil, 0, 0)
			return err
		}
		state.Start += len(ids)
		if state.Start >= result.Count {
			p.finish(nil, result.Count > 0) // a site whose index is being rebuilt lists no packages
			return nil
		}
		state.Count, state.Last = result.Count, ids[len(ids)-1]
		p.saveCheckpoint(state, state.Start, state.Count)
	}
}

// canResume reports whether the last package of an interrupted harvest is still at the same position.
func (c ckan) canResume(ctx context.Context, state ckanState) (bool, error) {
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

func (c ckan) page(ctx context.Context, start, rows int) (result *ckanResult, pageURL *url.URL, err error) {
	// In this order, a package that is added or changed meanwhile moves no other.
	pageURL = withParams(c.search, url.Values{"rows": {strconv.Itoa(rows)}, "start": {strconv.Itoa(start)}, "sort": {"metadata_created asc, name asc"}})
	if err := c.client.get(ctx, pageURL, func(p response, err error) error {
		if err == nil {
			result, err = readCKAN(p.body)
		}
		return err
	}); err != nil {
		return nil, nil, fmt.Errorf("listing packages from number %d: %w", start+1, err)
	}
	return result, pageURL, nil
}

func packageNames(document []byte) (id, name string) {
	var names struct{ ID, Name string }
	_ = json.Unmarshal(document, &names) // the format reader reports any error
	return cmp.Or(names.ID, names.Name), names.Name
}

// addPackages returns the IDs of the packages.
func (c ckan) addPackages(p *pipeline, packages []json.RawMessage, pageURL *url.URL) (ids []string) {
	for i, document := range packages {
		id, name := packageNames(document)
		it := &item{part: "package", place: fmt.Sprintf("%s, package %d", withoutCredentials(pageURL), i+1), id: id, document: document}
		if name != "" {
			self := url.URL{Scheme: c.search.Scheme, Host: c.search.Host, Path: ckanAction.ReplaceAllLiteralString(c.search.Path, "/dataset/"+name)}
			it.self = self.String()
		}
		p.add(it)
		ids = append(ids, id)
	}
	return ids
}
