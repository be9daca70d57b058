package islrn

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

// A Feed is a page of changes, in order. A mirror serves the same feed as its primary.
type Feed struct {
	Issuer  Issuer   `json:"issuer"`
	Latest  int      `json:"latest" doc:"The position of the latest change in the whole feed."`
	Changes []Change `json:"changes"`
}

// Changes returns the changes after a position.
func (r *Registry) Changes(ctx context.Context, after, limit int) (*Feed, error) {
	return read(ctx, r, Anyone, func(t *tx) (*Feed, error) {
		return &Feed{t.Issuer, t.nextID("changes") - 1,
			all[Change](t, "SELECT content FROM catalog_islrn_changes WHERE id > $1 ORDER BY id LIMIT $2", after, limit)}, nil
	})
}

// All yields the assignments, oldest first. It holds no database connection while the caller processes them.
func (r *Registry) All(ctx context.Context) iter.Seq2[Assignment, error] {
	return func(yield func(Assignment, error) bool) {
		for last := 0; ; {
			page, err := read(ctx, r, Anyone, func(t *tx) (page []Assignment, _ error) {
				var a Assignment
				t.each("SELECT id, content FROM catalog_islrn_numbers WHERE id > $1 ORDER BY id LIMIT 1000", []any{last}, []any{&last, fromJSON{&a}},
					func() {
						page = append(page, a)
						a = Assignment{}
					})
				return page, nil
			})
			if err != nil {
				yield(Assignment{}, err)
			}
			for _, a := range page {
				if !yield(a, nil) {
					return
				}
			}
			if page == nil {
				return
			}
		}
	}
}

const maxFeedSize = 64 << 20

// ErrDiverged means that a remote feed does not continue the local one.
var ErrDiverged = errors.New("the remote feed does not continue the local one: the remote ISLRN registry is a different one, is behind, or was restored from an older backup")

// Follow turns a registry that is [Off] into a mirror, or updates a mirror. It takes the portal URL of
// the primary or of another mirror, and returns the number of new changes.
func (r *Registry) Follow(ctx context.Context, portal string) (int, error) {
	return r.pull(ctx, portal, Mirror)
}

// CatchUp copies to a restored primary the changes that a mirror received after the backup, so that
// their numbers are not issued again.
func (r *Registry) CatchUp(ctx context.Context, mirror string) (int, error) {
	return r.pull(ctx, mirror, Primary)
}

func (r *Registry) pull(ctx context.Context, portal string, as Mode) (applied int, err error) {
	base, err := url.Parse(strings.TrimSuffix(strings.TrimRight(portal, "/"), "/islrn"))
	if err != nil || !isHTTPURL(base.String()) {
		return 0, errors.New("specify the URL of the ISLRN registry's portal, such as https://search.example.org/")
	}
	for {
		var last int
		if err := r.view(ctx, func(t *tx) error {
			last = t.nextID("changes") - 1
			return t.mayPull(as)
		}); err != nil {
			return applied, err
		}
		// Each page starts with the last local change, which proves that the histories agree.
		feed, err := fetch(ctx, base, max(last-1, 0))
		var fresh int
		if err == nil {
			err = r.transact(ctx, func(t *tx) (err error) {
				fresh, err = t.applyPage(feed, last, as)
				return err
			})
		}
		if err != nil {
			return applied, fmt.Errorf("%s: %w", base.Redacted(), err)
		}
		applied += fresh
		if feed.Latest == 0 || feed.Changes[len(feed.Changes)-1].Position >= feed.Latest {
			return applied, nil
		}
	}
}

func (t *tx) mayPull(as Mode) error {
	switch {
	case as == Mirror && t.Mode == Primary:
		return errors.New("this database is a primary ISLRN registry; use a separate database for the mirror")
	case as == Primary && t.Mode != Primary:
		return errors.New("only a primary ISLRN registry can catch up; restore its backup first")
	}
	return nil
}

// applyPage checks that a page continues from a position. Another process may have applied part of it already.
func (t *tx) applyPage(feed *Feed, last int, as Mode) (fresh int, err error) {
	if err := t.mayPull(as); err != nil {
		return 0, err
	} else if feed.Latest < last {
		return 0, ErrDiverged
	} else if next := max(last, 1) + len(feed.Changes); next <= min(last+1, feed.Latest) {
		return 0, errors.New("the remote feed is incomplete")
	}
	if as == Mirror {
		t.setUp(Setup{Mirror, feed.Issuer}, "")
	}
	for i, c := range feed.Changes {
		if number, ok := record.ParseISLRN(c.Assignment.Number); !ok || number != c.Assignment.Number || c.Position != max(last, 1)+i || c.Token == "" {
			return 0, fmt.Errorf("the remote feed is invalid at position %d", max(last, 1)+i)
		}
		if have := one[Change](t, "SELECT content FROM catalog_islrn_changes WHERE id = $1", c.Position); have == nil {
			t.apply(c)
			fresh++
		} else if have.Token != c.Token {
			return 0, ErrDiverged
		}
	}
	return fresh, nil
}

var client = &http.Client{Timeout: 2 * time.Minute, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

func fetch(ctx context.Context, portal *url.URL, after int) (*Feed, error) {
	address := portal.JoinPath("api/v1/islrn/changes")
	address.RawQuery = fmt.Sprint("after=", after)
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	req.Header.Set("User-Agent", netguard.CatalogUserAgent)
	resp, err := client.Do(req)
	if err != nil {
		return nil, errors.Unwrap(err) // the caller adds the URL
	}
	defer resp.Body.Close()
	if to := resp.Header.Get("Location"); to != "" {
		return nil, fmt.Errorf("the portal has moved to %q; use that URL instead", to)
	} else if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server returned %s; check that the URL is a portal with the ISLRN registry enabled", resp.Status)
	}
	feed := new(Feed)
	if err := json.NewDecoder(io.LimitReader(resp.Body, maxFeedSize)).Decode(feed); err != nil {
		return nil, fmt.Errorf("cannot read the remote feed: %w", err)
	} else if feed.Issuer.Name == "" || !isHTTPURL(feed.Issuer.URL) {
		return nil, errors.New("the response is not the feed of an ISLRN registry")
	}
	return feed, nil
}
