// Package islrn resolves International Standard Language Resource Numbers, and is a registry that
// issues numbers of that form, after Choukri, Arranz, Hamon and Park (LREC 2012).
//
// Each method acts as the user in its context, and checks their role in the transaction that does
// the work. What is public is an [Assignment], and is written only as a [Change]; requests, people
// and their history are kept apart from it, so that no list or feed can give them away.
package islrn

import (
	"context"
	"crypto/rand"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/catalog/store"
)

// A Mode is what a database is to the registry.
type Mode string

// The modes.
const (
	Off     Mode = "" // only harvested numbers are resolved
	Primary Mode = "primary"
	Mirror  Mode = "mirror"
)

// An Issuer is who runs a primary.
type Issuer struct {
	Name string `json:"name"`
	URL  string `json:"url" doc:"Of the primary's portal."`
}

// Tidy brings an issuer to the form in which it is kept.
func (i *Issuer) Tidy() (fs Faults) {
	fs.line("issuer", &i.Name)
	fs.need("issuer", i.Name)
	if i.URL = strings.TrimRight(i.URL, "/") + "/"; !isWeb(i.URL) || strings.ContainsAny(i.URL, "?#@ ") {
		fs.add("public-url", msgNoPortalURL)
	}
	return fs
}

// Notice goes wherever a number of the issuer does.
func (i Issuer) Notice() string {
	return "Issued by " + i.Name + ". This is not an official ISLRN: only the ISLRN attribution body issues those."
}

// A Setup is what has been made of a database.
type Setup struct {
	Mode   Mode   `json:"mode" enum:"primary,mirror"`
	Issuer Issuer `json:"issuer"`
}

// A Registry keeps nothing but in its database, so any number of programs may share one.
type Registry struct {
	Setup // as it was when the registry was opened
	// Catalog has the harvested records. It is nil on the command line, where no number is issued.
	Catalog *catalog.Catalog

	store *store.Store
	draw  func() string // the ten digits of a new number
}

// Open returns the registry in a store, which may be [Off].
func Open(ctx context.Context, db *store.Store) (*Registry, error) {
	r := &Registry{store: db, draw: randomStem}
	return r, r.view(ctx, func(t *tx) error {
		r.Setup = t.Setup
		return nil
	})
}

// Init makes a primary of a registry that is off. For a primary it changes the issuer of numbers
// to come, and keeps the key.
func (r *Registry) Init(ctx context.Context, issuer Issuer) error {
	if fs := issuer.Tidy(); fs != nil {
		return fs
	}
	return r.transact(ctx, func(t *tx) error {
		if t.Mode == Mirror {
			return errMirror
		}
		t.setUp(Setup{Primary, issuer}, rand.Text())
		return nil
	})
}

// setUp keeps any secret that there is.
func (t *tx) setUp(s Setup, secret string) {
	t.exec("INSERT INTO catalog_islrn_state VALUES (1, $1, $2) ON CONFLICT (id) DO UPDATE SET content = $2", secret, asJSON(s))
	t.Setup = s
}
