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

// A roll is what a registry has listed.
type roll struct {
	Listings []Listing
	Origin   origin
}

// followRegistry keeps the members in step with the registry. While that fails, its last list holds.
func (f *Federation) followRegistry() {
	var saved roll
	if f.store.load(f.config.Registry, &saved) {
		f.enrol(saved)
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
				f.config.Log.Warn("the registry cannot be read", "registry", f.config.Registry, "cause", cause)
			}
			return false
		}
		f.registryFailure.Store(nil)
		f.enrol(listed)
		f.store.save(f.config.Registry, listed)
		return true
	})
}

// RegistryError says why the last attempt to read the registry failed. It is nil if none has.
func (f *Federation) RegistryError() error {
	if cause := f.registryFailure.Load(); cause != nil {
		return fmt.Errorf("the registry cannot be read: %w", cause)
	}
	return nil
}

func (f *Federation) enrol(r roll) {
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

// A row is an endpoint, a centre or a consortium in the registry.
type row struct {
	PK     int
	Fields struct {
		URI, Name, Institution string
		Website                string `json:"website_url"`
		Centre, Consortium     int
	}
}

func (f *Federation) readRegistry(client *http.Client) (roll, error) {
	ctx, cancel := context.WithTimeout(f.ctx, f.config.ScanTimeout)
	defer cancel()
	endpoints, from, err := f.readTable(ctx, client, "FCSEndpoint")
	if err != nil {
		return roll{}, err
	}
	centres, _, err := f.readTable(ctx, client, "Centre")
	if err != nil {
		return roll{}, err
	}
	consortia, _, _ := f.readTable(ctx, client, "Consortium") // a small registry may have none

	var listings []Listing
	for _, endpoint := range endpoints {
		address := strings.TrimSpace(endpoint.Fields.URI)
		if netguard.ParseHTTP(address) == nil {
			f.config.Log.Warn("the registry lists an endpoint that is no http or https URL", "endpoint", address)
			continue
		}
		centre := byKey(centres, endpoint.Fields.Centre).Fields
		listings = append(listings, Listing{address, cmp.Or(centre.Name, centre.Institution), centre.Website, byKey(consortia, centre.Consortium).Fields.Name})
	}
	if listings == nil {
		return roll{}, errors.New("it lists no endpoint")
	}
	return roll{listings, from}, nil
}

func byKey(rows []row, key int) row {
	if i := slices.IndexFunc(rows, func(r row) bool { return r.PK == key }); i >= 0 {
		return rows[i]
	}
	return row{}
}

func (f *Federation) readTable(ctx context.Context, client *http.Client, model string) ([]row, origin, error) {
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
	var rows []row
	if err := json.NewDecoder(io.LimitReader(resp.Body, 16<<20)).Decode(&rows); err != nil {
		return nil, 0, fmt.Errorf("%s is not a registry's JSON: %w", req.URL.Path, err)
	}
	if netguard.FromPrivate(resp) {
		return rows, byPrivateRegistry, nil
	}
	return rows, byPublicRegistry, nil
}
