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
	patterns map[string]*pattern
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
		patterns: map[string]*pattern{},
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
		r.patterns = append(r.patterns, patternUse{p.patterns[name], negated})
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
