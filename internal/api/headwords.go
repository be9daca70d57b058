package api

import (
	"context"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/federation"
)

type headwordParams struct {
	Word        string   `query:"word" example:"dog" doc:"It need not be a headword. Without it, the list starts at the beginning of the alphabet."`
	Lang        string   `query:"lang" example:"eng" doc:"The language of the headwords, by any ISO 639 code. By default, the one that most of the chosen dictionaries have."`
	Before      int      `query:"before" minimum:"0" maximum:"100" default:"10" doc:"How many headwords to list before the word."`
	After       int      `query:"after" minimum:"0" maximum:"100" default:"10" doc:"How many headwords to list after the word."`
	Resource    []string `query:"resource,explode" doc:"Ask only these resources, by id or PID."`
	Exclude     []string `query:"exclude,explode" doc:"Exclude these resources."`
	Institution []string `query:"institution,explode" doc:"Ask only the resources of these institutions or endpoints."`
	Provider    []string `query:"provider,explode" doc:"The same as institution."`
}

func (s service) registerHeadwords() {
	op := s.operation("listHeadwords", http.MethodGet, "/headwords", "List the headwords around a word",
		"In the alphabetical order of one language, from all its dictionaries that answer SRU scan, with the status of each dictionary.")
	huma.Register(s, op, func(ctx context.Context, p *headwordParams) (*body[*federation.Headwords], error) {
		headwords, err := s.federation.Headwords(ctx, federation.HeadwordQuery{Word: p.Word, Lang: p.Lang, Before: p.Before, After: p.After,
			Resources: p.Resource, Exclude: p.Exclude, Institutions: slices.Concat(p.Institution, p.Provider)})
		if err != nil {
			return nil, problemOf(err)
		}
		return &body[*federation.Headwords]{headwords}, nil
	})
}
