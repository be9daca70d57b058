package harvest

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/harvest/oai"
)

const maxRestarts = 3 // of a list whose tokens are refused

// A repository is listed by OAI-PMH.
type repository struct {
	client         client
	base           *url.URL
	identity       *oai.Reply
	sets, prefixes []string

	*pipeline
	repositoryState
}

// A repositoryState is the checkpoint. A pass goes through the lists of all prefixes and sets.
type repositoryState struct {
	Choices [][]string `json:"choices"`        // of prefixes, as the repository offered them
	Choice  int        `json:"choice"`         // the one that has records
	Since   time.Time  `json:"since,omitzero"` // when the last whole pass started, by the repository's clock

	// These are set during a pass.
	Started time.Time `json:"started,omitzero"`
	List    int       `json:"list,omitempty"`
	Token   oai.Token `json:"token,omitzero"`
	InList  int       `json:"inList,omitempty"` // records so far
	InPass  int       `json:"inPass,omitempty"`
	Short   bool      `json:"short,omitempty"` // a list may have broken off
}

func (h *Harvester) newRepository(c client, base *url.URL, given url.Values, identity *oai.Reply) (*url.URL, lister, error) {
	r := &repository{client: c, base: base, identity: identity, prefixes: slices.Concat(given["metadataPrefix"], h.Prefixes)}
	r.sets = slices.Compact(slices.Sorted(slices.Values(slices.Concat(given["set"], h.Sets))))
	location := with(base, url.Values{"set": r.sets})
	if len(r.sets) == 0 {
		r.sets = []string{""}
	}
	return location, r.list, nil
}

func (r *repository) list(ctx context.Context, p *pipeline) error {
	r.pipeline = p
	choices, err := r.choices(ctx)
	if err != nil {
		return err
	}
	if p.recall(&r.repositoryState); !slices.EqualFunc(r.Choices, choices, slices.Equal) || r.Choice >= len(choices) {
		r.repositoryState = repositoryState{Choices: choices}
	}
	if r.Started.IsZero() {
		r.begin()
	} else {
		p.log.Info("resuming", "after", r.InPass)
	}
	if !r.Since.IsZero() || r.InPass > 0 {
		p.resume()
	}
	if err := r.pass(ctx); err != nil {
		return err
	}

	sweep := r.Since.IsZero() && r.InPass > 0
	switch {
	case r.Since.IsZero() && r.InPass == 0: // more often a fault than the truth
		p.log.Warn("the repository lists no records; any that were harvested before are kept")
		p.finish(nil, false)
		return nil
	case r.Short:
		p.log.Warn("the repository has answered a resumption token with noRecordsMatch; nothing is deleted, and the next run asks for the same again")
		p.finish(repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Since}, false)
		return nil
	case !r.Since.IsZero() && !r.identity.KeepsDeletions:
		sweep = r.rollCall(ctx)
	}
	p.finish(repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Started}, sweep)
	return nil
}

func (r *repository) choices(ctx context.Context) ([][]string, error) {
	if len(r.prefixes) > 0 {
		return [][]string{r.prefixes}, nil
	}
	reply, err := r.ask(ctx, url.Values{"verb": {"ListMetadataFormats"}})
	if err != nil && !refused(err) {
		return nil, err
	}
	if err == nil {
		if choices := oai.Choices(reply.Formats); choices != nil {
			return choices, nil
		}
	}
	return [][]string{{"oai_dc"}}, nil // which every repository must have
}

// begin starts a pass.
func (r *repository) begin() {
	r.repositoryState = repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Since}
	if r.Since.IsZero() {
		r.restart()
	}
}

