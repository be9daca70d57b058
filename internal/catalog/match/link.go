package match

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/record"
)

var (
	handle    = regexp.MustCompile(`^(?:(?:info:|urn:)?(?:hdl|handle|doi)[:/] ?|(?:hdl\.)?handle\.net/|(?:dx\.)?doi\.org/)*(\d{2,}(?:\.\w+)*)/(\S+?)/?(?:[@?](?:format=|locatt=|noredirect|urlappend=|index=).*)?$`)
	urn       = regexp.MustCompile(`^(?:urn\.fi/|urn\.nb\.no/|nbn-resolving\.(?:de|org)/)?(urn:\S+)$`)
	ipv4      = regexp.MustCompile(`^\d+\.\d+\.\d+\.\d+$`)
	indexPage = regexp.MustCompile(`(?i)/(?:index|default|home)\.(?:s?html?|php|aspx?|jsp)$`)
)

// NormaliseLink returns a URL, handle, DOI, URN or ISLRN in a form that is equal for all its spellings, such as
// "example.org/a", "hdl:11022/1" or "doi:10.5281/zenodo.1". The form is only for comparisons.
func NormaliseLink(link string) string {
	link = strings.Trim(link, " \t\r\n<>")
	if scheme, rest, found := strings.Cut(link, "://"); found && slices.Contains([]string{"http", "https", "hdl", "doi"}, strings.ToLower(scheme)) {
		link = rest
	}
	if len(link) > 4 && strings.EqualFold(link[:4], "www.") {
		link = link[4:]
	}
	if id := normalisePID(strings.ToLower(unescape(link))); id != "" {
		return id
	}
	link, fragment, _ := strings.Cut(link, "#")
	link, query, _ := strings.Cut(link, "?")
	host, path, _ := strings.Cut(link, "/")
	link = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(host), ":80"), ":443") + "/" + unescape(path)
	if i := strings.LastIndexByte(link, '/'); indexPage.MatchString(link[i:]) {
		link = link[:i]
	}
	link = strings.TrimRight(link, "/")
	parameters := slices.DeleteFunc(strings.Split(query, "&"), func(p string) bool { return p == "" || strings.HasPrefix(p, "utm_") })
	slices.Sort(parameters)
	if len(parameters) > 0 {
		link += "?" + unescape(strings.Join(parameters, "&"))
	}
	if strings.ContainsAny(fragment, "/=!") { // an application's route, not a place on a page
		link += "#" + fragment
	}
	return link
}

// normalisePID returns the normalised form of a persistent identifier, or "" if s is not one.
func normalisePID(s string) string {
	if m := handle.FindStringSubmatch(s); m != nil && !ipv4.MatchString(m[1]) {
		if strings.HasPrefix(m[1], "10.") {
			return "doi:" + m[1] + "/" + m[2]
		}
		return "hdl:" + m[1] + "/" + m[2]
	}
	if m := urn.FindStringSubmatch(s); m != nil {
		return m[1]
	}
	if number, ok := record.ParseISLRN(s); ok && strings.Trim(s, "0123456789") != "" {
		return "islrn:" + number
	}
	return ""
}

func isPID(normalised string) bool {
	scheme, _, found := strings.Cut(normalised, ":")
	return found && slices.Contains([]string{"hdl", "doi", "urn", "islrn"}, scheme)
}

func unescape(s string) string {
	if plain, err := url.PathUnescape(s); err == nil {
		return plain
	}
	return s
}
