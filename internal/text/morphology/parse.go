package morphology

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/lexfed/lexfed/internal/text/fold"
)

var (
	comment      = regexp.MustCompile(`#.*`)
	continuation = regexp.MustCompile(`\n[ \t]+`)
)

type parser struct {
	table    *table
	sets     sets
	patterns map[string][]rewrite
	section  section
	options  []string // of the section's heading
	rules    int
}

func newParser(lang string) *parser {
	return &parser{
		table: &table{
			language:    language.Make(lang),
			sections:    map[string]section{},
			prefixes:    map[string]bool{},
			uninflected: map[string]bool{},
		},
		sets:     sets{},
		patterns: map[string][]rewrite{},
	}
}

func (p *parser) include(name string) error {
	text, err := tableFiles.ReadFile("tables/" + name + ".txt")
	if err != nil {
		return err
	}
	return p.parse(string(text))
}

func (p *parser) parse(text string) error {
	text = comment.ReplaceAllString(text, "")
	for line := range strings.Lines(continuation.ReplaceAllString(text, " ")) {
		err := p.parseLine(strings.Fields(line))
		if err != nil {
			return fmt.Errorf("%q: %w", strings.TrimSpace(line), err)
		}
	}
	return nil
}

func (p *parser) parseLine(fields []string) error {
	arrow := slices.Index(fields, "<")
	switch {
	case len(fields) == 0:
		return nil
	case strings.HasPrefix(fields[0], "["):
		p.section = p.sectionNamed(strings.Trim(fields[0], "[]"))
		p.options = fields[1:]
		return nil
	case len(fields) > 2 && fields[1] == "=":
		return p.define(fields[0], fields[2:])
	case arrow > 0 && p.section != nil:
		return p.addRule(fields[:arrow], slices.Concat(fields[arrow+1:], p.options))
	}
	return errors.New("neither a definition nor a rule in a section")
}

func (p *parser) sectionNamed(name string) section {
	if p.table.sections[name] == nil {
		p.table.sections[name] = section{}
	}
	return p.table.sections[name]
}

func (p *parser) define(name string, values []string) error {
	if name[0] == '/' {
		return p.definePattern(name[1:], values)
	}
	words, err := p.sets.expand(values...)
	if err != nil {
		return err
	}
	switch {
	case name[0] == '$':
		p.sets[name] = words
	case name == "prefixes":
		addAll(p.table.prefixes, words)
	case name == "uninflected":
		addAll(p.table.uninflected, words)
	case name == "plural":
		p.table.plural = words[0]
	case name == "hunspell" && (words[0] == hunspellStems || words[0] == hunspellForms):
		p.table.hunspell = words[0]
	case name == "include":
		return p.include(words[0])
	case name == "stemmer" && stemmers[words[0]] != nil:
		p.table.stemmer = stemmers[words[0]]
	case name == "accents" && words[0] == "ignored":
		p.table.ignoresAccents = true
	case name == "nouns" && words[0] == "capitalised":
		p.table.capitalisesNouns = true
	default:
		return errors.New("unknown setting")
	}
	return nil
}

func addAll(set map[string]bool, words []string) {
	for _, word := range words {
		set[word] = true
	}
}

func (p *parser) definePattern(name string, values []string) error {
	from, err := regexp.Compile(values[0])
	if err != nil {
		return err
	}
	to := "$0"
	if len(values) > 1 {
		to = values[1]
	}
	p.patterns[name] = append(p.patterns[name], rewrite{from, to})
	return nil
}

func (p *parser) addRule(left, right []string) error {
	p.rules++
	r := &rule{rank: p.rules, prefixed: left[0][0] == '~'}
	bases, err := p.sets.expand(left...)
	if err != nil {
		return err
	}
	for _, base := range bases {
		r.bases = append(r.bases, parseAffixes(strings.TrimPrefix(base, "~")))
	}
	for _, field := range right {
		err := p.addField(r, field)
		if err != nil {
			return err
		}
	}
	if r.tags == nil && r.next == nil {
		return errors.New("neither a part of speech nor a section to pass on to")
	}
	return nil
}

// addField adds an option or inflected forms to a rule.
func (p *parser) addField(r *rule, field string) error {
	switch {
	case field == "?" || field == "??" || field == "???":
		r.doubt = max(r.doubt, doubt(len(field)))
	case 'A' <= field[0] && field[0] <= 'Z':
		r.tags = append(r.tags, field)
	case field[0] == '@':
		r.next = append(r.next, p.sectionNamed(field[1:]))
	case field[0] == '/':
		name, negated := strings.CutPrefix(field[1:], "!")
		if p.patterns[name] == nil {
			return fmt.Errorf("undefined pattern %s", name)
		}
		r.patterns = append(r.patterns, stemPattern{p.patterns[name], negated})
	default:
		return p.addForms(r, field)
	}
	return nil
}

func (p *parser) addForms(r *rule, field string) error {
	texts, err := p.sets.expand(field)
	for _, text := range texts {
		p.section.add(form{affixes: parseAffixes(text), rule: r})
		plain := fold.WithoutAccents(text)
		if plain != text {
			p.section.add(form{affixes: parseAffixes(plain), rule: r, unaccented: true})
		}
	}
	return err
}

func (s section) add(f form) { s[f.suffix] = append(s[f.suffix], f) }

func parseAffixes(text string) affixes {
	prefix, suffix, hasStem := strings.Cut(text, "*")
	if !hasStem {
		return affixes{suffix: text}
	}
	return affixes{prefix, suffix, true}
}
