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
	tagSample     = 5000 // tokens used to detect a file's tag set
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

func validateTags(opts Options) error {
	for _, tag := range slices.Sorted(maps.Keys(opts.Tags)) {
		if ud := opts.Tags[tag]; ud == "" || tagSets()["ud"][ud] != ud {
			return fmt.Errorf("tags: %s is mapped to %q, which is not a UD tag; use one such as NOUN, VERB or ADJ", tag, ud)
		}
	}
	switch name := opts.TagSet; {
	case name == "", name == "none", tagSets()[strings.ToLower(name)] != nil:
		return nil
	case opts.Tags == nil:
		return fmt.Errorf("tag-set: unknown tag set %q; use %s or none, or add a mapping under tags", name, strings.Join(upos.TagSets(), ", "))
	case !qualifier.MatchString(name):
		return fmt.Errorf("tag-set: %q cannot be used in a query; use letters, digits and hyphens, and start with a letter", name)
	}
	return nil
}

// detectTagSet returns the tag set that contains nearly all of these tags, or "".
func detectTagSet(tags []string) (name string) {
	tags = slices.DeleteFunc(tags, isBlank)
	best := 0.9
	for _, candidate := range upos.TagSets() {
		if known := fraction(tags, func(tag string) bool { return tagSets()[candidate][tag] != "" }); known > best {
			name, best = candidate, known
		}
	}
	return name
}

// A tagConverter ensures that the POS layer of one file contains only UD tags, whatever the reader
// put there. It buffers the first sentences until it can detect their tag set.
type tagConverter struct {
	opts Options
	sink *input.Sink
	at   input.Position
	emit func(*Sentence) error

	buffered []*Sentence
	sample   int
	decided  bool

	name      string            // of the set on the layer Tag, or "" if that is empty
	set       map[string]string // from that layer to UD
	universal bool              // the reader's POS is UD
	misses    int
}

func (t *tagConverter) add(s *Sentence) error {
	if t.decided {
		for i := range s.Tokens {
			t.convert(&s.Tokens[i].Values)
		}
		return t.emit(s)
	}
	t.buffered = append(t.buffered, s)
	t.sample += len(s.Tokens)
	if t.sample < tagSample {
		return nil
	}
	return t.release()
}

func (t *tagConverter) release() error {
	t.decide()
	buffered := t.buffered
	t.buffered, t.decided = nil, true
	for _, s := range buffered {
		if err := t.add(s); err != nil {
			return err
		}
	}
	return nil
}

func (t *tagConverter) close() (err error) {
	if !t.decided {
		err = t.release()
	}
	switch {
	case t.misses == 0 || t.opts.TagSet == "none":
	case t.set == nil && t.opts.Tags == nil:
		t.sink.Warnf(t.at, "the tag set was not recognised, so pos cannot be searched; set tag-set, or map the tags to UD under tags")
	default:
		t.sink.Warnf(t.at, "%d tokens have a tag with no UD equivalent, and therefore no pos; add a mapping under tags", t.misses)
	}
	return err
}

func (t *tagConverter) decide() {
	sample := func(value func(*Values) string) (values []string) {
		for _, s := range t.buffered {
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
	name = t.opts.TagSet
	if name == "" {
		name = detectTagSet(tags)
	}
	t.set = tagSets()[strings.ToLower(name)]
	if t.set != nil {
		name = strings.ToLower(name)
	}
	t.name = name
	if name == "" || name == "none" {
		t.name = unnamedTagSet
	}
}

func (t *tagConverter) ownTag(v *Values) string {
	if t.universal {
		return v[Tag]
	}
	return cmp.Or(v[Tag], v[POS])
}

func (t *tagConverter) convert(v *Values) {
	tag := t.ownTag(v)
	given := v[POS]
	own := ""
	if t.universal {
		own = tagSets()["ud"][given]
	}
	v[POS] = cmp.Or(lookUp(t.opts.Tags, tag), own, t.set[tag])
	v[Tag] = tag
	switch {
	case t.name == "ud" && v[POS] == tag:
		v[Tag] = ""
	case v[POS] == "" && cmp.Or(tag, given) != "" && (!t.universal || given != ""):
		t.misses++
		if t.set != nil || t.opts.Tags != nil || t.universal {
			t.sink.Skip("tag " + cmp.Or(given, tag))
		}
	}
}

// lookUp finds a tag, or else its longest prefix, in the configured mapping.
func lookUp(table map[string]string, tag string) string {
	ud := table[tag]
	for n := len(tag); ud == "" && n >= 0 && tag != "" && table != nil; n-- {
		ud = table[tag[:n]+"*"]
	}
	return ud
}
