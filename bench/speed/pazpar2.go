package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/lexfed/lexfed/bench/process"
)

const pazpar2Config = `<pazpar2 xmlns="http://www.indexdata.com/pazpar2/1.0">
<threads number="2"/>
<server><listen host="127.0.0.1" port="%s"/><service>
	<metadata name="title" brief="yes" merge="longest" mergekey="required" rank="6"/>
	<metadata name="description" brief="yes" merge="unique" rank="3"/>
	<xslt id="lex"><xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
			xmlns:pz="http://www.indexdata.com/pazpar2/1.0" xmlns:lex="http://clarin.eu/fcs/dataview/lex">
		<xsl:template match="/"><pz:record>
			<pz:metadata type="title"><xsl:value-of select="//lex:Field[@type='lemma']/lex:Value"/></pz:metadata>
			<pz:metadata type="description"><xsl:value-of select="//lex:Field[@type='definition']/lex:Value"/></pz:metadata>
		</pz:record></xsl:template>
	</xsl:stylesheet></xslt>
	<settings target="*">
		<set name="pz:sru" value="get"/><set name="pz:sru_version" value="2.0"/><set name="pz:maxrecs" value="10"/>
		<set name="pz:nativesyntax" value="xml"/><set name="pz:xslt" value="lex"/><set name="pz:cclmap:term" value="u=cql.serverChoice"/>
	</settings>
	<settings>%s</settings>
</service></server></pazpar2>`

// pazpar2 returns the time and the CPU time, in milliseconds, that Pazpar2 takes to search a group of endpoints.
func (b *bench) pazpar2(program string, c *endpointGroup) (took, cpu float64, err error) {
	var targets strings.Builder
	for _, s := range c.servers {
		fmt.Fprintf(&targets, `<set target="%s" name="pz:name" value="an endpoint"/>`, s.Listener.Addr())
	}
	port, err := process.FreePort()
	if err != nil {
		return 0, 0, err
	}
	if err := os.WriteFile(b.path("pazpar2.xml"), fmt.Appendf(nil, pazpar2Config, port, &targets), 0o600); err != nil {
		return 0, 0, err
	}
	s, err := process.StartAt(b.ctx, port, "/?command=info", program, "-X" /* in one process */, "-v", "none", "-f", b.path("pazpar2.xml"))
	if err != nil {
		return 0, 0, err
	}
	defer s.Stop()
	opened, err := process.Fetch(s.URL + "/?command=init")
	if err != nil {
		return 0, 0, err
	}
	session := fmt.Sprintf("%s/?session=%.0f&command=", s.URL, process.NumberAfter("<session>", opened))
	return aggregator{s}.cost(func(n int) error {
		_, err := process.Fetch(fmt.Sprint(session, "search&query=w", n))
		for state := []byte(nil); err == nil && !bytes.Contains(state, []byte("<activeclients>0<")); {
			time.Sleep(5 * time.Millisecond)
			state, err = process.Fetch(session + "stat")
		}
		hits, showErr := process.Fetch(session + "show&num=10000")
		if got := bytes.Count(hits, []byte("<location ")); got != 10*len(c.servers) {
			return errors.Join(fmt.Errorf("a search by Pazpar2 has %d hits", got), err, showErr)
		}
		return nil
	})
}
