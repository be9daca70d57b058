package federation

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

const clarinRegistry = "https://centres.clarin.eu/"

// A Listing is an endpoint as a registry or the operator names it.
type Listing struct {
	URL         string `json:"url"`
	Institution string `json:"institution,omitempty"`
	Website     string `json:"website,omitempty"`
	Consortium  string `json:"consortium,omitempty"`
}

type registryListing struct {
	Listings []Listing
	Origin   origin
}

// watchRegistry keeps the members in sync with the endpoint registry. If reading it fails, the last list stays in
// use.
func (f *Federation) watchRegistry() {
	var saved registryListing
	if f.scans.load(f.config.Registry, &saved) {
		f.syncMembers(saved)
		f.listed.end()
	}
	client := newClient(f.newTransport(true))
	repeat(f.ctx, f.config.Rescan, func() bool {
		defer f.listed.end()
		listed, err := f.readRegistry(client)
		if err != nil {
			if f.ctx.Err() == nil {
				cause := describe(err)
				f.registryFailure.Store(cause)
				f.config.Log.Warn("the endpoint registry cannot be read", "registry", f.config.Registry, "cause", cause)
			}
			return false
		}
		f.registryFailure.Store(nil)
		f.syncMembers(listed)
		f.scans.save(f.config.Registry, listed)
		return true
	})
}

// RegistryError says why the last attempt to read the registry failed. It is nil if none has.
func (f *Federation) RegistryError() error {
	if cause := f.registryFailure.Load(); cause != nil {
		return fmt.Errorf("the endpoint registry cannot be read: %w", cause)
	}
	return nil
}

func (f *Federation) syncMembers(r registryListing) {
	f.mu.Lock()
	f.members = slices.DeleteFunc(slices.Clone(f.members), func(m *member) bool {
		gone := m.origin != byOperator && (m.origin != r.Origin || !slices.ContainsFunc(r.Listings, func(l Listing) bool { return l.URL == m.URL }))
		if gone {
			m.leave()
		}
		return gone
	})
	f.mu.Unlock()
	for _, l := range r.Listings {
		f.join(l, r.Origin, Override{})
	}
}

// A registryRow is an endpoint, a centre or a consortium in the registry.
type registryRow struct {
	PK     int
	Fields struct {
		URI, Name, Institution string
		Website                string `json:"website_url"`
		Centre, Consortium     int
	}
}

func (f *Federation) readRegistry(client *http.Client) (registryListing, error) {
	ctx, cancel := context.WithTimeout(f.ctx, f.config.ScanTimeout)
	defer cancel()
	endpoints, from, err := f.readTable(ctx, client, "FCSEndpoint")
	if err != nil {
		return registryListing{}, err
	}
	centres, _, err := f.readTable(ctx, client, "Centre")
	if err != nil {
		return registryListing{}, err
	}
	consortia, _, _ := f.readTable(ctx, client, "Consortium") // a small registry may have none

	var listings []Listing
	for _, endpoint := range endpoints {
		address := strings.TrimSpace(endpoint.Fields.URI)
		if netguard.ParseHTTP(address) == nil {
			f.config.Log.Warn("skipping an entry of the endpoint registry that is not an http or https URL", "endpoint", address)
			continue
		}
		centre := byKey(centres, endpoint.Fields.Centre).Fields
		listings = append(listings, Listing{address, cmp.Or(centre.Name, centre.Institution), centre.Website, byKey(consortia, centre.Consortium).Fields.Name})
	}
	if listings == nil {
		return registryListing{}, errors.New("it lists no endpoints")
	}
	return registryListing{listings, from}, nil
}

func byKey(rows []registryRow, key int) registryRow {
	if i := slices.IndexFunc(rows, func(r registryRow) bool { return r.PK == key }); i >= 0 {
		return rows[i]
	}
	return registryRow{}
}

func (f *Federation) readTable(ctx context.Context, client *http.Client, model string) ([]registryRow, origin, error) {
	base, _, _ := strings.Cut(f.config.Registry, "/api/model")
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, strings.TrimSuffix(base, "/")+"/api/model/"+model, nil)
	if err != nil {
		return nil, 0, err
	}
	resp, err := client.Do(req)
	if err != nil {
		return nil, 0, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, 0, fmt.Errorf("%s: HTTP %s", req.URL.Path, resp.Status)
	}
	var rows []registryRow
	if err := json.NewDecoder(io.LimitReader(resp.Body, 16<<20)).Decode(&rows); err != nil {
		return nil, 0, fmt.Errorf("%s is not in the JSON format of an endpoint registry: %w", req.URL.Path, err)
	}
	if netguard.FromPrivate(resp) {
		return rows, byPrivateRegistry, nil
	}
	return rows, byPublicRegistry, nil
}
