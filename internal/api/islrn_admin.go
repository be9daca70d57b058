package api

import (
	"bytes"
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/islrn"
)

func withoutInput[Out any](get func(context.Context) (Out, error)) func(context.Context, *struct{}) (Out, error) {
	return func(ctx context.Context, _ *struct{}) (Out, error) { return get(ctx) }
}

func withBody[In, Out any](do func(context.Context, In) (Out, error)) func(context.Context, *body[In]) (Out, error) {
	return func(ctx context.Context, p *body[In]) (Out, error) { return do(ctx, p.Body) }
}

func (s registryService) registerAdministration() {
	registerJSON(s, s.operation("contactRegistry", http.MethodPost, "/islrn/contact", "Write to the registry's administrators", "At most five messages a day."), withBody(s.Contact))
	registerJSON(s, s.withToken("getOwnRole", http.MethodGet, "/me", "Get your role in the registry", "Includes the decisions that led to it."), withoutInput(s.Me))
	registerJSON(s, s.withToken("applyAsProvider", http.MethodPost, "/profile", "Apply as a provider", "For an approved provider, this updates the profile."), withBody(s.Apply))

	registerJSON(s, s.withToken("getRegistryStatus", http.MethodGet, "/status", "Get the registry's statistics", "For moderators."), withoutInput(s.Status))
	registerJSON(s, s.withToken("listPeople", http.MethodGet, "/people", "List applicants, providers and staff", "For moderators."), withoutInput(s.People))
	registerJSON(s, s.withToken("appoint", http.MethodPost, "/appointments", "Assign a role",
		"Moderators approve and decline providers. Administrators also appoint and remove moderators and administrators."), withBody(s.Appoint))

	registerJSON(s, s.withToken("listMessages", http.MethodGet, "/messages", "List the messages to the administrators", "For administrators."), withoutInput(s.Messages))
	registerJSON(s, s.withToken("discardMessages", http.MethodPost, "/messages/discard", "Delete messages", "For administrators. Takes message IDs, and returns the remaining messages."), withBody(s.Discard))
	registerJSON(s, s.withToken("listOutbox", http.MethodGet, "/outbox", "List unsent emails", "For administrators."), withoutInput(s.Outbox))
	registerJSON(s, s.withToken("settleOutbox", http.MethodPost, "/outbox/{action}", "Retry or discard rejected emails", "For administrators."),
		func(ctx context.Context, p *struct {
			Action string `path:"action" enum:"retry,discard"`
		}) ([]islrn.Mail, error) {
			return s.ResolveRejected(ctx, p.Action == "retry")
		})
	registerJSON(s, acceptsTable(s.withToken("importNumbers", http.MethodPost, "/import", "Import numbers issued elsewhere", "For administrators."), "islrn,title\n"),
		func(ctx context.Context, p *struct{ RawBody []byte }) (*islrn.Import, error) {
			return s.Import(ctx, p.RawBody)
		})

	op := s.withToken("backUpRegistry", http.MethodGet, "/backup", "Download a backup of the registry", `For administrators. "catalog islrn restore" reads it.`)
	op.Responses["200"] = &huma.Response{Description: "A file", Content: map[string]*huma.MediaType{"application/jsonl": {}}}
	huma.Register(s, op, func(ctx context.Context, _ *struct{}) (*encoded, error) {
		var file bytes.Buffer
		err := s.Backup(ctx, &file)
		return &encoded{"application/jsonl", file.Bytes()}, registryProblem(err)
	})
}
