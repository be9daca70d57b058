package ui

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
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

// A locale is the portal in one language.
type locale struct {
	Lang      string
	templates *template.Template
	localizer *i18n.Localizer
	printer   *textmessage.Printer
	names     display.Namer
}

func loadLocales() (map[string]*locale, error) {
	bundle, locales := i18n.NewBundle(language.English), map[string]*locale{}
	bundle.RegisterUnmarshalFunc("yaml", yaml.Unmarshal)
	for _, lang := range []string{"en", "de"} {
		names, _ := fs.Glob(files, "locales/*."+lang+".yaml")
		for _, name := range names {
			if _, err := bundle.LoadMessageFileFS(files, name); err != nil {
				return nil, err
			}
		}
		tag := language.Make(lang)
		l := &locale{Lang: lang, localizer: i18n.NewLocalizer(bundle, lang), printer: textmessage.NewPrinter(tag), names: display.Languages(tag)}
		var err error
		funcs := template.FuncMap{"t": l.T, "n": l.count, "translate": l.translate, "term": l.term, "language": l.language, "named": l.named, "label": l.label,
			"number": func(n int) string { return l.printer.Sprint(n) }, "tag": validTag, "web": webLink, "paragraphs": paragraphs}
		if l.templates, err = template.New("").Funcs(funcs).ParseFS(files, "templates/*.html"); err != nil {
			return nil, err
		}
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

func (l *locale) count(id string, n int) string {
	return l.localizer.MustLocalize(&i18n.LocalizeConfig{MessageID: id, PluralCount: n, TemplateData: l.printer.Sprint(n)})
}

// term translates a field, a part of speech or the like. One that is not known stays as it is.
func (l *locale) term(kind string, name any) string {
	text, _ := l.localizer.Localize(&i18n.LocalizeConfig{MessageID: fmt.Sprint(kind, ".", name)})
	return cmp.Or(text, fmt.Sprint(name))
}

// translate returns a message in this language, or in English if it has no translation.
func (l *locale) translate(m *message.Message) string {
	if m == nil || l.Lang == "en" {
		return m.Error()
	}
	text, _ := l.localizer.Localize(&i18n.LocalizeConfig{MessageID: m.Code, TemplateData: m.Args})
	return cmp.Or(text, m.Text)
}

// explain translates an error, and names the parameter that it is about.
func (l *locale) explain(err error) string {
	if e, ok := errors.AsType[*message.ParameterError](err); ok {
		return e.Parameter + ": " + l.translate(e.Reason)
	}
	return l.translate(message.Of(err))
}

func (l *locale) language(tag string) string {
	if base, err := language.ParseBase(langcode.ISO3(tag)); err == nil && tag != langcode.Undetermined {
		return cmp.Or(l.names.Name(base), langcode.Name(tag))
	}
	return cmp.Or(strings.TrimPrefix(tag, langcode.Undetermined), l.T("unknownLanguage"))
}

// label returns a value in the catalogue as people read it.
func (l *locale) label(f catalog.Facet, value string) string { return f.Label(value, l.Lang) }

func (l *locale) named(names sru.Names) string { return names.In(l.Lang) }

// validTag returns a value for the attribute lang, where empty means unknown.
func validTag(tag string) string {
	if parsed, err := language.Raw.Parse(langcode.Short(tag)); err == nil && !parsed.IsRoot() {
		return parsed.String()
	}
	return ""
}

// webLink returns an address from an endpoint if it is http or https, and otherwise nothing.
func webLink(address string) string {
	if netguard.ParseHTTP(address) != nil {
		return address
	}
	return ""
}

func paragraphs(text string) []string {
	return slices.DeleteFunc(strings.Split(strings.ReplaceAll(text, "\r", ""), "\n\n"), func(p string) bool { return strings.TrimSpace(p) == "" })
}
