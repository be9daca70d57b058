package input

import "github.com/lexfed/lexfed/dataview"

// Synset30 returns the senseRef for a synset of Princeton WordNet 3.0, such as 02084071-n.
func Synset30(id string) dataview.Value { return term("http://wordnet-rdf.princeton.edu/pwn30/", id) }

// ILI returns the senseRef for a concept of the Interlingual Index, such as i46360.
func ILI(id string) dataview.Value { return term("http://globalwordnet.org/ili/", id) }

func term(vocabulary, id string) dataview.Value {
	return dataview.Value{Text: id, VocabRef: vocabulary, VocabValueRef: vocabulary + id}
}
