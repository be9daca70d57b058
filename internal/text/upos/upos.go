// Package upos maps the ways in which dictionaries and tag sets name a part of speech or a gender
// to the terms of Universal Dependencies, which LexFCS recommends.
package upos

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Vocabulary is the URI of the UD parts of speech. A tag's own URI is this followed by the tag.
const Vocabulary = "https://universaldependencies.org/u/pos/"

// GenderVocabulary is to genders what [Vocabulary] is to parts of speech.
const GenderVocabulary = "https://universaldependencies.org/u/feat/Gender.html#"

// Of returns the UD tag for a name ("noun", "Substantiv"), an abbreviation ("v. t.", "s. m."), a
// tag of UD, STTS, the Penn Treebank or WordNet, or a URI that ends in one of these.
// It reports false where the tag is unknown or could mean two things, as "conj." and "part." do.
func Of(tag string) (ud string, ok bool) {
	tag = localName(tag)
	if ud := cmp.Or(universal[tag], stts[tag], penn[tag]); ud != "" {
		return ud, true
	}
	words := split(tag)
	if ud, ok := names[strings.Join(words, " ")]; ok {
		return ud, true
	}
	// As in "noun (common)".
	if bare, _, found := strings.Cut(tag, " ("); found && strings.HasSuffix(tag, ")") {
		return Of(bare)
	}
	// A lone "s" is a substantive in print, where it has a full stop, but an adjective in WordNet.
	if tag == "s" {
		return "", false
	}
	gendered := false
	for _, word := range words {
		class := names[word]
		if word == "s" {
			class = "NOUN"
		}
		switch {
		case class != "" && (ud == "" || ud == class):
			ud = class
		case class != "":
			return "", false
		case genders[word] != "":
			gendered = true
		case qualifiers[word] == "":
			return ofPath(tag)
		}
	}
	// A gender in place of a part of speech is how dictionaries mark nouns.
	if ud == "" && gendered {
		ud = "NOUN"
	}
	return ud, ud != ""
}

var path = regexp.MustCompile(`^(?:[nv]|\pL{3,})(?:[.:]\pL{2,})+$`)

// ofPath reads a tag such as "v.tr:caus", in which fieldworkers name a class and then ever finer
// subclasses of their own.
func ofPath(tag string) (ud string, ok bool) {
	if !path.MatchString(strings.ToLower(tag)) {
		return "", false
	}
	words := split(tag)
	class := names[words[0]]
	ud = class
	for _, word := range words[1:] {
		switch other := cmp.Or(subclasses[word], names[word], class); {
		case other == "PROPN" && class == "NOUN":
			ud = other
		case other != class:
			return "", false
		}
	}
	return ud, ud != ""
}

// Gender returns the UD gender (Masc, Fem, Neut or Com) for a name, an abbreviation or a URI.
func Gender(tag string) (ud string, ok bool) {
	ud, ok = genders[strings.Join(split(localName(tag)), " ")]
	return ud, ok
}

// localName returns the last part of a URI or a prefixed name, and anything else as it is.
func localName(tag string) string {
	tag = strings.TrimSpace(tag)
	if !strings.Contains(tag, "://") && !strings.HasPrefix(tag, "lexinfo:") {
		return tag
	}
	return strings.TrimSuffix(tag[strings.LastIndexAny(tag, ":/#")+1:], ".html")
}

// split returns the words of a tag in lower case: "v.t." and "properNoun" both have two.
func split(tag string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFKC.String(tag) {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsMark(r)
	})
}