// lists returns the arguments of the first request for each list.
func (r *repository) lists(verb string, since time.Time) (lists []url.Values) {
	for _, prefix := range r.Choices[r.Choice] {
		for _, set := range r.sets {
			args := url.Values{"verb": {verb}, "metadataPrefix": {prefix}}
			if set != "" {
				args.Set("set", set)
			}
			// The guidelines for harvesters ask for an overlap, as a record may change within the same second.
			if from := since.Add(-time.Second); !since.IsZero() && r.identity.Seconds {
				args.Set("from", from.Format(time.RFC3339))
			} else if !since.IsZero() {
				args.Set("from", from.Format(time.DateOnly))
			}
			lists = append(lists, args)
		}
	}
	return lists
}

// pass falls back on the next choice of prefixes if one has no records at all.
func (r *repository) pass(ctx context.Context) error {
	for lists := r.lists("ListRecords", r.Since); r.List < len(lists); lists = r.lists("ListRecords", r.Since) {
		err := r.listRecords(ctx, lists[r.List])
		switch {
		case code(err) == oai.BadArgument && !r.Since.IsZero():
			r.log.Warn("the repository cannot list what has changed, so all is harvested", "cause", err)
			r.Since = time.Time{}
			r.begin()
			continue
		case err != nil && (code(err) != oai.CannotDisseminateFormat || r.prefixes != nil):
			return err
		}
		if r.List, r.InList = r.List+1, 0; r.List == len(lists) && r.InPass == 0 && r.Since.IsZero() && r.Choice+1 < len(r.Choices) {
			r.Choice++
			r.begin()
		}
	}
	return nil
}

// listRecords goes through one list, from the token on. The protocol promises only that the latest
// token can be used again, so each page is stored before the next is asked for.
func (r *repository) listRecords(ctx context.Context, args url.Values) error {
	if expires := r.Token.Expires; !expires.IsZero() && expires.Before(r.identity.Date) {
		r.log.Info("the resumption token has expired, so the list starts again")
		r.Token, r.InList = oai.Token{}, 0
	}
	for restarts := 0; ; restarts++ {
		err := r.pages(ctx, args, r.Token.Value, func(reply *oai.Reply, address string) {
			// Without a date from the server, an overlap of a day allows for the difference of the clocks.
			r.Started = cmp.Or(r.Started, reply.Date, time.Now().UTC().AddDate(0, 0, -1))
			r.Short = r.Short || reply.Error != nil && r.Token.Value != "" && (r.Token.Size == 0 || r.InList < r.Token.Size)
			r.addReply(reply, args.Get("metadataPrefix"), address, false)
			r.Token, r.InList, r.InPass = reply.Token, r.InList+len(reply.Records), r.InPass+len(reply.Records)
			if r.Token.Value != "" {
				r.save(r.repositoryState, r.InList, r.Token.Size)
				r.flush()
			}
		})
		if r.Token.Value == "" || !refused(err) && !errors.Is(err, errLoop) {
			return err
		}
		r.Token, r.InList = oai.Token{}, 0
		if r.save(r.repositoryState, 0, 0); restarts == maxRestarts || errors.Is(err, errLoop) {
			return err
		}
		r.log.Warn("the resumption token is refused, so the list starts again", "cause", err)
	}
}

// rollCall marks the records that a repository still has, which is how to learn of deletions that
// it does not report. It returns whether it got to the end.
func (r *repository) rollCall(ctx context.Context) bool {
	r.save(repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Started}, 0, 0)
	r.then((*writer).Restart)
	count, short := 0, false
	for _, args := range r.lists("ListIdentifiers", time.Time{}) {
		before := count
		if err := r.pages(ctx, args, "", func(reply *oai.Reply, _ string) {
			count, short = count+len(reply.Records), short || reply.Error != nil && count > before
			r.then(func(w *writer) {
				for _, header := range reply.Records {
					if !header.Deleted {
						w.Keep(header.ID)
					}
				}
			})
		}); err != nil && code(err) != oai.CannotDisseminateFormat {
			r.log.Warn("deletions could not be found; use --full to find them", "cause", err)
			return false
		}
	}
	return count > 0 && !short
}
