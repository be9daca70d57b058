// Package weblicht hands hits over to WebLicht, CLARIN's service for annotating text.
//
// The user is redirected to WebLicht with the URL of a TCF file, which WebLicht then fetches without
// a login. So that URL cannot be guessed and soon expires, and the file has no restricted hits.
package weblicht

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/lexfed/lexfed/internal/export"
	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/internal/kv"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/ranking"
)

const (
	filesPath = "/weblicht/"
	fileKind  = "weblicht.1" // in the store: TCF in gzip

	lifetime    = 30 * time.Minute // the user may have to log in at WebLicht first
	maxFileSize = 16 << 20
)

// Languages are those for which the official aggregator offers WebLicht.
var Languages = []string{"en", "de", "nl", "fr", "it", "es", "pl"}

// The reasons why a search cannot be handed over.
var (
	ErrNoHits   = errors.New("there are no hits to send to WebLicht; those of restricted resources are never sent")
	ErrTooLarge = fmt.Errorf("the hits take more than %d MiB as TCF; send those of one resource", maxFileSize>>20)
)

var tcf, _ = export.Named("tcf")

// A Handover sends users to one WebLicht.
type Handover struct {
	address   string // up to the value of its parameter input
	publicURL string
	files     kv.Store
}

// New takes WebLicht's address with or without "?input=". If publicURL is empty, a file's URL has
// the host of the request for it. [ServeFiles] needs the same store.
func New(address, publicURL string, files kv.Store) (*Handover, error) {
	u := netguard.ParseHTTP(address)
	if u == nil {
		return nil, fmt.Errorf("%q is not an http or https URL; write it as in https://weblicht.example.org/weblicht/?input=", address)
	}
	if !strings.HasSuffix(address, "=") {
		u.RawQuery = strings.TrimPrefix(u.RawQuery+"&input=", "&")
		u.Fragment = ""
		address = u.String()
	}
	return &Handover{address, strings.TrimSuffix(publicURL, "/"), files}, nil
}

// Link stores the open hits of an export, and returns the URL at which WebLicht opens them.
func (h *Handover) Link(r *http.Request, e export.Export) (string, error) {
	e.Results = slices.Clone(e.Results)
	hits := 0
	for i, result := range e.Results {
		e.Results[i] = withoutRestricted(result)
		hits += len(e.Results[i].Hits)
	}
	if hits == 0 {
		return "", ErrNoHits
	}
	file, err := compressedTCF(&e)
	if err != nil {
		return "", err
	}
	id := rand.Text()
	if err := h.files.Add(r.Context(), fileKind, id, file, lifetime); err != nil {
		return "", fmt.Errorf("storing the file for WebLicht: %w", err)
	}
	fileURL := cmp.Or(h.publicURL, "http://"+r.Host) + filesPath + id
	return h.address + keepReadable.Replace(url.QueryEscape(fileURL)), nil
}

// keepReadable restores what a query may hold. Scripts take the rest of the link for the file's URL,
// since the official aggregator escapes nothing.
var keepReadable = strings.NewReplacer("%3A", ":", "%2F", "/")

// withoutRestricted also drops the totals and messages of restricted resources.
func withoutRestricted(result *federation.Result) *federation.Result {
	open := &federation.Result{Query: result.Query}
	isOpen := map[string]bool{}
	for _, a := range result.Resources {
		if a.Resource == nil || a.Resource.Restriction == "" {
			isOpen[a.ID] = true
		} else {
			a = federation.Answer{ID: a.ID, Title: a.Title, Status: federation.Restricted, Message: "the resource is restricted, so its hits are not sent to WebLicht"}
		}
		open.Resources = append(open.Resources, a)
	}
	open.Hits = slices.DeleteFunc(slices.Clone(result.Hits), func(h ranking.Hit) bool { return !isOpen[h.Resource] })
	return open
}

func compressedTCF(e *export.Export) ([]byte, error) {
	var file, compressed bytes.Buffer
	if err := tcf.Write(&file, e); err != nil {
		return nil, err
	}
	if file.Len() > maxFileSize {
		return nil, ErrTooLarge
	}
	w := gzip.NewWriter(&compressed)
	_, err := file.WriteTo(w)
	if err := errors.Join(err, w.Close()); err != nil {
		return nil, err
	}
	return compressed.Bytes(), nil
}

// ServeFiles adds the route at which WebLicht fetches the files in a store.
func ServeFiles(e *echo.Echo, files kv.Store) {
	e.GET(filesPath+":id", func(c echo.Context) error {
		header := c.Response().Header()
		header.Set(echo.HeaderCacheControl, "no-store")
		compressed, err := files.Get(c.Request().Context(), fileKind, c.Param("id"))
		if errors.Is(err, kv.ErrNotFound) {
			return echo.NewHTTPError(http.StatusNotFound, "there is no such file, or it has expired; send the hits to WebLicht again")
		} else if err != nil {
			return err
		}
		file, err := gzip.NewReader(bytes.NewReader(compressed))
		if err != nil {
			return err
		}
		header.Set(echo.HeaderContentDisposition, tcf.Disposition(time.Now()))
		return c.Stream(http.StatusOK, tcf.MIMEType, file)
	})
}
