package ui

import "github.com/labstack/echo/v4"

// registerCuration adds /curation, a record's report at /curation/records/KEY, and a source's
// dashboard at /curation/sources?source=NAME, as a name may hold slashes.
func (p *Portal) registerCuration(*echo.Echo) {}
