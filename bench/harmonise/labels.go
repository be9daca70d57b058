package main

import (
	"cmp"
	"fmt"
	"iter"
	"log"
	"maps"
	"slices"
	"strings"

	"github.com/lexfed/lexfed/internal/catalog/harmonise"
	"github.com/lexfed/lexfed/internal/catalog/record"
)

// labelled yields each label of a sample once, with its expected answer.
func labelled(sample string, labels []string) iter.Seq2[string, expectation] {
	return func(yield func(string, expectation) bool) {
		left := readSample(sample)
		for _, label := range labels {
			j, ok := left[digest(label)]
			delete(left, digest(label))
			if ok && !yield(label, j) {
				return
			}
		}
		if len(left) > 0 {
			log.Fatalf("%d labels of %s are not in the data", len(left), sample)
		}
	}
}

// accepts reports whether values are one of the answers, which have "|" between them. "-" is no value.
func (j expectation) accepts(values []string) bool {
	return slices.Contains(strings.Split(j.answer, "|"), cmp.Or(strings.Join(slices.Sorted(slices.Values(values)), ","), "-"))
}

func languages() {
	type score struct {
		right, precise share
		unknown        int
	}
	scores := map[string]score{}
	for label, j := range labelled("languages.tsv", languageLabels()) {
		codes := harmonise.Values(record.Language, label)
		whole, _, _ := strings.Cut(j.part, ",")
		for _, part := range slices.Compact([]string{whole, j.part}) {
			s := scores[part]
			if j.answer == "?" {
				s.unknown++
			} else {
				s.right.count(j.accepts(codes))
			}
			if j.answer != "?" && codes != nil {
				s.precise.count(j.accepts(codes))
			}
			scores[part] = s
		}
		if j.answer != "?" && !j.accepts(codes) {
			note("%s: %q gives %v, not %s", whole, label, codes, j.answer)
		}
	}
	for _, part := range slices.Sorted(maps.Keys(scores)) {
		s := scores[part]
		fmt.Printf("Languages, %s: right %v, precision %v, %d left out as unidentified\n", part, s.right, s.precise, s.unknown)
	}
}

func licences() {
	var found, precise share
	for label, j := range labelled("licences.tsv", slices.Concat(column("labels/licence-variant-to-uri.tsv", 0, ""), column("labels/licences-observed.tsv", 1, ""))) {
		ids := slices.DeleteFunc(harmonise.Values(record.Licence, label), func(id string) bool {
			return !strings.HasPrefix(harmonise.URI(record.Licence, id), "http://spdx.org/")
		})
		if j.answer != "-" {
			found.count(j.accepts(ids))
		}
		if len(ids) > 0 {
			precise.count(j.accepts(ids))
		}
		if !j.accepts(ids) {
			note("%q gives %v, not %s", label, ids, j.answer)
		}
	}
	fmt.Printf("Licences with an SPDX id: right %v, precision %v\n", found, precise)
}

// coverage says how many of the LRE Map's free-text labels get a value, right or wrong.
func coverage() {
	for _, f := range []struct {
		record.Field
		facet string
	}{{record.Type, "ResourceType"}, {record.Usage, "ResourceUse"}, {record.Availability, "ResourceAvail"}} {
		var answered share
		for _, label := range column("lremap/facet-values.tsv", 1, f.facet) {
			answered.count(harmonise.Values(f.Field, label) != nil)
		}
		fmt.Printf("LRE Map, %s: a value for %v distinct labels\n", f.Field, answered)
	}
}
