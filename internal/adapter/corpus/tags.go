package corpus

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
	"github.com/lexfed/lexfed/internal/text/upos"
)

const (
	unnamedTagSet = "orig"
	tagSample     = 5000 // the tokens by which a file's tag set is told
)

var (
	tagSets = sync.OnceValue(func() map[string]map[string]string {
		sets := map[string]map[string]string{}
		for _, name := range upos.TagSets() {
			sets[name] = upos.TagSet(name)
		}
		return sets
	})
	// A tag set's name becomes a qualifier in FCS-QL.
	qualifier = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9-]*$`)
)

func checkTags(opts Options) error {
	for _, tag := range slices.Sorted(maps.Keys(opts.Tags)) {
		if ud := opts.Tags[tag]; ud == "" || tagSets()["ud"][ud] != ud {
			return fmt.Errorf("tags: %s is mapped to %q, which is no UD tag; use one such as NOUN, VERB or ADJ", tag, ud)
		}
	}
	switch name := opts.TagSet; {
	case name == "", name == "none", tagSets()[strings.ToLower(name)] != nil:
		return nil
	case opts.Tags == nil:
		return fmt.Errorf("tag-set: %q is not known; use %s or none, or add a table under tags", name, strings.Join(upos.TagSets(), ", "))
	case !qualifier.MatchString(name):
		return fmt.Errorf("tag-set: %q cannot stand in a query; use letters, digits and hyphens, with a letter first", name)
	}
	return nil
}

// detectTagSet returns the set that has nearly all of these tags, if one does.
func detectTagSet(tags []string) (name string) {
	tags = slices.DeleteFunc(tags, isBlank)
	best := 0.9
	for _, candidate := range upos.TagSets() {
		if known := share(tags, func(tag string) bool { return tagSets()[candidate][tag] != "" }); known > best {
			name, best = candidate, known
		}
	}
	return name
}

// A tagger leaves only UD tags on the layer POS of one file, whatever a reader has put there.
// It holds back the first sentences until it can tell their tag set.
type tagger struct {
	opts  Options
	notes *input.Sink
	at    input.Position
	emit  func(*Sentence) error

	held    []*Sentence
	sample  int
	decided bool

	name      string            // of the set on the layer Tag, or "" if that is empty
	set       map[string]string // from that layer to UD
	universal bool              // the reader's POS is UD
	misses    int
}

func (t *tagger) add(s *Sentence) error {
	if t.decided {
		for i := range s.Tokens {
			t.convert(&s.Tokens[i].Values)
		}
		return t.emit(s)
	}
	t.held = append(t.held, s)
	if t.sample += len(s.Tokens); t.sample < tagSample {
		return nil
	}
	return t.release()
}

func (t *tagger) release() error {
	t.decide()
	held := t.held
	t.held, t.decided = nil, true
	for _, s := range held {
		if err := t.add(s); err != nil {
			return err
		}
	}
	return nil
}

func (t *tagger) close() (err error) {
	if !t.decided {
		err = t.release()
	}
	switch {
	case t.misses == 0 || t.opts.TagSet == "none":
	case t.set == nil && t.opts.Tags == nil:
		t.notes.Warnf(t.at, "the tag set is not known, so pos cannot be searched; name it by tag-set, or map it to UD by tags")
	default:
		t.notes.Warnf(t.at, "%d tokens have a tag with no UD equivalent, and so no pos; map it by tags", t.misses)
	}
	return err
}

func (t *tagger) decide() {
	sample := func(value func(*Values) string) (values []string) {
		for _, s := range t.held {
			for i := range s.Tokens {
				values = append(values, value(&s.Tokens[i].Values))
			}
		}
		return values
	}
	name := detectTagSet(sample(func(v *Values) string { return v[POS] }))
	t.universal = name == "ud"
	tags := sample(t.ownTag)
	if !slices.ContainsFunc(tags, func(tag string) bool { return tag != "" }) {
		return
	}
	if name = t.opts.TagSet; name == "" {
		name = detectTagSet(tags)
	}
	if t.set = tagSets()[strings.ToLower(name)]; t.set != nil {
		name = strings.ToLower(name)
	}
	if t.name = name; name == "" || name == "none" {
		t.name = unnamedTagSet
	}
}

func (t *tagger) ownTag(v *Values) string {
	if t.universal {
		return v[Tag]
	}
	return cmp.Or(v[Tag], v[POS])
}

func (t *tagger) convert(v *Values) {
	tag, given, own := t.ownTag(v), v[POS], ""
	if t.universal {
		own = tagSets()["ud"][given]
	}
	v[POS], v[Tag] = cmp.Or(lookUp(t.opts.Tags, tag), own, t.set[tag]), tag
	switch {
	case t.name == "ud" && v[POS] == tag:
		v[Tag] = ""
	case v[POS] == "" && cmp.Or(tag, given) != "" && (!t.universal || given != ""):
		t.misses++
		if t.set != nil || t.opts.Tags != nil || t.universal {
			t.notes.Skip("tag " + cmp.Or(given, tag))
		}
	}
}

// lookUp finds a tag in the operator's table, or else its longest prefix.
func lookUp(table map[string]string, tag string) string {
	ud := table[tag]
	for n := len(tag); ud == "" && n >= 0 && tag != "" && table != nil; n-- {
		ud = table[tag[:n]+"*"]
	}
	return ud
}
