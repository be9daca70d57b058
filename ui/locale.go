package ui

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/lexfed/lexfed/internal/text/message"

	textmessage "golang.org/x/text/message"

	"github.com/lexfed/lexfed/internal/catalog"
	"github.com/lexfed/lexfed/internal/text/langcode"
	"github.com/lexfed/lexfed/internal/web/netguard"
	"github.com/lexfed/lexfed/sru"
)

type locale struct {
	Lang      string
	templates *template.Template
	localizer *i18n.Localizer
	Printer   *textmessage.Printer
	names     display.Namer
}

func loadLocales() (map[string]*locale, error) {
	locales := map[string]*locale{}
	bundle := i18n.NewBundle(language.English)
	bundle.RegisterUnmarshalFunc("yaml", yaml.Unmarshal)
	for _, lang := range []string{"en", "de"} {
		names, _ := fs.Glob(files, "locales/*."+lang+".yaml")
		for _, name := range names {
			if _, err := bundle.LoadMessageFileFS(files, name); err != nil {
				return nil, err
			}
		}
		tag := language.Make(lang)
		l := &locale{Lang: lang, localizer: i18n.NewLocalizer(bundle, lang), Printer: textmessage.NewPrinter(tag), names: display.Languages(tag)}
		funcs := template.FuncMap{"t": l.T, "n": l.count, "translate": l.Translate, "term": l.Term, "language": l.LanguageName, "named": l.Named, "label": l.FacetLabel,
			"number": func(n int) string { return l.Printer.Sprint(n) }, "tag": ValidTag, "web": WebLink, "paragraphs": paragraphs}
		l.templates = template.Must(template.New("").Funcs(funcs).ParseFS(files, "templates/*.html"))
		locales[lang] = l
	}
	return locales, nil
}

// T returns a text, in which {{.}} stands for the argument.
func (l *locale) T(id string, argument ...any) string {
	config := &i18n.LocalizeConfig{MessageID: id}
	if len(argument) > 0 {
		config.TemplateData = argument[0]
	}
	return l.localizer.MustLocalize(config)
}

// Lookup is like T, but returns "" if there is no such text.
func (l *locale) Lookup(id string, data any) string {
	text, _ := l.localizer.Localize(&i18n.LocalizeConfig{MessageID: id, TemplateData: data})
	return text
}

func (l *locale) count(id string, n int) string {
	return l.localizer.MustLocalize(&i18n.LocalizeConfig{MessageID: id, PluralCount: n, TemplateData: l.Printer.Sprint(n)})
}

// Term translates a field, a part of speech or the like. An unknown one is returned unchanged.
func (l *locale) Term(kind string, name any) string {
	return cmp.Or(l.Lookup(fmt.Sprint(kind, ".", name), nil), fmt.Sprint(name))
}

// Translate returns a message in this language, or in English if it has no translation.
func (l *locale) Translate(m *message.Message) string {
	if m == nil || l.Lang == "en" {
		return m.Error()
	}
	return cmp.Or(l.Lookup(m.Code, m.Args), m.Text)
}

// Explain translates an error, and names the parameter that it is about.
func (l *locale) Explain(err error) string {
	if e, ok := errors.AsType[*message.ParameterError](err); ok {
		return e.Parameter + ": " + l.Translate(e.Reason)
	}
	return l.Translate(message.Of(err))
}

func (l *locale) LanguageName(tag string) string {
	if base, err := language.ParseBase(langcode.ISO3(tag)); err == nil && tag != langcode.Undetermined {
		return cmp.Or(l.names.Name(base), langcode.Name(tag))
	}
	return cmp.Or(strings.TrimPrefix(tag, langcode.Undetermined), l.T("unknownLanguage"))
}

// FacetLabel returns the display name of a value in the catalogue.
func (l *locale) FacetLabel(f catalog.Facet, value string) string { return f.Label(value, l.Lang) }

func (l *locale) Named(names sru.Names) string { return names.In(l.Lang) }

// ValidTag returns a value for the HTML attribute lang. Empty means unknown.
func ValidTag(tag string) string {
	if parsed, err := language.Raw.Parse(langcode.Short(tag)); err == nil && !parsed.IsRoot() {
		return parsed.String()
	}
	return ""
}

// WebLink returns a URL from an endpoint if it is http or https, and otherwise "".
func WebLink(address string) string {
	if netguard.ParseHTTP(address) != nil {
		return address
	}
	return ""
}

func paragraphs(text string) []string {
	return slices.DeleteFunc(strings.Split(strings.ReplaceAll(text, "\r", ""), "\n\n"), func(p string) bool { return strings.TrimSpace(p) == "" })
}

// Points formats a score.
func (l *locale) Points(score float64) string { return l.Printer.Sprintf("%.2f", score) }

// OutOf formats a maximum, which is a whole number unless it is a mean.
func (l *locale) OutOf(most float64) string {
	if most != math.Trunc(most) {
		return l.T("curation.outOf", l.Points(most))
	}
	return l.T("curation.outOf", most)
}

// Percent formats a share.
func (l *locale) Percent(part, whole int) string {
	return l.Printer.Sprintf("%.0f\u202f%%", 100*float64(part)/float64(max(whole, 1)))
}
