package islrn

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// Metadata is what tells a resource from others. All of it becomes public.
type Metadata struct {
	Title        string   `json:"title,omitempty" doc:"Required."`
	Version      string   `json:"version,omitempty"`
	Type         string   `json:"type,omitempty" doc:"Required: corpus, lexicon, tool or the like, which is harmonised."`
	Languages    []string `json:"languages,omitempty" doc:"Names or codes, which become ISO 639-3."`
	Description  string   `json:"description,omitempty"`
	Creator      string   `json:"creator,omitempty" doc:"This or organisation is required."`
	Organisation string   `json:"organisation,omitempty"`
	Licence      string   `json:"licence,omitempty"`
	URL          string   `json:"url,omitempty" doc:"The resource's page."`
	Centre       string   `json:"centre,omitempty" doc:"The data centre that distributes it."`
	Identifier   string   `json:"identifier,omitempty" doc:"Its reference there, or a handle or DOI."`
}

// tidy brings the fields to the form in which they are kept.
func (m *Metadata) tidy() (fs Faults) {
	m.tidyTexts(&fs)
	fs.need("type", m.Type)
	if m.Creator+m.Organisation == "" {
		fs.add("creator", msgNoCreator)
	}
	// Thirteen bare digits may be an ISBN.
	if number, ok := record.ParseISLRN(m.Identifier); ok && m.Identifier != digits(number) {
		fs.add("identifier", msgIdentifierIsISLRN)
	}
	return fs
}

func (m *Metadata) tidyTexts(fs *Faults) {
	fs.line("title", &m.Title)
	fs.need("title", m.Title)
	fs.line("version", &m.Version)
	if fs.line("type", &m.Type); m.Type != "" && !isType(m.Type) {
		if known := harmonise.Values(record.Type, m.Type); len(known) > 0 {
			m.Type = narrowest(known)
		} else {
			fs.add("type", msgUnknownType.With(m.Type))
		}
	}
	m.Languages = fs.languages(m.Languages)
	fs.prose("description", &m.Description)
	fs.line("creator", &m.Creator)
	fs.line("organisation", &m.Organisation)
	fs.line("licence", &m.Licence)
	if m.URL = fs.limit("url", line(m.URL), longestAddress); m.URL != "" {
		if m.URL = cmp.Or(record.WebURL(m.URL), m.URL); !isWeb(m.URL) {
			fs.add("url", msgInvalidURL)
		}
	}
	fs.line("centre", &m.Centre)
	fs.line("identifier", &m.Identifier)
}

func metadataOf(r *record.Record) Metadata {
	first := func(f record.Field) string { return append(r.Values(f), "")[0] }
	m := Metadata{Title: first(record.Title), Version: first(record.Version), Type: narrowest(r.Values(record.Type)), Languages: r.Values(record.Language),
		Description: first(record.Description), Creator: strings.Join(r.Values(record.Creator), "; "), Organisation: first(record.Organisation),
		Licence: first(record.Licence), Identifier: first(record.Identifier)}
	if i := slices.IndexFunc(r.Links, func(l record.Link) bool { return l.Role == record.LandingPage }); i >= 0 {
		m.URL = record.WebURL(r.Links[i].URL)
	}
	if m.Identifier == m.URL {
		m.Identifier = ""
	}
	return m
}

func (m Metadata) asRecord(source string) *record.Record {
	r := &record.Record{Source: source}
	for f, text := range map[record.Field]string{record.Title: m.Title, record.Version: m.Version, record.Description: m.Description,
		record.Creator: m.Creator, record.Organisation: m.Organisation, record.Identifier: m.Identifier} {
		r.Add(f, record.Value{Original: text})
	}
	for _, code := range m.Languages {
		r.Add(record.Language, record.Value{Original: code, Value: code})
	}
	if m.URL != "" {
		r.Links = []record.Link{{URL: m.URL, Role: record.LandingPage}}
	}
	return r
}
