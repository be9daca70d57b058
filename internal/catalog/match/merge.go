package match

import "github.com/lexfed/lexfed/internal/catalog/record"

// Merge returns the first record, with the values, links and places that the others add.
// It changes none of them, and returns nil if there is none.
func Merge(duplicates []*record.Record) *record.Record {
	if len(duplicates) == 0 {
		return nil
	}
	merged := *duplicates[0]
	merged.Fields = map[record.Field][]record.Value{}
	for _, f := range record.Fields {
		if values := union(duplicates, func(r *record.Record) []record.Value { return r.Fields[f] }); values != nil {
			merged.Fields[f] = values
		}
	}
	merged.Links = union(duplicates, func(r *record.Record) []record.Link { return r.Links })
	merged.Places = union(duplicates, func(r *record.Record) []record.Place { return r.Places })
	return &merged
}

func union[T comparable](records []*record.Record, list func(*record.Record) []T) (all []T) {
	seen := map[T]bool{}
	for _, r := range records {
		for _, item := range list(r) {
			if !seen[item] {
				seen[item], all = true, append(all, item)
			}
		}
	}
	return all
}
