package islrn

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

const maxFeedSize = 64 << 20

// ErrDiverged is returned for a feed that does not go on from what is here.
var ErrDiverged = errors.New("its feed does not continue the one here: it is another registry, or is behind, or was restored from an older backup")

// Follow makes a mirror of a registry that is off, or brings one up to date. It takes the address
// of the primary's portal, or of another mirror's, and returns the number of new changes.
func (r *Registry) Follow(ctx context.Context, portal string) (int, error) {
	return r.pull(ctx, portal, Mirror)
}

// CatchUp gives a restored primary the changes that a mirror has seen since the backup, so that it
// issues none of their numbers again.
func (r *Registry) CatchUp(ctx context.Context, mirror string) (int, error) {
	return r.pull(ctx, mirror, Primary)
}

func (r *Registry) pull(ctx context.Context, portal string, as Mode) (taken int, err error) {
	base, err := url.Parse(strings.TrimSuffix(strings.TrimRight(portal, "/"), "/islrn"))
	if err != nil || !isWeb(base.String()) {
		return 0, errors.New("name the registry by its portal's address, such as https://search.example.org/")
	}
	for {
		var last int
		if err := r.view(ctx, func(t *tx) error {
			last = t.nextID("changes") - 1
			return t.mayPull(as)
		}); err != nil {
			return taken, err
		}
		// Each page starts with the last change that is here, which shows that it is the same history.
		feed, err := fetch(ctx, base, max(last-1, 0))
		var fresh int
		if err == nil {
			err = r.transact(ctx, func(t *tx) (err error) {
				fresh, err = t.take(feed, last, as)
				return err
			})
		}
		if err != nil {
			return taken, fmt.Errorf("%s: %w", base.Redacted(), err)
		}
		if taken += fresh; feed.Latest == 0 || feed.Changes[len(feed.Changes)-1].Position >= feed.Latest {
			return taken, nil
		}
	}
}

func (t *tx) mayPull(as Mode) error {
	switch {
	case as == Mirror && t.Mode == Primary:
		return errors.New("this database is a registry's primary; give the mirror one of its own")
	case as == Primary && t.Mode != Primary:
		return errors.New("only a primary catches up; restore its backup first")
	}
	return nil
}

// take checks that a page continues from a position. Another program may have applied some of it meanwhile.
func (t *tx) take(feed *Feed, last int, as Mode) (fresh int, err error) {
	if err := t.mayPull(as); err != nil {
		return 0, err
	} else if feed.Latest < last {
		return 0, ErrDiverged
	} else if next := max(last, 1) + len(feed.Changes); next <= min(last+1, feed.Latest) {
		return 0, errors.New("its feed stops short")
	}
	if as == Mirror {
		t.setUp(Setup{Mirror, feed.Issuer}, "")
	}
	for i, c := range feed.Changes {
		if number, ok := record.ParseISLRN(c.Assignment.Number); !ok || number != c.Assignment.Number || c.Position != max(last, 1)+i || c.Token == "" {
			return 0, fmt.Errorf("its feed is faulty at position %d", max(last, 1)+i)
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
		return nil, errors.Unwrap(err) // the caller names the address
	}
	defer resp.Body.Close()
	if to := resp.Header.Get("Location"); to != "" {
		return nil, fmt.Errorf("it has moved to %q; follow that portal instead", to)
	} else if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("it answers %s; is that a portal with its registry switched on?", resp.Status)
	}
	feed := new(Feed)
	if err := json.NewDecoder(io.LimitReader(resp.Body, maxFeedSize)).Decode(feed); err != nil {
		return nil, fmt.Errorf("its feed cannot be read: %w", err)
	} else if feed.Issuer.Name == "" || !isWeb(feed.Issuer.URL) {
		return nil, errors.New("its answer is no registry's feed")
	}
	return feed, nil
}
