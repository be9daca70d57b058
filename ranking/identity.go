package ranking

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/internal/text/lettercase"
	"github.com/lexfed/lexfed/lexcql"
)

// maxHomographs bounds the identities that are compared for one spelling.
const maxHomographs = 100

// otherPOS stands for the missing part of speech of an entry whose resource states one for the same headword. It
// is probably a different one: some dictionaries mark everything but nouns.
const otherPOS = "\x00"

// An identity is what makes entries one word. Its language and part of speech may be unknown.
type identity struct{ lemma, lang, pos string }

// A claim is an entry's own identity.
type claim struct {
	identity
	anyCase bool // its capitals are typographic
}

// identify lets an entry with an unknown case, language or part of speech join a word, if only one fits.
func identify(hits []Hit) []identity {
	claims := claimsOf(hits)
	joinListedSpellings(hits, claims)
	homographs := make(map[string][]claim, len(hits))
	for _, c := range claims {
		if key := lexcql.Fold(c.lemma); len(homographs[key]) < maxHomographs && !slices.Contains(homographs[key], c) {
			homographs[key] = append(homographs[key], c)
		}
	}
	resolved := make(map[claim]identity, len(homographs))
	for _, group := range homographs {
		respelt := make([]identity, len(group))
		for i, c := range group {
			respelt[i] = identity{c.spellingAmong(group), c.lang, c.pos}
		}
		for i, c := range group {
			resolved[c] = respelt[i].completedBy(respelt)
		}
	}
	ids := make([]identity, len(hits))
	for i, c := range claims {
		id, found := resolved[c]
		if !found {
			id = c.identity
		}
		id.pos = strings.TrimPrefix(id.pos, otherPOS)
		ids[i] = id
	}
	return ids
}

func claimsOf(hits []Hit) []claim {
	type headword struct{ resource, lemma, lang string }
	claims := make([]claim, len(hits))
	tagged := make(map[headword]bool, len(hits))
	guesses := map[string]*caseGuess{}
	for i := range hits {
		h := &hits[i]
		if h.Entry == nil {
			continue
		}
		id := identity{spelling(h.Entry.Headword().Text), h.language(), PartOfSpeech(h.Entry)}
		claims[i].identity = id
		if id.pos != "" {
			tagged[headword{h.Resource, id.lemma, id.lang}] = true
		}
		if h.headwordCase == "" {
			guesses[h.Resource] = guesses[h.Resource].with(id)
		}
	}
	for i := range hits {
		h, c := &hits[i], &claims[i]
		typographic := h.headwordCase == dataview.CaseTypographic || guesses[h.Resource].isTypographic()
		c.anyCase = typographic && lettercase.IsCapitalised(c.lemma)
		if c.pos == "" && tagged[headword{h.Resource, c.lemma, c.lang}] {
			c.pos = otherPOS
		}
	}
	return claims
}

// joinListedSpellings lets May join may, if a dictionary has both in one entry and none defines May by itself.
// Otherwise the page for May would open without its definition.
func joinListedSpellings(hits []Hit, claims []claim) {
	defines := func(i int) bool {
		return hits[i].Entry != nil && !claims[i].anyCase && len(hits[i].Entry.Fields[dataview.Definition]) > 0
	}
	listed := map[identity]string{}
	for i, c := range claims {
		if !defines(i) {
			continue
		}
		for _, v := range hits[i].Entry.Fields[dataview.Lemma] {
			if v.Text != c.lemma && v.Type != dataview.Inflected && strings.EqualFold(v.Text, c.lemma) {
				listed[identity{lemma: v.Text, lang: c.lang}] = c.lemma
			}
		}
	}
	for i, c := range claims {
		if defines(i) {
			delete(listed, identity{lemma: c.lemma, lang: c.lang})
		}
	}
	for i, c := range claims {
		claims[i].lemma = cmp.Or(listed[identity{lemma: c.lemma, lang: c.lang}], c.lemma)
	}
}

