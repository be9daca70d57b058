package input

import (
	"regexp"

	"github.com/lexfed/lexfed/dataview"
)

// Synset30 returns the senseRef for a synset of Princeton WordNet 3.0, such as 02084071-n.
func Synset30(id string) dataview.Value { return term("http://wordnet-rdf.princeton.edu/pwn30/", id) }

// ILI returns the senseRef for a concept of the Interlingual Index, such as i46360.
func ILI(id string) dataview.Value { return term("http://globalwordnet.org/ili/", id) }

func term(vocabulary, id string) dataview.Value {
	return dataview.Value{Text: id, VocabRef: vocabulary, VocabValueRef: vocabulary + id}
}

var (
	iliID    = regexp.MustCompile(`^i\d+$`)
	synsetID = regexp.MustCompile(`^\d{8}-[nvars]$`)
)

// SenseRef returns the senseRef for an id of which the source does not say whose it is.
// Offsets are taken for those of WordNet 3.0, which the wordnets of other languages build on.
func SenseRef(id string) dataview.Value {
	switch {
	case iliID.MatchString(id):
		return ILI(id)
	case synsetID.MatchString(id):
		return Synset30(id)
	}
	return dataview.Value{Text: id, VocabValueRef: WebURL(id)}
}
