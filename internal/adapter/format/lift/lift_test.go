package lift_test

import (
	"testing"

	"github.com/lexfed/lexfed/internal/testing/formattest"
)

func TestEntries(t *testing.T) {
	r := formattest.Read(t, formattest.Write(t, "d.lift", `<lift version="0.13">
	<header><fields><field tag="x"><form lang="en"><text>no entry</text></form></field></fields></header>
	<entry id="a"><lexical-unit><form lang="sw"><text>toto</text></form><form lang="sw-Zxxx-x-audio"><text>a.wav</text></form></lexical-unit>
		<citation><form lang="sw"><text>mtoto</text></form></citation>
		<sense><grammatical-info value="Noun"/><gloss lang="en"><text>child</text></gloss><relation type="Antonym" ref="b1"/>
			<example source="N."><form lang="sw"><text>mtoto <span>mdogo</span></text></form>
				<translation><form lang="en"><text>a small child</text></form></translation></example>
			<subsense><definition><form lang="en"><text>offspring</text></form></definition></subsense></sense></entry>
	<entry id="gone" dateDeleted="2020-01-01"/>
	<entry id="b"><lexical-unit><form lang="sw"><text>mzee</text></form></lexical-unit><relation type="Compare" ref="a"/><sense id="b1"/></entry></lift>`))
	r.Has(t, "swa entryId[a] lemma[mtoto|toto/variant] translation[child@eng#s1] definition[offspring@eng#s1.1>s1] pos[NOUN>s1] baseform[toto] "+
		"antonym[mzee>s1] citation[mtoto mdogo/example#x1>s1<N.|a small child/translation@eng>x1]",
		"swa entryId[b] lemma[mzee] related[mtoto]")
	r.Warns(t, "dateDeleted")
}