// spellingAmong returns the lemma as the dictionaries with significant case write it. Where they have several spellings,
// the part of speech decides, and after that the word is taken to be no name.
func (c claim) spellingAmong(homographs []claim) string {
	if !c.anyCase {
		return c.lemma
	}
	fitting := slices.DeleteFunc(slices.Clone(homographs), func(other claim) bool {
		return c.lang != "" && other.lang != "" && other.lang != c.lang
	})
	fitting = preferring(fitting, func(other claim) bool { return !other.anyCase })
	fitting = preferring(fitting, func(other claim) bool { return other.pos == c.pos && c.pos != "" })
	fitting = preferring(fitting, func(other claim) bool { return other.lemma != strings.ToUpper(other.lemma) })
	if capitalNouns := lettercase.CapitalisesNouns(c.lang); !capitalNouns || c.pos != "" && c.pos != otherPOS {
		capitalised := c.pos == "PROPN" || c.pos == "NOUN" && capitalNouns
		fitting = preferring(fitting, func(other claim) bool { return lettercase.IsCapitalised(other.lemma) == capitalised })
	}
	if slices.ContainsFunc(fitting, func(other claim) bool { return other.lemma != fitting[0].lemma }) {
		return c.lemma
	}
	return fitting[0].lemma
}

// preferring returns the claims that pass a test, or all if none does.
func preferring(claims []claim, test func(claim) bool) []claim {
	if !slices.ContainsFunc(claims, test) {
		return claims
	}
	return slices.DeleteFunc(claims, func(c claim) bool { return !test(c) })
}

// completedBy returns the one homograph that refines id and all others that do, or else id.
func (id identity) completedBy(homographs []identity) identity {
	refinements := slices.DeleteFunc(slices.Clone(homographs), func(other identity) bool { return !other.refines(id) })
	for _, candidate := range refinements {
		if !slices.ContainsFunc(refinements, func(other identity) bool { return !candidate.refines(other) }) {
			return candidate
		}
	}
	return id
}

// refines reports whether id has the lemma of other, and also its language and part of speech if those are known.
func (id identity) refines(other identity) bool {
	return id.lemma == other.lemma && (other.lang == "" || id.lang == other.lang) && (other.pos == "" || id.pos == other.pos)
}

// A caseGuess is how a resource that does not declare its case has written the headwords of one reply.
type caseGuess struct{ capitals, initials, capitalVerb bool }

func (g *caseGuess) with(id identity) *caseGuess {
	if g == nil {
		g = &caseGuess{capitals: true, initials: true}
	}
	letters := []rune(strings.Map(func(r rune) rune {
		if unicode.IsUpper(r) || unicode.IsLower(r) && r != 'ß' {
			return r
		}
		return -1
	}, id.lemma))
	g.capitals = g.capitals && len(letters) > 1 && !slices.ContainsFunc(letters, unicode.IsLower)
	g.initials = g.initials && lettercase.IsCapitalised(id.lemma)
	g.capitalVerb = g.capitalVerb || id.pos == "VERB"
	return g
}

// isTypographic reports whether the headwords are in capitals, or even verbs are capitalised. In a reply that has
// both "US" and "us", case is significant.
func (g *caseGuess) isTypographic() bool {
	return g != nil && (g.capitals || g.initials && g.capitalVerb)
}

var typography = strings.NewReplacer("’", "'", "\u00ad", "", "‐", "-")

// spelling normalises Unicode forms, ligatures and long s, but keeps case and ß: Maße is not Masse.
func spelling(text string) string {
	return strings.Join(strings.Fields(typography.Replace(norm.NFKC.String(text))), " ")
}

// PartOfSpeech returns the Universal Dependencies tag of an entry, or else its own, or "".
func PartOfSpeech(e *dataview.Entry) string {
	if tags := e.PartsOfSpeech(); len(tags) > 0 {
		return tags[0]
	}
	return ""
}
