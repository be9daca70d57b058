package wiktextract

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/lexfed/lexfed/internal/adapter/format/input"
)

// maxLinkedSenses limits the senses that one link can refer to, and those searched for its gloss.
const maxLinkedSenses = 200

// A senseIndex finds the senses that a translation or relation of the whole word is meant for.
type senseIndex struct {
	entry    *input.Draft
	numbered map[string]*input.Draft
	glosses  []string
	glossed  []*input.Draft
	found    map[[2]string][]*input.Draft
}

func (x *senseIndex) addGloss(gloss string, sense *input.Draft) {
	if len(x.glosses) < maxLinkedSenses {
		x.glosses = append(x.glosses, strings.ToLower(gloss))
		x.glossed = append(x.glossed, sense)
	}
}

// lookup returns the senses that l refers to by number or by gloss, or else the entry.
func (x *senseIndex) lookup(l link) []*input.Draft {
	key := [2]string{string(l.SenseIndex), l.Sense}
	senses, ok := x.found[key]
	if !ok {
		senses = x.byNumbers(string(l.SenseIndex))
		if senses == nil {
			senses = []*input.Draft{x.byGloss(l.Sense)}
		}
		x.found[key] = senses
	}
	return senses
}

var numberOrRange = regexp.MustCompile(`(\d+) ?[-–] ?(\d+)|[\d.]+[a-z]?`)

// byNumbers reads a list such as "1, 2a, 4–6".
func (x *senseIndex) byNumbers(list string) (senses []*input.Draft) {
	add := func(number string) {
		if s := x.numbered[number]; s != nil && len(senses) < maxLinkedSenses {
			senses = append(senses, s)
		}
	}
	for _, m := range numberOrRange.FindAllStringSubmatch(list, maxLinkedSenses) {
		from, err := strconv.Atoi(m[1])
		if err != nil {
			add(m[0])
			continue
		}
		to, _ := strconv.Atoi(m[2])
		for n := from; n <= min(to, maxLinkedSenses); n++ {
			add(strconv.Itoa(n))
		}
	}
	return senses
}

// byGloss returns the only sense whose gloss contains the words, or else the entry.
func (x *senseIndex) byGloss(words string) *input.Draft {
	words = strings.ToLower(strings.Trim(words, " ."))
	match := x.entry
	for i, gloss := range x.glosses {
		if words != "" && strings.Contains(gloss, words) {
			if match != x.entry {
				return x.entry
			}
			match = x.glossed[i]
		}
	}
	return match
}
