package fill

import (
	"regexp"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/format/tree"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// The targets that are links. They skip texts that are not links.
var (
	Self          = link(record.Self)
	LandingPage   = link(record.LandingPage)
	Download      = link(record.Download)
	SearchPage    = link(record.SearchPage)
	SearchService = link(record.SearchService)
	Related       = link(record.Related)
)

var file = regexp.MustCompile(`(?i)^\w+://[^/]+/.*\.(zip|t?gz|bz2|xz|tar|7z|rar|pdf|wav|mp[34])$`)

func link(role record.Role) Target {
	return func(r *record.Record, nodes []*tree.Node) (added bool) {
		known := map[record.Link]bool{}
		for _, l := range r.Links {
			known[l] = true
		}
		for _, n := range nodes {
			l := record.Link{URL: AsLink(n.Text), Role: role}
			if l.URL == "" && isHandle(n) {
				l.URL = "hdl:" + n.Text
			}
			if l.URL == "" {
				continue
			}
			if role == record.LandingPage && file.MatchString(l.URL) {
				l.Role = record.Download
			}
			if role == record.Download {
				l.MediaType = mediaTypeBeside(n)
			}
			added = true
			if !known[l] {
				r.Links = append(r.Links, l)
				known[l] = true
			}
		}
		return added
	}
}

// isHandle is true of a bare handle that an attribute marks as one. Its form alone would match "2013/14" too.
func isHandle(n *tree.Node) bool {
	kind := n.Value("@identifiertype", "@alternateidentifiertype", "@relatedidentifiertype", "@type")
	return strings.EqualFold(kind, "handle") && strings.Contains(n.Text, "/")
}

var schemes = []string{"http://", "https://", "ftp://", "hdl:", "doi:", "urn:"}

var barePID = regexp.MustCompile(`^(10\.\d{4,9}|20\.500\.\d+|21\.\w+)/\S+$`)

// AsLink returns text if it is a URL, a handle, a DOI or a URN, and otherwise "".
func AsLink(text string) string {
	if strings.ContainsAny(text, "\n\t") {
		return ""
	}
	for _, scheme := range schemes {
		if len(text) > len(scheme) && strings.EqualFold(text[:len(scheme)], scheme) {
			return text
		}
	}
	if strings.HasPrefix(text, "www.") && !strings.Contains(text, " ") {
		return "http://" + text
	}
	if barePID.MatchString(text) {
		return text
	}
	return ""
}

// mediaTypeBeside looks among the siblings of a link, unless they are too many to describe one file.
func mediaTypeBeside(n *tree.Node) string {
	if n.Parent == nil || len(n.Parent.Children) > 64 {
		return ""
	}
	for _, stated := range []string{
		n.Parent.Child("resourcetype").Value("@mimetype"), n.Parent.Value("mimetype", "mediatype", "encodingformat"),
	} {
		if strings.Contains(stated, "/") {
			return stated
		}
	}
	return ""
}
