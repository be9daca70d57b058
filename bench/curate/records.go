package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const filesInFolder = 1000

type bench struct {
	dir, cmdi string
	samples   []sample
	count     int
	bySchema  map[string][]string // the copies, within the folder of records
}

type sample struct {
	schema string
	text   []byte
}

func (b *bench) records() string { return filepath.Join(b.dir, "records") }

func (b *bench) readSamples() error {
	table, err := os.ReadFile(filepath.Join(b.cmdi, "records.tsv"))
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(table)) {
		if column := strings.Split(line, "\t"); column[5] == "valid" || column[5] == "invalid" {
			text, err := os.ReadFile(filepath.Join(b.cmdi, column[0]))
			if err != nil {
				return err
			}
			b.samples = append(b.samples, sample{filepath.Join(b.cmdi, "profiles", column[1], column[2]+".xsd"), text})
		}
	}
	return nil
}

// grow adds copies until there are so many.
func (b *bench) grow(count int) error {
	for ; b.count < count; b.count++ {
		s, name := b.samples[b.count%len(b.samples)], fmt.Sprintf("%d/%d.xml", b.count/filesInFolder, b.count)
		path := filepath.Join(b.records(), name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, selfLinkEnd.ReplaceAll(s.text, fmt.Appendf(nil, "${1}-%d${2}", b.count)), 0o644); err != nil {
			return err
		}
		b.bySchema[s.schema] = append(b.bySchema[s.schema], name)
	}
	return nil
}

var selfLinkEnd = regexp.MustCompile(`(MdSelfLink>[^<\s]+)(</)`)
