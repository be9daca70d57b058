package adapter

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lexfed/lexfed/internal/adapter/format"
	"github.com/lexfed/lexfed/internal/encoding/xmltree"
	"github.com/lexfed/lexfed/sru"
)

// assignPIDs gives each resource the PID that the operator names, or else a default.
func assignPIDs(config *Config, sources map[*ResourceConfig]*source) (pids map[*ResourceConfig]string, err error) {
	pids, taken := map[*ResourceConfig]string{}, map[string]bool{}
	config.Each(func(r *ResourceConfig) {
		if r.PID != "" && taken[r.PID] {
			err = fmt.Errorf("two resources have the pid %q; give each its own", r.PID)
		}
		pids[r], taken[r.PID] = xmltree.URI(r.PID), true
	})
	config.Each(func(r *ResourceConfig) {
		switch s := sources[r]; {
		case r.PID != "":
		case s != nil && (r.Path != "" || len(r.Title) == 0):
			pids[r] = unique(defaultPID(s.info()), taken)
		default:
			pids[r] = unique(TitlePID(sru.Names(r.Title).In("en")), taken)
		}
	})
	return pids, err
}

// defaultPID comes from what a source says about itself, so that it survives moving the file.
func defaultPID(p format.Info) string {
	return xmltree.URI(strings.ReplaceAll(cmp.Or(p.PID, TitlePID(cmp.Or(p.Title, p.Name))), ",", "%2C"))
}

// TitlePID returns the PID of a resource that has only a title.
func TitlePID(title string) string {
	words := strings.FieldsFunc(strings.ToLower(norm.NFC.String(title)), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) })
	return "urn:lexfed:" + cmp.Or(strings.Join(words[:min(len(words), 12)], "-"), "resource")
}

func unique(wanted string, taken map[string]bool) string {
	pid := wanted
	for n := 2; taken[pid]; n++ {
		pid = fmt.Sprintf("%s-%d", wanted, n)
	}
	taken[pid] = true
	return pid
}
