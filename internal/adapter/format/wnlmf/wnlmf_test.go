package wnlmf_test

import (
	"testing"

	"github.com/lexfed/lexfed/internal/testing/formattest"
)

func TestEntries(t *testing.T) {
	formattest.Read(t, formattest.Write(t, "wn.xml", `<LexicalResource><Lexicon id="t" language="en">
	<LexicalEntry id="a"><Lemma writtenForm="damp" partOfSpeech="s"/><Form writtenForm="damper"/>
		<Sense id="a1" synset="x"><SenseRelation relType="antonym" target="c1"/></Sense></LexicalEntry>
	<LexicalEntry id="b"><Lemma writtenForm="moist" partOfSpeech="u"/><Sense id="b1" synset="x"/></LexicalEntry>
	<LexicalEntry id="c"><Lemma writtenForm="dry" partOfSpeech="a"/><Sense id="c1" synset="y"/></LexicalEntry>
	<Synset id="x" ili="i7"><Definition>a little wet</Definition><Example>damp socks</Example></Synset>
	<Synset id="y" ili="in"><SynsetRelation relType="instance_hypernym" target="x"/></Synset>
	</Lexicon></LexicalResource>`)).Has(t,
		"eng entryId[a] lemma[damp|damper/inflected] definition[a little wet#s1] pos[ADJ] antonym[dry>s1] synonym[moist>s1] senseRef[i7>s1] citation[damp socks/example>s1]",
		"eng entryId[b] lemma[moist] definition[a little wet#s1] synonym[damp>s1] senseRef[i7>s1] citation[damp socks/example>s1]",
		"eng entryId[c] lemma[dry] pos[ADJ] hypernym[damp>s1|moist>s1] senseRef[y#s1]")
}
