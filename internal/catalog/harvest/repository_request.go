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
func (r *repository) pages(ctx context.Context, args url.Values, token string, visit func(parsed *oai.Response, pageURL string)) error {
	for guard := new(loopGuard); ; {
		if token != "" {
			args = url.Values{"verb": args["verb"], "resumptionToken": {token}}
		}
		parsed, err := r.request(ctx, args)
		if err != nil && errorCode(err) != oai.NoRecordsMatch {
			return fmt.Errorf("%s: %w", args.Encode(), err)
		}
		visit(parsed, withoutCredentials(withParams(r.base, args)))
		token = parsed.Token.Value
		if token == "" {
			return nil
		}
		var names []string
		for _, record := range parsed.Records {
			names = append(names, record.ID+record.Changed.String())
		}
		if err := guard.check(names, token); err != nil {
			return err
		}
	}
}

// request returns an OAI-PMH error both in the response and as the error.
func (r *repository) request(ctx context.Context, args url.Values) (parsed *oai.Response, err error) {
	if err := r.client.get(ctx, withParams(r.base, args), func(p response, err error) error {
		parsed = oai.Parse(p.body, p.charset)
		switch {
		case parsed != nil && parsed.Error != nil && !isBusy(err): // some send it with a status of 4xx or 500
			return nil
		case err != nil:
			return err
		case parsed != nil && parsed.Truncated:
			return errors.New("the response is truncated")
		case parsed == nil || parsed.Verb != args.Get("verb"):
			return errors.New("the server did not send an OAI-PMH response to this request")
		}
		return nil
	}); err != nil {
		return nil, err
	}
	if parsed.Error != nil {
		return parsed, parsed.Error
	}
	return parsed, nil
}

func errorCode(err error) string {
	if requestErr, ok := errors.AsType[*oai.Error](err); ok {
		return requestErr.Code
	}
	return ""
}

func isRejected(err error) bool {
	status, _ := errors.AsType[*statusError](err)
	return errorCode(err) != "" || status != nil && slices.Contains([]int{400, 404, 410, 422}, status.code)
}
