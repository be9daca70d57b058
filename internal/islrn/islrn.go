// Package islrn resolves International Standard Language Resource Numbers, and implements a registry
// that issues numbers of that form, following Choukri, Arranz, Hamon and Park (LREC 2012).
//
// Each method acts as the user in its context, and checks their role in the same transaction.
// Public data is an [Assignment], and is written only as a [Change]. Requests, people and their
// history are stored separately, so that no list or feed can expose them.
package islrn

import (
	"context"
	"crypto/rand"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A Mode is the function of a registry's database.
type Mode string

// The modes.
const (
	Off     Mode = "" // only harvested numbers are resolved
	Primary Mode = "primary"
	Mirror  Mode = "mirror"
)

// An Issuer is the institution that runs a primary.
type Issuer struct {
	Name string `json:"name"`
	URL  string `json:"url" doc:"The URL of the primary's portal."`
}

// Normalise brings an issuer into its stored form, and validates it.
func (i *Issuer) Normalise() (errs FieldErrors) {
	errs.line("issuer", &i.Name)
	errs.require("issuer", i.Name)
	i.URL = strings.TrimRight(i.URL, "/") + "/"
	if !isHTTPURL(i.URL) || strings.ContainsAny(i.URL, "?#@ ") {
		errs.add("public-url", msgNoPortalURL)
	}
	return errs
}

// Notice returns the text to display with each number of the issuer.
func (i Issuer) Notice() string {
	return "Issued by " + i.Name + ". This is not an official ISLRN: only the ISLRN attribution body issues those."
}

// A Setup is the stored configuration of a registry.
type Setup struct {
	Mode   Mode   `json:"mode" enum:"primary,mirror"`
	Issuer Issuer `json:"issuer"`
}

// A Registry has no state outside its database, so any number of processes may share one.
type Registry struct {
	Setup // as it was when the registry was opened
	// Catalog has the harvested records. It is nil on the command line, where no number is issued.
	Catalog *catalog.Catalog

	store   *store.Store
	newStem func() string // the ten digits of a new number
}

// Open returns the registry in a store, which may be [Off].
func Open(ctx context.Context, db *store.Store) (*Registry, error) {
	r := &Registry{store: db, newStem: randomStem}
	return r, r.view(ctx, func(t *tx) error {
		r.Setup = t.Setup
		return nil
	})
}

// Init turns a registry that is [Off] into a primary. For an existing primary, it changes the issuer
// of future numbers and keeps the key.
func (r *Registry) Init(ctx context.Context, issuer Issuer) error {
	if errs := issuer.Normalise(); errs != nil {
		return errs
	}
	return r.transact(ctx, func(t *tx) error {
		if t.Mode == Mirror {
			return errMirror
		}
		t.setUp(Setup{Primary, issuer}, rand.Text())
		return nil
	})
}

// setUp never replaces an existing secret.
func (t *tx) setUp(s Setup, secret string) {
	t.exec("INSERT INTO catalog_islrn_state VALUES (1, $1, $2) ON CONFLICT (id) DO UPDATE SET content = $2", secret, asJSON(s))
	t.Setup = s
}

// A Status holds the counts and the staff of a registry.
type Status struct {
	Setup
	Numbers    int      `json:"numbers"`
	Changes    int      `json:"changes"`
	Pending    int      `json:"pending"`
	Applicants int      `json:"applicants"`
	Unsent     int      `json:"unsent"`
	Staff      []Person `json:"staff"`
}

// Status is for moderators.
func (r *Registry) Status(ctx context.Context) (*Status, error) {
	return read(ctx, r, Moderator, func(t *tx) (*Status, error) {
		count := func(rows string) int { return t.integer("SELECT count(*) FROM catalog_islrn_" + rows) }
		return &Status{t.Setup, count("numbers"), t.nextID("changes") - 1, count("requests WHERE state = 'pending'"), count("people WHERE role = 'applicant'"),
			count("outbox"), all[Person](t, "SELECT content FROM catalog_islrn_people WHERE role IN ('moderator', 'administrator') ORDER BY id")}, nil
	})
}
