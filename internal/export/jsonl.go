package export

import (
	"encoding/json"
	"io"

	"github.com/lexfed/lexfed/internal/federation"
	"github.com/lexfed/lexfed/ranking"
)

// A line is a hit as the API gives it, with what the API says once for all hits.
type line struct {
	Query       string `json:"query,omitempty"`
	Title       string `json:"resourceTitle,omitempty"`
	PID         string `json:"resourcePid,omitempty"`
	Institution string `json:"institution,omitempty"`
	*ranking.Hit
	AlsoSearched []federation.Form `json:"alsoSearched,omitempty"`
	Incomplete   []string          `json:"incomplete,omitempty"`
}

// writeJSONLines reports gaps on the first hit's line, so that every line is a hit if any is.
func writeJSONLines(w io.Writer, e *Export) error {
	out := json.NewEncoder(w)
	gaps := e.Gaps()
	out.SetEscapeHTML(false)
	for _, h := range e.hits() {
		if err := out.Encode(line{h.result.Query, h.from.Title, h.from.PID, h.from.Institution, h.Hit, h.result.AlsoSearched, gaps}); err != nil {
			return err
		}
		gaps = nil
	}
	if gaps != nil {
		return out.Encode(line{Incomplete: gaps})
	}
	return nil
}
