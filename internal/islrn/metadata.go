package islrn

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// Metadata identifies a resource. All of it is published.
type Metadata struct {
	Title        string   `json:"title,omitempty" doc:"Required."`
	Version      string   `json:"version,omitempty"`
	Type         string   `json:"type,omitempty" doc:"Required. A resource type such as corpus, lexicon or tool, which is harmonised."`
	Languages    []string `json:"languages,omitempty" doc:"Language names or codes, which are converted to ISO 639-3."`
	Description  string   `json:"description,omitempty"`
	Creator      string   `json:"creator,omitempty" doc:"Either creator or organisation is required."`
	Organisation string   `json:"organisation,omitempty"`
	Licence      string   `json:"licence,omitempty"`
	URL          string   `json:"url,omitempty" doc:"The URL of the resource's landing page."`
	Centre       string   `json:"centre,omitempty" doc:"The data centre that distributes the resource."`
	Identifier   string   `json:"identifier,omitempty" doc:"The data centre's ID for the resource, or a handle or DOI."`
}

func (m *Metadata) normalise() (errs FieldErrors) {
	m.normaliseTexts(&errs)
	errs.require("type", m.Type)
	if m.Creator+m.Organisation == "" {
		errs.add("creator", msgNoCreator)
	}
	// Thirteen bare digits may be an ISBN.
	if number, ok := record.ParseISLRN(m.Identifier); ok && m.Identifier != digits(number) {
		errs.add("identifier", msgIdentifierIsISLRN)
	}
	return errs
}

func (m *Metadata) normaliseTexts(errs *FieldErrors) {
	errs.line("title", &m.Title)
	errs.require("title", m.Title)
	errs.line("version", &m.Version)
	errs.line("type", &m.Type)
	if m.Type != "" && !isType(m.Type) {
		if known := harmonise.Values(record.Type, m.Type); len(known) > 0 {
			m.Type = narrowest(known)
		} else {
			errs.add("type", msgUnknownType.With(m.Type))
		}
	}
	m.Languages = errs.languages(m.Languages)
	errs.multiline("description", &m.Description)
	errs.line("creator", &m.Creator)
	errs.line("organisation", &m.Organisation)
	errs.line("licence", &m.Licence)
	m.URL = errs.limit("url", cleanLine(m.URL), maxURLLength)
	if m.URL != "" {
		m.URL = cmp.Or(record.WebURL(m.URL), m.URL)
		if !isHTTPURL(m.URL) {
			errs.add("url", msgInvalidURL)
		}
	}
	errs.line("centre", &m.Centre)
	errs.line("identifier", &m.Identifier)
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
