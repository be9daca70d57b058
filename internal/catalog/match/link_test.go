package match

import "testing"

func TestNormaliseLink(t *testing.T) {
	for want, links := range map[string][]string{
		"example.org/A b":         {"http://www.Example.org:80/A%20b/", " https://example.org/A b/index.html#top", "example.org/A%20b?utm_source=x"},
		"example.org?a=1&b=2":     {"https://example.org/index.php?b=2&a=1"},
		"example.org#/corpus/1":   {"https://example.org/#/corpus/1"},
		"192.0.2.1/a":             {"http://192.0.2.1/a"},
		"hdl:11022/00-ab":         {"11022/00-AB", "hdl:11022/00-AB", "https://hdl.handle.net/11022/00-AB@format=cmdi", "http://hdl.handle.net/hdl:11022/00-ab?noredirect"},
		"hdl:21.t11991/1#part":    {"hdl:21.T11991/1#part"},
		"doi:10.5281/zenodo.1":    {"DOI: 10.5281/Zenodo.1", "http://dx.doi.org/10.5281%2Fzenodo.1", "hdl.handle.net/10.5281/zenodo.1", "info:doi/10.5281/zenodo.1"},
		"urn:nbn:fi:lb-1":         {"URN:NBN:fi:lb-1", "http://urn.fi/urn:nbn:fi:lb-1"},
		"islrn:123-456-789-012-3": {"123-456-789-012-3", "ISLRN: 1234567890123", "http://www.islrn.org/resources/123-456-789-012-3/"},
		"":                        {"", " "},
	} {
		for _, link := range append(links, want) {
			if got := NormaliseLink(link); got != want {
				t.Errorf("%q gives %q, want %q", link, got, want)
			}
		}
	}
}
