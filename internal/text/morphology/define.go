package morphology

import (
	"errors"
	"regexp"
	"strings"
)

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
	if p.patterns[name] == nil {
		p.patterns[name] = &pattern{}
	}
	defined := p.patterns[name]
	defined.alternatives = append(defined.alternatives, alternative{from, strings.Join(values[1:], " ")})
	return nil
}
