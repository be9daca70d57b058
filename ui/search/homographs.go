package search

import (
	"maps"
	"slices"

	"github.com/lexfed/lexfed/dataview"
	"github.com/lexfed/lexfed/ranking"
)

// A word's entries may be homographs, such as der See and die See. Their senses are in one list, so what tells
// them apart must stand with the senses.

// withHomographOrigins moves the etymology of a dictionary's minor entry to that entry's first sense.
func withHomographOrigins(w ranking.Word, hits []hit) ranking.Word {
	byEntry, byResource := map[int]int{}, map[*resource]int{}
	for _, s := range w.Senses {
		for _, i := range s.Hits {
			byEntry[i]++
			byResource[hits[i].resource]++
		}
	}
	var general []ranking.Statement
	for _, origin := range w.Fields[dataview.Etymology] {
		if i := origin.Hits[0]; byEntry[i] == 0 || 2*byEntry[i] > byResource[hits[i].resource] {
			general = append(general, origin)
		} else {
			w.Senses = addToSenses(w.Senses, dataview.Etymology, origin, 1)
		}
	}
	w.Fields = withField(w.Fields, dataview.Etymology, general)
	return w
}

// withHomographGenders gives each sense its gender, if the entries disagree.
func withHomographGenders(w ranking.Word) ranking.Word {
	genders := slices.DeleteFunc(slices.Clone(w.Fields[dataview.Gender]), func(s ranking.Statement) bool { return s.Type == "source" })
	if !slices.ContainsFunc(genders, func(s ranking.Statement) bool { return !slices.Equal(s.Hits, genders[0].Hits) }) {
		return w
	}
	for _, gender := range genders {
		w.Senses = addToSenses(w.Senses, dataview.Gender, gender, len(w.Senses))
	}
	return w
}

// withDistinctiveSounds keeps only the pronunciations from some dictionaries. One that such a dictionary does not give
// to all its entries for the word moves to the senses of those that have it.
func withDistinctiveSounds(w ranking.Word, hits []hit, varying map[*resource]bool) ranking.Word {
	var general []ranking.Statement
	for _, sound := range w.Fields[dataview.Phonetic] {
		sound.Hits = slices.DeleteFunc(slices.Clone(sound.Hits), func(i int) bool { return !varying[hits[i].resource] })
		lacks := func(i int) bool {
			return hits[i].resource == hits[sound.Hits[0]].resource && !slices.Contains(sound.Hits, i)
		}
		switch {
		case len(sound.Hits) == 0:
		case slices.ContainsFunc(w.Hits, lacks):
			w.Senses = addToSenses(w.Senses, dataview.Phonetic, sound, len(w.Senses))
		default:
			general = append(general, sound)
		}
	}
	w.Fields = withField(w.Fields, dataview.Phonetic, general)
	return w
}

// varyingSounds returns the dictionaries whose entries for a headword are pronounced differently, as those of "lead" are.
func varyingSounds(words []ranking.Word, hits []hit) map[*resource]bool {
	sounds := map[int][]string{}
	for _, w := range words {
		for _, s := range w.Fields[dataview.Phonetic] {
			for _, i := range s.Hits {
				sounds[i] = append(sounds[i], s.Text)
			}
		}
	}
	first, varying := map[*resource][]string{}, map[*resource]bool{}
	for _, i := range slices.Sorted(maps.Keys(sounds)) {
		r := hits[i].resource
		if first[r] == nil {
			first[r] = sounds[i]
		}
		varying[r] = varying[r] || !slices.Contains(first[r], sounds[i][0])
	}
	return varying
}

// addToSenses returns senses in which the first few from the entries of a statement have it too.
func addToSenses(senses []ranking.Sense, f dataview.Field, statement ranking.Statement, limit int) []ranking.Sense {
	senses = slices.Clone(senses)
	for i, s := range senses {
		own := statement
		own.Hits = slices.DeleteFunc(slices.Clone(statement.Hits), func(hit int) bool { return !slices.Contains(s.Hits, hit) })
		if len(own.Hits) > 0 && limit > 0 {
			senses[i].Fields = withField(s.Fields, f, append(slices.Clip(s.Fields[f]), own))
			limit--
		}
	}
	return senses
}

func withField(fields ranking.Fields, f dataview.Field, statements []ranking.Statement) ranking.Fields {
	changed := ranking.Fields{}
	maps.Copy(changed, fields)
	changed[f] = statements
	return changed
}
