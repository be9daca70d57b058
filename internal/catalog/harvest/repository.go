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

const maxRestarts = 3 // of a list whose tokens are rejected

type repository struct {
	client         client
	base           *url.URL
	identity       *oai.Response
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
	Short   bool      `json:"short,omitempty"` // a list may have ended early
}

func (h *Harvester) newRepository(c client, base *url.URL, given url.Values, identity *oai.Response) (*url.URL, lister, error) {
	r := &repository{client: c, base: base, identity: identity, prefixes: slices.Concat(given["metadataPrefix"], h.Prefixes)}
	r.sets = slices.Compact(slices.Sorted(slices.Values(slices.Concat(given["set"], h.Sets))))
	location := withParams(base, url.Values{"set": r.sets})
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
	p.loadCheckpoint(&r.repositoryState)
	if !slices.EqualFunc(r.Choices, choices, slices.Equal) || r.Choice >= len(choices) {
		r.repositoryState = repositoryState{Choices: choices}
	}
	if r.Started.IsZero() {
		r.beginPass()
	} else {
		p.log.Info("resuming", "after", r.InPass)
	}
	if !r.Since.IsZero() || r.InPass > 0 {
		p.resume()
	}
	if err := r.pass(ctx); err != nil {
		return err
	}

	deleteUnseen := r.Since.IsZero() && r.InPass > 0
	switch {
	case r.Since.IsZero() && r.InPass == 0: // more often a server error than an empty repository
		p.log.Warn("the repository lists no records; any that were harvested before are kept")
		p.finish(nil, false)
		return nil
	case r.Short:
		p.log.Warn("the repository responded to a resumption token with noRecordsMatch; nothing is deleted, and the next run repeats the request")
		p.finish(repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Since}, false)
		return nil
	case !r.Since.IsZero() && !r.identity.KeepsDeletions:
		deleteUnseen = r.markExisting(ctx)
	}
	p.finish(repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Started}, deleteUnseen)
	return nil
}

func (r *repository) choices(ctx context.Context) ([][]string, error) {
	if len(r.prefixes) > 0 {
		return [][]string{r.prefixes}, nil
	}
	parsed, err := r.request(ctx, url.Values{"verb": {"ListMetadataFormats"}})
	if err != nil && !isRejected(err) {
		return nil, err
	}
	if err == nil {
		if choices := oai.Choices(parsed.Formats); choices != nil {
			return choices, nil
		}
	}
	return [][]string{{"oai_dc"}}, nil // which every repository must have
}

func (r *repository) beginPass() {
	r.repositoryState = repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Since}
	if r.Since.IsZero() {
		r.restart()
	}
}

// listRequests returns the arguments of the first request for each list.
func (r *repository) listRequests(verb string, since time.Time) (lists []url.Values) {
	for _, prefix := range r.Choices[r.Choice] {
		for _, set := range r.sets {
			args := url.Values{"verb": {verb}, "metadataPrefix": {prefix}}
			if set != "" {
				args.Set("set", set)
			}
			// The guidelines for harvesters recommend an overlap, as a record may change within the same second.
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
	for lists := r.listRequests("ListRecords", r.Since); r.List < len(lists); lists = r.listRequests("ListRecords", r.Since) {
		err := r.listRecords(ctx, lists[r.List])
		switch {
		case errorCode(err) == oai.BadArgument && !r.Since.IsZero():
			r.log.Warn("the repository does not support incremental harvesting; harvesting all records", "cause", err)
			r.Since = time.Time{}
			r.beginPass()
			continue
		case err != nil && (errorCode(err) != oai.CannotDisseminateFormat || r.prefixes != nil):
			return err
		}
		r.List++
		r.InList = 0
		if r.List == len(lists) && r.InPass == 0 && r.Since.IsZero() && r.Choice+1 < len(r.Choices) {
			r.Choice++
			r.beginPass()
		}
	}
	return nil
}

// listRecords harvests one list, starting at the token. The protocol guarantees only that the latest
// token can be reused, so each page is stored before the next is requested.
func (r *repository) listRecords(ctx context.Context, args url.Values) error {
	if expires := r.Token.Expires; !expires.IsZero() && expires.Before(r.identity.Date) {
		r.log.Info("the resumption token has expired; restarting the list")
		r.Token = oai.Token{}
		r.InList = 0
	}
	for restarts := 0; ; restarts++ {
		err := r.pages(ctx, args, r.Token.Value, func(parsed *oai.Response, pageURL string) {
			// Without a date from the server, an overlap of a day allows for the difference of the clocks.
			r.Started = cmp.Or(r.Started, parsed.Date, time.Now().UTC().AddDate(0, 0, -1))
			r.Short = r.Short || parsed.Error != nil && r.Token.Value != "" && (r.Token.Size == 0 || r.InList < r.Token.Size)
			r.addResponse(parsed, args.Get("metadataPrefix"), pageURL, false)
			r.Token = parsed.Token
			r.InList += len(parsed.Records)
			r.InPass += len(parsed.Records)
			if r.Token.Value != "" {
				r.saveCheckpoint(r.repositoryState, r.InList, r.Token.Size)
				r.flush()
			}
		})
		if r.Token.Value == "" || !isRejected(err) && !errors.Is(err, errLoop) {
			return err
		}
		r.Token = oai.Token{}
		r.InList = 0
		r.saveCheckpoint(r.repositoryState, 0, 0)
		if restarts == maxRestarts || errors.Is(err, errLoop) {
			return err
		}
		r.log.Warn("the resumption token was rejected; restarting the list", "cause", err)
	}
}

// markExisting marks the records that a repository still lists as seen, to detect deletions
// that it does not report. It returns whether the list was complete.
func (r *repository) markExisting(ctx context.Context) bool {
	r.saveCheckpoint(repositoryState{Choices: r.Choices, Choice: r.Choice, Since: r.Started}, 0, 0)
	r.enqueue((*writer).Restart)
	count, short := 0, false
	for _, args := range r.listRequests("ListIdentifiers", time.Time{}) {
		before := count
		if err := r.pages(ctx, args, "", func(parsed *oai.Response, _ string) {
			count += len(parsed.Records)
			short = short || parsed.Error != nil && count > before
			r.enqueue(func(w *writer) {
				for _, header := range parsed.Records {
					if !header.Deleted {
						w.MarkSeen(header.ID)
					}
				}
			})
		}); err != nil && errorCode(err) != oai.CannotDisseminateFormat {
			r.log.Warn("cannot detect deleted records; use --full to detect them", "cause", err)
			return false
		}
	}
	return count > 0 && !short
}
