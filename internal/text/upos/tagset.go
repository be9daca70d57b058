package upos

import "maps"

// These tables hold the tags that are unambiguous even if their tag set is unknown.
var (
	universal = invert(map[string]string{
		"ADJ": "ADJ", "ADP": "ADP", "ADV": "ADV", "AUX": "AUX", "CCONJ": "CCONJ", "DET": "DET",
		"INTJ": "INTJ", "NOUN": "NOUN", "NUM": "NUM", "PART": "PART", "PRON": "PRON", "PROPN": "PROPN",
		"PUNCT": "PUNCT", "SCONJ": "SCONJ", "SYM": "SYM", "VERB": "VERB", "X": "X",
	})
	stts = invert(map[string]string{
		"ADJ":   "ADJA ADJD",
		"ADP":   "APPR APPRART APPO APZR",
		"ADV":   "ADV PAV PROAV PWAV",
		"AUX":   "VAFIN VAIMP VAINF VAPP VMFIN VMINF VMPP",
		"CCONJ": "KON",
		"DET":   "ART PDAT PIAT PIDAT PPOSAT PRELAT PWAT",
		"INTJ":  "ITJ",
		"NOUN":  "NN",
		"NUM":   "CARD",
		"PART":  "PTKA PTKNEG PTKZU",
		"PRON":  "PDS PIS PPER PPOSS PRELS PRF PWS",
		"PROPN": "NE",
		"PUNCT": "$, $. $(",
		"SCONJ": "KOUI KOUS",
		"VERB":  "VVFIN VVIMP VVINF VVIZU VVPP",
		"X":     "FM XY",
	})
	penn = invert(map[string]string{
		"ADJ":   "JJ JJR JJS",
		"ADV":   "RB RBR RBS WRB",
		"AUX":   "MD",
		"CCONJ": "CC",
		"DET":   "DT PDT WDT",
		"INTJ":  "UH",
		"NOUN":  "NN NNS",
		"NUM":   "CD",
		"PRON":  "PRP PRP$ WP WP$ EX",
		"PROPN": "NNP NNPS",
		"SYM":   "SYM",
		"VERB":  "VB VBD VBG VBN VBP VBZ",
		"X":     "FW",
	})
)

// TagSets returns the names that [TagSet] knows.
func TagSets() []string { return []string{"ud", "stts", "penn"} }

// TagSet returns the UD tag for each tag of a corpus tag set, or nil if it has no such set.
// A tag that spans two UD tags, as Penn's IN does, gets the more frequent one.
func TagSet(name string) map[string]string {
	var sure map[string]string
	var rest map[string]string
	switch name {
	case "ud":
		sure = universal
		rest = map[string]string{"CCONJ": "CONJ"} // as version 1 had it
	case "stts":
		sure = stts
		rest = map[string]string{"ADP": "PTKVZ", "CCONJ": "KOKOM", "PART": "PTKANT", "PUNCT": "$LRB $[ $", "X": "TRUNC"}
	case "penn":
		// With the additions of OntoNotes and TreeTagger.
		sure = penn
		rest = map[string]string{
			"ADJ": "AFX", "ADP": "IN RP", "PART": "TO POS", "PRON": "PP PP$ PPZ", "PROPN": "NP NPS", "SCONJ": "IN/that",
			"PUNCT": ". , : ( ) `` '' \" -LRB- -RRB- HYPH NFP SENT", "SYM": "$ #", "X": "LS ADD GW XX",
			"VERB": "VV VVD VVG VVN VVP VVZ VH VHD VHG VHN VHP VHZ",
		}
	default:
		return nil
	}
	set := invert(rest)
	maps.Copy(set, sure)
	return set
}
