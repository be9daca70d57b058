// Package geo has what a map of the catalogue needs without a tile server: the outline of the
// land, and a point for each country. Both are derived from Natural Earth's public-domain data.
package geo

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

//go:generate go run ./generate $NODE_PATH/world-atlas

var (
	//go:embed land.txt
	land string
	//go:embed centres.tsv
	centresTable string
)

// Land returns SVG path data in which x is the longitude and y the negated latitude.
func Land() string { return land }

// Centre returns a point well inside the largest part of a country, given by its ISO 3166-1
// alpha-2 code. The place has the country's English name.
func Centre(country string) (record.Place, bool) {
	place, ok := centres()[strings.ToUpper(country)]
	return place, ok
}

var centres = sync.OnceValue(func() map[string]record.Place {
	places := map[string]record.Place{}
	for line := range strings.Lines(centresTable) {
		var code string
		var p record.Place
		if _, err := fmt.Sscanf(line, "%s %f %f %q", &code, &p.Latitude, &p.Longitude, &p.Name); err != nil {
			panic(fmt.Sprintf("centres.tsv: %q: %v", line, err))
		}
		places[code] = p
	}
	return places
})
