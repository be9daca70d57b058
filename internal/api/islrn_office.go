package api

import (
	"bytes"
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/islrn"
)

// asked makes a handler of a method that takes no parameters.
func asked[Out any](get func(context.Context) (Out, error)) func(context.Context, *struct{}) (Out, error) {
	return func(ctx context.Context, _ *struct{}) (Out, error) { return get(ctx) }
}

// posted makes a handler of a method that takes a request's body.
func posted[In, Out any](do func(context.Context, In) (Out, error)) func(context.Context, *body[In]) (Out, error) {
	return func(ctx context.Context, p *body[In]) (Out, error) { return do(ctx, p.Body) }
}

func (s registryService) registerOffice() {
	offer(s, s.operation("contactRegistry", http.MethodPost, "/islrn/contact", "Write to the registry's administrators", "Five times a day at most."), posted(s.Contact))
	offer(s, s.withToken("getOwnRole", http.MethodGet, "/me", "Get your role in the registry", "With the decisions that have led to it."), asked(s.Me))
	offer(s, s.withToken("applyAsProvider", http.MethodPost, "/profile", "Ask to be approved as a provider", "Of somebody who has been, it changes the profile."), posted(s.Apply))

	offer(s, s.withToken("getRegistryStatus", http.MethodGet, "/status", "Count what the registry holds", "For moderators."), asked(s.Status))
	offer(s, s.withToken("listPeople", http.MethodGet, "/people", "List applicants, providers and staff", "For moderators."), asked(s.People))
	offer(s, s.withToken("appoint", http.MethodPost, "/appointments", "Give somebody a role",
		"Moderators approve and decline providers. Administrators also appoint and remove moderators and administrators."), posted(s.Appoint))

	offer(s, s.withToken("listMessages", http.MethodGet, "/messages", "List the messages to the administrators", "For them."), asked(s.Messages))
	offer(s, s.withToken("discardMessages", http.MethodPost, "/messages/discard", "Erase messages", "For administrators. It takes their ids, and returns the others."), posted(s.Discard))
	offer(s, s.withToken("listOutbox", http.MethodGet, "/outbox", "List the mail that has not been sent", "For administrators."), asked(s.Outbox))
	offer(s, s.withToken("settleOutbox", http.MethodPost, "/outbox/{action}", "Retry or discard the mail that was rejected", "For administrators."),
		func(ctx context.Context, p *struct {
			Action string `path:"action" enum:"retry,discard"`
		}) ([]islrn.Mail, error) {
			return s.Settle(ctx, p.Action == "retry")
		})
	offer(s, takingTable(s.withToken("importNumbers", http.MethodPost, "/import", "List numbers that others have issued", "For administrators."), "islrn,title\n"),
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
