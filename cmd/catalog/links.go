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
	Source       string           `help:"Check only the links of the source with this name. If unset, all sources are checked." placeholder:"NAME"`
	MaxAge       time.Duration    `help:"Skip links that were checked within this time, so an interrupted run resumes. 0 checks all links." default:"168h"`
	Pause        time.Duration    `help:"Delay between requests to the same host." default:"1s"`
	Timeout      time.Duration    `help:"Time limit for checking one link." default:"20s"`
	AllowPrivate []netguard.Range `help:"Private IP address or CIDR range that link checks may contact. Other private addresses are never contacted. Repeatable." placeholder:"RANGE"`
	Format       string           `help:"Output format: text lists the broken links, and json lists all checked links as JSON Lines." enum:"text,json" default:"text"`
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
	progress := newProgress(log, "links")
	checker := linkcheck.Checker{Transport: netguard.New(c.AllowPrivate), Pause: c.Pause, Timeout: c.Timeout}
	err = checker.Run(ctx, s, links, func(link string, state record.LinkState) {
		works := state.Status >= http.StatusOK && state.Status < http.StatusBadRequest
		checked++
		if !works {
			broken++
		}
		progress.clear()
		if c.Format == "json" {
			line, _ := json.Marshal(struct {
				URL string `json:"url"`
				record.LinkState
			}{link, state})
			fmt.Printf("%s\n", line)
		} else if !works {
			fmt.Printf("%q\t%s\n", link, cmp.Or(state.Error, fmt.Sprint(state.Status, " ", http.StatusText(state.Status))))
		}
		progress.show(cmp.Or(c.Source, "catalogue"), checked, float64(checked)/float64(len(links)))
	})
	progress.clear()
	log.Info("links", "due", len(links), "checked", checked, "broken", broken)
	return err
}
