package harvest

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"

	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
)

// pages visits the pages of a list, from a token on if there is one.
func (r *repository) pages(ctx context.Context, args url.Values, token string, visit func(reply *oai.Reply, address string)) error {
	for guard := new(loopGuard); ; {
		if token != "" {
			args = url.Values{"verb": args["verb"], "resumptionToken": {token}}
		}
		reply, err := r.ask(ctx, args)
		if err != nil && code(err) != oai.NoRecordsMatch {
			return fmt.Errorf("%s: %w", args.Encode(), err)
		}
		visit(reply, public(with(r.base, args)))
		if token = reply.Token.Value; token == "" {
			return nil
		}
		var names []string
		for _, record := range reply.Records {
			names = append(names, record.ID+record.Changed.String())
		}
		if err := guard.check(names, token); err != nil {
			return err
		}
	}
}

// ask returns a refusal both in the reply and as the error.
func (r *repository) ask(ctx context.Context, args url.Values) (reply *oai.Reply, err error) {
	if err := r.client.get(ctx, with(r.base, args), func(p page, err error) error {
		switch reply = oai.Parse(p.body, p.charset); {
		case reply != nil && reply.Error != nil && !isBusy(err): // some send it with a status of 4xx or 500
			return nil
		case err != nil:
			return err
		case reply != nil && reply.CutOff:
			return errors.New("the reply is cut off")
		case reply == nil || reply.Verb != args.Get("verb"):
			return errors.New("the reply is not one of OAI-PMH to this request")
		}
		return nil
	}); err != nil {
		return nil, err
	}
	if reply.Error != nil {
		return reply, reply.Error
	}
	return reply, nil
}

func code(err error) string {
	if refusal, ok := errors.AsType[*oai.Error](err); ok {
		return refusal.Code
	}
	return ""
}

// refused reports whether the server has found fault with the request itself.
func refused(err error) bool {
	status, _ := errors.AsType[*statusError](err)
	return code(err) != "" || status != nil && slices.Contains([]int{400, 404, 410, 422}, status.code)
}
