package api

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/lexfed/lexfed/internal/export"
)

func (s registryService) list(ctx context.Context, p *struct {
	Format string `query:"format" enum:"csv,jsonl" default:"csv"`
}) (*huma.StreamResponse, error) {
	mimeType, write := "text/csv; charset=utf-8", s.writeCSV
	if p.Format == "jsonl" {
		mimeType, write = "application/jsonl", s.writeJSONLines
	}
	return &huma.StreamResponse{Body: func(c huma.Context) {
		c.SetHeader("Content-Type", mimeType)
		c.SetHeader("Content-Disposition", `attachment; filename="numbers.`+p.Format+`"`)
		if write(ctx, c.BodyWriter()) != nil {
			panic(http.ErrAbortHandler) // so that a truncated file does not look complete
		}
	}}, nil
}

func (s registryService) writeJSONLines(ctx context.Context, w io.Writer) error {
	for a, err := range s.All(ctx) {
		if err == nil {
			err = json.NewEncoder(w).Encode(a)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// writeCSV starts with a byte order mark, without which Excel reads the file in the system's code page.
func (s registryService) writeCSV(ctx context.Context, w io.Writer) error {
	out := csv.NewWriter(w)
	_ = out.Write(strings.Fields("\uFEFFnumber status issuer notice title version type languages description creator organisation licence url identifier centre assigned withdrawn reason")) // see Error below
	for a, err := range s.All(ctx) {
		if err != nil {
			return err
		}
		row := []string{a.Number, a.Status(), a.Issuer, a.Notice, a.Title, a.Version, a.Type, strings.Join(a.Languages, "; "), a.Description, a.Creator,
			a.Organisation, a.Licence, a.URL, a.Identifier, a.Centre, day(a.Assigned), day(a.Withdrawn), a.Reason}
		for i, cell := range row {
			row[i] = export.EscapeFormula(cell)
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func day(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.DateOnly)
}
