// Package sample fills an ISLRN registry for the demo. Its people and resources are made up.
package sample

import (
	"context"
	"errors"

	"github.com/lexfed/lexfed/internal/auth"
	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/islrn"
)

// As returns a context with the demo account of this name.
func As[Name ~string](ctx context.Context, name Name) context.Context {
	return auth.WithUser(ctx, &auth.User{Identifier: string(name) + "@demo.example"})
}

// Empty enables the ISLRN registry of a catalogue, with one account named after each role.
func Empty(ctx context.Context, c *catalog.Catalog, portalURL string) (*islrn.Registry, error) {
	r, err := islrn.Open(ctx, c.Store)
	if err != nil {
		return nil, err
	}
	r.Catalog = c
	r.Setup = islrn.Setup{Mode: islrn.Primary, Issuer: islrn.Issuer{Name: "Demo institution", URL: portalURL}}
	err = r.Init(ctx, r.Issuer)
	for _, role := range []islrn.Role{islrn.Administrator, islrn.Moderator, islrn.Provider} {
		address := string(role) + "@demo.example"
		_, appointing := r.Appoint(islrn.AsOperator(ctx), islrn.Appointment{Identifier: address, Role: role})
		_, naming := r.Apply(As(ctx, role), islrn.Profile{Name: "Demo " + string(role), Organisation: "Demo institution", Mail: address})
		err = errors.Join(err, appointing, naming)
	}
	return r, err
}

// Fill issues some numbers, and leaves two requests in the queue.
func Fill(ctx context.Context, r *islrn.Registry) error {
	letters := islrn.Metadata{Title: "Sample Corpus of Emigrants' Letters", Version: "1.0", Type: "corpus", Languages: []string{"deu", "eng"},
		Description: "Letters home, transcribed and dated. Made up for the demo.", Organisation: "Demo institution", Licence: "CC BY 4.0"}
	second := letters
	second.Version = "2.0"
	again := letters
	again.Title, again.Version = "Sample Emigrants' Letters Corpus", ""
	const accepted = 3
	for i, m := range []islrn.Metadata{
		letters, second,
		{Title: "Sample Glossary of Beekeeping", Type: "terminology", Languages: []string{"fra"}, Organisation: "Demo institution"},
		again,
		{Title: "Sample Harbour Interviews", Type: "corpus", Languages: []string{"nob"}, Organisation: "Sample archive", URL: "https://archive.example/harbour"},
	} {
		d := islrn.Draft{Metadata: m}
		if m.Version == second.Version {
			first, err := r.Case(As(ctx, islrn.Provider), 1)
			if err != nil {
				return err
			}
			d.Previous = first.Number
		}
		q, err := r.Submit(As(ctx, islrn.Provider), d)
		if err == nil && i < accepted {
			_, err = r.Perform(As(ctx, islrn.Moderator), q.ID, islrn.Step{Action: islrn.Accept})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
