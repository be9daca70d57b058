package geo

import (
	"bytes"
	"compress/gzip"
	"math"
	"regexp"
	"testing"
)

func TestCentres(t *testing.T) {
	// France and the United States have distant parts, and Fiji lies on the 180th meridian.
	for country, want := range map[string][2]float64{"DE": {51, 10}, "fr": {46, 2}, "US": {39, -98}, "FJ": {-18, 178}, "VA": {42, 12}, "RE": {-21, 55}} {
		if p, ok := Centre(country); !ok || p.Name == "" || math.Hypot(p.Latitude-want[0], p.Longitude-want[1]) > 4 {
			t.Errorf("%s is at %v, want about %v", country, p, want)
		}
	}
	if p, ok := Centre("ZZ"); ok {
		t.Errorf("ZZ is at %v", p)
	}
}

func TestLandIsASmallPath(t *testing.T) {
	if !regexp.MustCompile(`^(M[-. \d]+l[-. \d]+z){100,}$`).MatchString(Land()) {
		t.Error("the outline is not a path of many rings")
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(Land()))
	w.Close()
	if packed.Len() > 15<<10 {
		t.Errorf("the outline takes %d bytes when compressed", packed.Len())
	}
}
