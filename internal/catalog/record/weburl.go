package record

import (
	"net/url"
	"regexp"
	"strings"
)

var (
	webURL     = regexp.MustCompile(`(?i)^(https?|ftp)://\S`)
	bareHost   = regexp.MustCompile(`(?i)^(www\.\S|(hdl\.handle\.net|(dx\.)?doi\.org)/)`)
	bareHandle = regexp.MustCompile(`(?i)^(?:(?:info:|urn:)?(?:hdl|handle|doi)(?::/*|/) ?)?(\d{2,}(?:\.\w+)*/\S+)$`)
	bareIPv4   = regexp.MustCompile(`^(\d+\.){3}\d+/`)
)

// WebURL returns the address at which a link can be visited, or "" if there is none.
// A bare handle or DOI leads to its resolver.
func WebURL(link string) string {
	link = strings.Trim(link, " \t\r\n<>")
	if webURL.MatchString(link) {
		return link
	}
	if bareHost.MatchString(link) || bareIPv4.MatchString(link) {
		return "http://" + link
	}
	m := bareHandle.FindStringSubmatch(link)
	if m == nil {
		return ""
	}
	resolver := url.URL{Scheme: "https", Host: "hdl.handle.net", Path: "/" + m[1]}
	if strings.HasPrefix(m[1], "10.") {
		resolver.Host = "doi.org"
	}
	return resolver.String()
}
