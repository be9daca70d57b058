package cldf

import (
	"cmp"
	"regexp"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/langcode"
)

const glottolog = "https://glottolog.org/resource/languoid/id/"

var (
	isoCode    = regexp.MustCompile(`^[a-z]{3}$`)
	glottocode = regexp.MustCompile(`^[a-z0-9]{4}[1-9][0-9]{3}$`)
)

// A language has a URI where Glottolog knows it, as it does the many dialects without an ISO code.
type language struct{ code, uri string }

// languages holds the rows of the LanguageTable by their ids.
type languages map[string]language

func readLanguages(t *table, out *input.Sink) (languages, error) {
	langs := languages{}
	return langs, t.each(out, []string{"id"}, func(r *row) error {
		langs[r.text("id")] = newLanguage(r.text("iso639P3code"), r.text("glottocode"), r.text("name"))
		return nil
	})
}

func newLanguage(iso, glotto, name string) language {
	if !isoCode.MatchString(iso) {
		iso = input.LanguageByName(name)
	}
	if glottocode.MatchString(glotto) {
		return language{cmp.Or(iso, langcode.Undetermined), glottolog + glotto}
	}
	return language{code: iso}
}

// in returns the language that a cell refers to. An id that no table explains is taken for a code or a name.
func (l languages) in(r *row, property string, out *input.Sink) language {
	id := r.text(property)
	lang, ok := l[id]
	if !ok {
		lang = newLanguage(cmp.Or(input.LanguageByCode(id), id), id, id)
		l[id] = lang
		if lang.code == "" && id != "" {
			out.Warnf(r.at, "the language %q is not known; give it a row with an ISO639P3code in languages.csv", id)
		}
	}
	return lang
}

// item finishes an entry.
func (l language) item(d *input.Draft) input.Item {
	e := d.Entry(l.code)
	e.LangURI = l.uri
	return input.Item{Entry: e}
}
