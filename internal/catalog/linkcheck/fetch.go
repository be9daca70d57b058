package linkcheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/lexfed/lexfed/internal/web/netguard"
)

// Fetch returns up to limit bytes of the metadata at a link, under the same guard as a check.
func (c *Checker) Fetch(ctx context.Context, link string, limit int64) ([]byte, error) {
	u := target(link)
	if u == nil {
		return nil, errors.New("it is no web address, handle or DOI")
	}
	// A repository's handle leads to a page for people, unless CMDI is asked for.
	req := &http.Request{Method: http.MethodGet, URL: u, Header: http.Header{
		"User-Agent": {netguard.CatalogUserAgent}, "Accept": {"application/x-cmdi+xml, application/xml;q=0.9, text/xml;q=0.9, */*;q=0.1"},
	}}
	client := http.Client{Transport: cmp.Or(c.Transport, guard()), Timeout: cmp.Or(c.Timeout, 20*time.Second)}
	resp, err := client.Do(req.WithContext(ctx))
	if errors.Is(err, netguard.ErrPrivate) {
		return nil, netguard.ErrPrivate // without the address that a name has led to
	} else if err != nil {
		return nil, cmp.Or(errors.Unwrap(err), err)
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server answers %d %s", resp.StatusCode, http.StatusText(resp.StatusCode))
	}
	return io.ReadAll(io.LimitReader(resp.Body, limit))
}
