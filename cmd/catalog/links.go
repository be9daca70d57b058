package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"time"

	"github.com/lexfed/lexfed/internal/catalog/linkcheck"
	"github.com/lexfed/lexfed/internal/catalog/record"
	"github.com/lexfed/lexfed/internal/catalog/store"
	"github.com/lexfed/lexfed/internal/web/netguard"
)

type linksCommand struct {
	dbFlag
	Source       string           `help:"Check only the links of this source." placeholder:"NAME"`
	MaxAge       time.Duration    `help:"Leave out the links that were checked less long ago." default:"168h"`
	Pause        time.Duration    `help:"How long to leave a host alone between requests." default:"1s"`
	Timeout      time.Duration    `help:"How long to wait for each reply." default:"20s"`
	AllowPrivate []netguard.Range `help:"Follow links to this private address or range too." placeholder:"RANGE"`
	Format       string           `help:"Print the broken links as text, or all as json." enum:"text,json" default:"text"`
}

func (c *linksCommand) Run(ctx context.Context, log *slog.Logger) error {
	s, err := store.OpenExisting(ctx, c.DB)
	if err != nil {
		return err
	}
	defer s.Close()
	links, err := linkcheck.Due(ctx, s, c.Source, time.Now().Add(-c.MaxAge))
	if err != nil {
		return err
	}
	var checked, broken int
	meter := newMeter(log, "links")
	checker := linkcheck.Checker{Transport: netguard.New(c.AllowPrivate), Pause: c.Pause, Timeout: c.Timeout}
	err = checker.Run(ctx, s, links, func(link string, state record.LinkState) {
		works := state.Status >= http.StatusOK && state.Status < http.StatusBadRequest
		if checked++; !works {
			broken++
		}
		if meter.clear(); c.Format == "json" {
			line, _ := json.Marshal(struct {
				URL string `json:"url"`
				record.LinkState
			}{link, state})
			fmt.Printf("%s\n", line)
		} else if !works {
			fmt.Printf("%q\t%s\n", link, cmp.Or(state.Fault, fmt.Sprint(state.Status, " ", http.StatusText(state.Status))))
		}
		meter.show(cmp.Or(c.Source, "catalogue"), checked, float64(checked)/float64(len(links)))
	})
	meter.clear()
	log.Info("links", "due", len(links), "checked", checked, "broken", broken)
	return err
}
