package tbx_test

import (
	"testing"

	"github.com/lexfed/lexfed/internal/testing/formattest"
)

func TestBothVersionsGiveTheSameEntries(t *testing.T) {
	for name, content := range map[string]string{
		"version 2": `<martif xml:lang="en"><text><body><termEntry id="c"><descrip type="definition">a fastener</descrip>
			<langSet xml:lang="en"><tig><term>bolt</term><termNote type="partOfSpeech">noun</termNote></tig><tig><term>screw</term></tig></langSet>
			<langSet xml:lang="fr"><ntig><termGrp><term>vis</term></termGrp></ntig></langSet></termEntry></body></text></martif>`,
		"version 3, DCT": `<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:b="urn:b" xml:lang="en"><text><body><conceptEntry id="c"><b:definition>a fastener</b:definition>
			<langSec xml:lang="en"><termSec><term>bolt</term><b:partOfSpeech>noun</b:partOfSpeech></termSec><termSec><term>screw</term></termSec></langSec>
			<langSec xml:lang="fr"><termSec><term>vis</term></termSec></langSec></conceptEntry></body></text></tbx>`,
	} {
		t.Run(name, func(t *testing.T) {
			formattest.Read(t, formattest.Write(t, "d.tbx", content)).Has(t,
				"eng entryId[c] lemma[bolt] translation[vis@fra>s1] definition[a fastener#s1] pos[NOUN] synonym[screw>s1]",
				"eng entryId[c] lemma[screw] translation[vis@fra>s1] definition[a fastener#s1] synonym[bolt>s1]",
				"fra entryId[c] lemma[vis] translation[bolt@eng>s1|screw@eng>s1] definition[a fastener@eng#s1]")
		})
	}
}
