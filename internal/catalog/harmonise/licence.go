package harmonise

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/text/fold"
)

// A licence is identified by an SPDX ID, or else by its URL or usual name.
type licence struct{ id, access string }

type spdxIndex struct {
	names  map[string]string // by ID
	byText map[string]string // IDs by the [fold.Key] of ID and name
	byURL  map[string]string // IDs by [urlKey]
}

var spdx = sync.OnceValue(func() spdxIndex {
	x := spdxIndex{map[string]string{}, map[string]string{}, map[string]string{}}
	for row := range rows("licences") {
		id := row[0]
		x.names[id] = row[1]
		// The GNU licences share their URLs and have outdated IDs, so they are matched as families.
		if gnu.MatchString(id) {
			continue
		}
		x.byText[fold.Key(id)], x.byText[fold.Key(row[1])] = id, id
		if key := urlKey(row[2]); x.byURL[key] == "" { // the first is the plain one of several variants
			x.byURL[key] = id
		}
	}
	return x
})

var (
	gnu        = regexp.MustCompile(`^(?:[AL]?GPL|GFDL)-[\d.]+(?:\+|-only|-or-later)?$`)
	urlInText  = regexp.MustCompile(`(?i)(?:https?://|www\.|\bcreativecommons\.org)[^\s<>"()\[\]]*[^\s<>"()\[\].,;:']`)
	urlTrim    = regexp.MustCompile(`^(?:https?://)?(?:www\.)?|(?:\.(?:html?|php|txt|json))?/?$`)
	licenceHub = regexp.MustCompile(`^(?:opensource\.org|spdx\.org|choosealicense\.com|opendefinition\.org)/licenses?/(.+?)(?:-license)?$`)
	// stewardSite matches the sites whose URLs spell out the licence.
	stewardSite = regexp.MustCompile(`^(?:(?:\w+\.)?(?:gnu|fsf|apache|mozilla|eclipse|opendatacommons|creativecommons|opensource|spdx|opendefinition)\.org|choosealicense\.com|purl\.org/net/rdflicense|nationalarchives\.gov\.uk)/`)
	// filler matches words around a licence's name.
	filler = regexp.MustCompile(`(?i)^(?:the|licen[cs]e:?) | licen[cs]e$`)
)

func urlKey(url string) string { return urlTrim.ReplaceAllString(strings.ToLower(url), "") }

func licenceIDs(label string) (ids []string) {
	for _, l := range licencesIn(label) {
		ids = append(ids, l.id)
	}
	return ids
}

// licencesIn returns the well-known licences that a label names by URL or in words. If there are
// none, it returns the label's URLs, which are more precise than the name of an in-house licence.
func licencesIn(label string) (found []licence) {
	if id := spdxNamed(label); id != "" {
		return []licence{spdxLicence(id)}
	}
	var unknown []string
	for _, url := range urlInText.FindAllString(label, -1) {
		if known := licencesAt(url); known != nil {
			found = append(found, known...)
		} else if strings.Contains(urlKey(url), "/") { // a home page is not a licence
			unknown = append(unknown, url)
		}
	}
	text := licenceText(urlInText.ReplaceAllString(label, " "))
	if !slices.ContainsFunc(found, isVersionedCC) { // the URL is exact, where words are often loose
		found = append(found, creativeCommonsIn(text)...)
	}
	found = withoutLessSpecific(append(found, familiesIn(text, publicLicences())...))
	if len(found) > 0 {
		return found
	}
	house := familiesIn(text, houseLicences())
	for _, url := range unknown {
		l := licence{id: url}
		if named := slices.Concat(house, familiesIn(licenceText(url), houseLicences())); len(named) > 0 {
			l.access = named[0].access
		}
		found = append(found, l)
	}
	if len(found) == 0 {
		return house
	}
	return found
}

// spdxNamed returns the ID of the licence whose ID or name is the whole label. Some SPDX IDs are
// also common words, such as Fair and Intel, so a single word must be spelt exactly as in SPDX.
func spdxNamed(label string) string {
	x := spdx()
	id := cmp.Or(x.byText[fold.Key(label)], x.byText[fold.Key(filler.ReplaceAllString(label, ""))])
	if id != label && !strings.ContainsAny(label, " -0123456789") {
		return ""
	}
	return id
}

func spdxLicence(id string) licence {
	if strings.HasPrefix(id, "PolyForm") || slices.Contains([]string{"BUSL-1.1", "C-UDA-1.0", "Elastic-2.0"}, id) {
		return licence{id, restricted}
	}
	return licence{id, open}
}

func licencesAt(url string) []licence {
	key := urlKey(url)
	if l, ok := creativeCommonsAt(key); ok {
		return []licence{l}
	}
	id := spdx().byURL[key]
	if m := licenceHub.FindStringSubmatch(key); m != nil {
		id = spdx().byText[fold.Key(m[1])]
	}
	if id != "" {
		return []licence{spdxLicence(id)}
	}
	if !stewardSite.MatchString(key) {
		return nil
	}
	text := licenceText(strings.NewReplacer(".org/licenses", "", "opendatacommons.org", "odc", "old-licenses/", "").Replace(key))
	return append(creativeCommonsIn(text), familiesIn(text, publicLicences())...)
}

// withoutLessSpecific drops "GPL" where "GPL-3.0-only" is named too, and that where "GPL-3.0-or-later" is.
func withoutLessSpecific(all []licence) []licence {
	return slices.DeleteFunc(slices.Clone(all), func(l licence) bool {
		stem := strings.ReplaceAll(strings.TrimSuffix(l.id, "-only"), " ", "-") + "-"
		return slices.ContainsFunc(all, func(other licence) bool {
			return other.id != l.id && strings.HasPrefix(other.id, stem) && spdx().names[other.id] != ""
		})
	})
}

func licenceLabel(id string, _ bool) string {
	if rest, ok := strings.CutPrefix(id, "CC-BY"); ok { // as Creative Commons abbreviates it
		if i := strings.IndexAny(rest, "1234"); i > 0 {
			rest = rest[:i-1] + " " + strings.ReplaceAll(rest[i:], "-", " ")
		}
		return "CC BY" + rest
	}
	if spdx().names[id] != "" {
		return strings.NewReplacer("-only", "", "-or-later", "+", "-", " ").Replace(id)
	}
	return ""
}

func licenceURI(id string) string {
	switch {
	case spdx().names[id] != "":
		return "http://spdx.org/licenses/" + id
	case strings.HasPrefix(id, "http://"), strings.HasPrefix(id, "https://"):
		return id
	}
	return ""
}
