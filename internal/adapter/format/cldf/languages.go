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

// A language has a URI if it is in Glottolog, which covers many dialects that have no ISO code.
type language struct{ code, uri string }

// languages holds the rows of the LanguageTable by ID.
type languages map[string]language

func readLanguages(t *table, out *input.Sink) (languages, error) {
	langs := languages{}
	return langs, t.eachRow(out, []string{"id"}, func(r *row) error {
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

// lookup returns the language that a cell refers to. An ID that is not in the table is read as a code or a name.
func (l languages) lookup(r *row, property string, out *input.Sink) language {
	id := r.text(property)
	lang, ok := l[id]
	if !ok {
		lang = newLanguage(cmp.Or(input.LanguageByCode(id), id), id, id)
		l[id] = lang
		if lang.code == "" && id != "" {
			out.Warnf(r.at, "the language %q is unknown; add a row with its ISO639P3code to languages.csv", id)
		}
	}
	return lang
}

func (l language) item(d *input.Draft) input.Item {
	e := d.Entry(l.code)
	e.LangURI = l.uri
	return input.Item{Entry: e}
}
